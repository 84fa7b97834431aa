package main

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/capcover/capcover/internal/text/atomicfile"
)

// BenchmarkApproxMemory reports the peak memory of the whole command.
func BenchmarkApproxMemory(b *testing.B) {
	const edges, vertices = 10_000_000, 1_000_000
	program, input := filepath.Join(b.TempDir(), "capcover"), filepath.Join(b.TempDir(), "edges.txt")
	if output, err := exec.Command("go", "build", "-o", program, ".").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	random := rand.New(rand.NewPCG(1, 1))
	err := atomicfile.Write(input, func(w io.Writer) error {
		lines := bufio.NewWriter(w)
		for range edges {
			_, _ = fmt.Fprintln(lines, random.IntN(vertices), random.IntN(vertices)) // Flush tells
		}
		return lines.Flush()
	})
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		command := exec.Command(program, "approx", input, "-k", "5", "--json")
		if err := command.Run(); err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)*1024/edges, "B/edge")
	}
}
