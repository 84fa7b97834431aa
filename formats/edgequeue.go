package formats

import "github.com/capcover/capcover/formats/internal/nametable"

// An edgeQueue adds edges of two named ends to a draft, but looks up their names
// many at a time, so that the waits for memory overlap. The last ends of the
// draft are not valid until flush.
type edgeQueue struct {
	draft *draft
	text  []byte
	names [][]byte // in text
}

func (q *edgeQueue) add(line int, r record, from, to []byte) error {
	if err := q.draft.addEdge(line, r, 0, 0); err != nil {
		return err
	}
	start := len(q.text)
	q.text = append(append(q.text, from...), to...)
	q.names = append(q.names, q.text[start:start+len(from)], q.text[start+len(from):])
	if len(q.names) == nametable.BatchSize {
		return q.flush()
	}
	return nil
}

func (q *edgeQueue) flush() error {
	d, names := q.draft, q.names
	q.text, q.names = q.text[:0], q.names[:0]
	d.mentioned.Prefetch(names)
	first := len(d.ends) - len(names)
	for i, name := range names {
		v, err := d.mentioned.Intern(name)
		if err != nil {
			return d.placeOf((first+i)/2).errorf("%w", err)
		}
		d.ends[first+i] = v
	}
	return nil
}
