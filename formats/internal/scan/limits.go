package scan

// The limits are far above real use. They keep a damaged file from taking all
// memory, and every index within an int32. Those on unpacking are in the
// packages textfile and xlsx.
const (
	MaxVertices = 100_000_000
	MaxEdges    = 500_000_000
	MaxEnds     = 2 * MaxEdges
	maxLines    = 2_000_000_000
	// maxUnmentioned bounds the vertices that exist only as counts in a file's headers.
	maxUnmentioned = 1_000_000
	// MaxLineBytes bounds a line, a row of a table or a JSON string.
	MaxLineBytes = 64 << 20
	// MaxWrittenNameBytes allows for escapes, which make a name up to six times as
	// long, and for two names on a line.
	MaxWrittenNameBytes = MaxLineBytes / 16
	// MaxColumns keeps a row or a record from taking many times its size in memory.
	MaxColumns      = 1_000_000
	MaxNesting      = 200
	MaxMETISWeights = 1000
	// LongestOuterKey bounds the prefix of a nested key, such as the "data" of "data.weight",
	// since it is copied for each inner key.
	LongestOuterKey = 100
	// MaxDOTStatement bounds the tokens of a statement, which may be a whole
	// subgraph. The parser holds them all, and recurses along a chain of edges.
	MaxDOTStatement = 2_000_000
	// MaxDOTImplied bounds the edges that statements such as {a b} -- {c d} stand
	// for, since a small file can imply billions.
	MaxDOTImplied = 5_000_000
)

// These bound how much of a file is looked at before it is read.
const (
	// HeadBytes is how much its format is detected from.
	HeadBytes = 64 << 10
	// BeyondChance is how many rows must fit a pattern before it is not taken for coincidence.
	BeyondChance = 10
	// FarthestLook bounds a look ahead for something that may be anywhere.
	FarthestLook = MaxLineBytes / 4
	// LongestTried is the longest line of numbers that is parsed only to see if it can be.
	LongestTried = 2 << 20
	// SampleSize is how many rows show a table's separator and header.
	SampleSize = 100
	// LongestTitle is how many rows may stand above a header that is not pointed out.
	LongestTitle = 20
)
