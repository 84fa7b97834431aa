package slots_test

import (
	"testing"

	"github.com/capcover/capcover/generate"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/slots"
	"github.com/capcover/capcover/internal/testkit/sample"
)

func TestSlotsCountTheEndsInOrder(t *testing.T) {
	in := sample.Must(t)(generate.Hypergraph(100, 50, generate.Range{Min: 1, Max: 2 * slots.Wide}, generate.Options{}))
	index := slots.NewIndex(in)
	var want int32
	for e := range instance.Edge(in.NumEdges()) {
		for i, v := range in.Ends(e) {
			if got := index.Of(e, v); got != want || index.First[e]+int32(i) != want {
				t.Fatalf("end %d of edge %d has the slot %d, want %d", i, e, got, want)
			}
			want++
		}
	}
	if index.Count() != int(want) || in.MostEnds() < slots.Wide {
		t.Errorf("got %d slots of %d, with at most %d to an edge", index.Count(), want, in.MostEnds())
	}
}
