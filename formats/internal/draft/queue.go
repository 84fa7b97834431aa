package draft

import "github.com/capcover/capcover/formats/internal/nametable"

// An EdgeQueue adds edges of two named ends to a draft, but looks up their names
// many at a time, so that their cache misses overlap. The last ends of the
// draft are not valid until Flush.
type EdgeQueue struct {
	Draft *Draft
	text  []byte
	names [][]byte // in text
}

// Add copies the names, so the caller may reuse them.
func (q *EdgeQueue) Add(line int, r Record, from, to []byte) {
	q.Draft.AddEdge(line, r, 0, 0)
	start := len(q.text)
	q.text = append(append(q.text, from...), to...)
	q.names = append(q.names, q.text[start:start+len(from)], q.text[start+len(from):])
	if len(q.names) == nametable.BatchSize {
		q.Flush()
	}
}

// Flush looks up the names that are waiting.
func (q *EdgeQueue) Flush() {
	d, names := q.Draft, q.names
	q.text, q.names = q.text[:0], q.names[:0]
	d.Mentioned.Prefetch(names)
	first := len(d.Ends) - len(names)
	for i, name := range names {
		d.Ends[first+i] = d.Mention(int(d.Lines[len(d.Lines)-len(names)/2+i/2]), name)
	}
}
