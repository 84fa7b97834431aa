package exporters_test

import (
	"fmt"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/capcover/capcover/exporters"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

// BenchmarkExport builds and writes the textbook program, and then has HiGHS write
// the same one. Only HiGHS's writeModel is timed, and not its reading. B/edge is
// all the memory that we allocate, so it bounds the peak.
func BenchmarkExport(b *testing.B) {
	highs := solvers[0]
	for _, edges := range []int{100_000, 1_000_000} {
		for _, extension := range plainFiles {
			b.Run(fmt.Sprint(edges, extension), func(b *testing.B) {
				highs.require(b)
				in := sample.Graph{Vertices: edges / 5, Edges: edges, Weight: [2]int{1, 20}, Capacity: [2]int{2, 10}}.Instance(b)
				ours, theirs := filepath.Join(b.TempDir(), "ours"+extension), filepath.Join(b.TempDir(), "theirs"+extension)
				var before, after runtime.MemStats
				runtime.ReadMemStats(&before)
				for b.Loop() {
					if err := exporters.WriteFile(b.Context(), ours, sample.Model(b, in, model.Textbook), exporters.Options{}); err != nil {
						b.Fatal(err)
					}
				}
				runtime.ReadMemStats(&after)
				b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N*edges), "B/edge")
				theirSeconds := parseFloat(b, highs.script(b, "time", ours, theirs))
				b.ReportMetric(theirSeconds/(b.Elapsed().Seconds()/float64(b.N)), "x-faster-than-HiGHS")
			})
		}
	}
}
