package formats_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"testing"
	"time"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/internal/testkit/tooltest"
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

// BenchmarkAgainstNetworkX reads the same edge lists here and with NetworkX. It
// needs some minutes and 4 GB; run it with -benchtime 1x.
func BenchmarkAgainstNetworkX(b *testing.B) {
	python := tooltest.Python(b, "networkx")
	for _, names := range []struct{ kind, line string }{{"numbers", "%d %d\n"}, {"text", "v%d v%d\n"}} {
		for _, millions := range []int{1, 3, 10} {
			b.Run(fmt.Sprintf("%s/%dM", names.kind, millions), func(b *testing.B) {
				lines := millions * 1_000_000
				path := filepath.Join(b.TempDir(), "edges.txt")
				if err := os.WriteFile(path, randomEdges(names.line, lines), 0o600); err != nil {
					b.Fatal(err)
				}
				edges, ours, peak := timeRead(b, path)
				theirEdges, theirs := timeNetworkX(b, python, path)
				if edges != theirEdges {
					b.Fatalf("read %d edges, but NetworkX %d", edges, theirEdges)
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(float64(ours.Nanoseconds())/float64(lines), "ns/edge")
				b.ReportMetric(float64(peak)/float64(lines), "peak-B/edge")
				b.ReportMetric(theirs/ours.Seconds(), "x-NetworkX")
			})
		}
	}
}

// timeRead also returns the most memory that the process held meanwhile.
func timeRead(b *testing.B, path string) (edges int, elapsed time.Duration, peak uint64) {
	b.Helper()
	debug.FreeOSMemory()
	done := make(chan error)
	go func() {
		start := time.Now()
		file, err := formats.ReadFile(path, formats.Options{CapacityOptional: true})
		if elapsed = time.Since(start); err == nil {
			edges = file.Instance.NumEdges()
		}
		done <- err
	}()
	memory := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	for tick := time.Tick(10 * time.Millisecond); ; {
		metrics.Read(memory)
		peak = max(peak, memory[0].Value.Uint64()-memory[1].Value.Uint64())
		select {
		case <-tick:
		case err := <-done:
			if err != nil {
				b.Fatal(err)
			}
			runtime.GC()
			return edges, elapsed, peak
		}
	}
}

// timeNetworkX leaves out the time to start Python and to free the graph.
func timeNetworkX(b *testing.B, python, path string) (edges int, seconds float64) {
	b.Helper()
	const script = `
import os, sys, time, networkx
start = time.perf_counter()
graph = networkx.read_edgelist(sys.argv[1])
seconds = time.perf_counter() - start
print(graph.number_of_edges(), seconds, flush=True)
os._exit(0)`
	output, err := exec.CommandContext(b.Context(), python, "-c", script, path).Output()
	if err == nil {
		_, err = fmt.Sscan(string(output), &edges, &seconds)
	}
	if err != nil {
		b.Fatal(err)
	}
	return edges, seconds
}
