package batch

import (
	"crypto/sha256"
	"encoding/base32"
	"encoding/binary"
	"fmt"

	"github.com/capcover/capcover/instance"
)

// fingerprint hashes all of an instance, so it is the same whatever the format and
// the flags that gave it. Saved rows hold it: if it changes, none can be resumed.
func fingerprint(in *instance.Instance) string {
	hash := sha256.New()
	piece := fmt.Appendf(nil, "%d %d\n", in.NumVertices(), in.NumEdges())
	hash.Write(piece)
	for v := range instance.Vertex(in.NumVertices()) {
		piece = fmt.Appendf(piece[:0], "%d %s %b %s", len(in.Name(v)), in.Name(v), in.Weight(v), in.FormatAmount(in.Capacity(v)))
		if copies, limited := in.MaxCopies(v); limited {
			piece = fmt.Appendf(piece, " %d", copies)
		}
		hash.Write(append(piece, '\n'))
	}
	for e := range instance.Edge(in.NumEdges()) {
		piece = binary.AppendUvarint(piece[:0], uint64(len(in.Ends(e))))
		for _, v := range in.Ends(e) {
			piece = binary.AppendUvarint(piece, uint64(v))
		}
		piece = append(piece, in.FormatAmount(in.Demand(e))...)
		hash.Write(append(piece, '\n'))
	}
	// A spreadsheet would take some hexadecimal hashes for numbers.
	return base32.StdEncoding.EncodeToString(hash.Sum(nil)[:10])
}
