package formats

// The limits are far above real use. They keep a damaged file from taking all
// memory, and every index within an int32.
const (
	maxVertices = 100_000_000
	maxEdges    = 500_000_000
	maxEnds     = 2 * maxEdges
	maxLines    = 2_000_000_000
	// maxUnmentioned bounds the vertices that exist only as a count in a header.
	maxUnmentioned = 5_000_000
	// maxLineBytes bounds a line, a row of a table or a JSON string.
	maxLineBytes = 64 << 20
	maxNesting   = 200
)
