package formats

import "github.com/capcover/capcover/formats/internal/nametable"

// The limits are far above real use. They keep a damaged file from taking all
// memory, and every index within an int32. Those on unpacking are in the
// packages textfile and xlsx.
const (
	maxVertices = nametable.MaxNames
	maxEdges    = 500_000_000
	maxEnds     = 2 * maxEdges
	maxLines    = 2_000_000_000
	// maxUnmentioned bounds the vertices that exist only as counts in a file's headers.
	maxUnmentioned = 1_000_000
	// maxLineBytes bounds a line, a row of a table or a JSON string.
	maxLineBytes = 64 << 20
	// maxWrittenNameBytes allows for escapes, which make a name up to six times as
	// long, and for two names on a line.
	maxWrittenNameBytes = maxLineBytes / 16
	// maxColumns keeps a row or a record from taking many times its size in memory.
	maxColumns      = 1_000_000
	maxNesting      = 200
	maxMETISWeights = 1000
	// longestOuterKey bounds the "data" of "data.weight", which is copied for each inner key.
	longestOuterKey = 100
	// maxDOTStatement bounds the tokens of a statement, which may be a whole
	// subgraph. The parser holds them all, and recurses along a chain of edges.
	maxDOTStatement = 2_000_000
	// maxDOTImplied bounds the edges that statements such as {a b} -- {c d} stand
	// for, since a small file can imply billions.
	maxDOTImplied = 5_000_000
)

// These bound how much of a file is looked at before it is read.
const (
	// headBytes is how much its format is detected from.
	headBytes = 64 << 10
	// farthestLook bounds a look ahead for something that may be anywhere.
	farthestLook = maxLineBytes / 4
	// longestTried is the longest line of numbers that is parsed only to see if it can be.
	longestTried = 2 << 20
	// sampleSize is how many rows show a table's separator and header.
	sampleSize = 100
	// longestTitle is how many rows may stand above a header that is not pointed out.
	longestTitle = 20
)
