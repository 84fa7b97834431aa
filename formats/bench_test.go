package formats_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/capcover/capcover/formats"
)

// randomEdges writes a line for each of the edges, among a tenth as many vertices.
func randomEdges(line string, edges int) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	var text []byte
	for range edges {
		text = fmt.Appendf(text, line, random.IntN(edges/10), random.IntN(edges/10))
	}
	return text
}

func BenchmarkRead(b *testing.B) {
	const edges = 1_000_000
	for _, c := range []struct{ name, before, line, after string }{
		{"numbers.txt", "", "%d %d\n", ""},
		{"names.csv", "source,target,demand\n", "v%d,v%d,3\n", ""},
		{"graph.json", `{"edges": [`, `{"source": %d, "target": %d},`, `{"vertices": [0]}]}`},
	} {
		b.Run(c.name, func(b *testing.B) {
			text := append(append([]byte(c.before), randomEdges(c.line, edges)...), c.after...)
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := formats.Read(bytes.NewReader(text), c.name, formats.Options{CapacityOptional: true}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
