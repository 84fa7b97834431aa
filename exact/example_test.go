package exact_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/generate"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/validate"
)

func ExampleSolve() {
	// A ring of five sites, where a monitor watches at most two links.
	var b instance.Builder
	for i, name := range []string{"a", "b", "c", "d", "e"} {
		b.AddVertex(name, float64(10+i), 2)
	}
	for v := range instance.Vertex(5) {
		b.AddEdge(v, (v+1)%5)
	}
	in, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}

	// highs.Install downloads HiGHS the first time. Leave it out to forbid that.
	result, err := exact.Solve(context.Background(), in, exact.Options{HiGHS: highs.Install})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Cost, result.Cover.Copies)
	// Output: optimal 34 [1 1 0 1 0]
}

func ExampleSolve_proof() {
	in, err := generate.Grid(4, 5, generate.Options{Capacity: &generate.Range{Min: 3, Max: 3}})
	if err != nil {
		log.Fatal(err)
	}
	path := filepath.Join(os.TempDir(), fmt.Sprint("grid-", os.Getpid(), ".proof.gz"))
	result, err := exact.Solve(context.Background(), in, exact.Options{ProofFile: path})
	if err != nil {
		log.Fatal(err)
	}

	proof, err := os.ReadFile(path)
	if err := errors.Join(err, os.Remove(path)); err != nil {
		log.Fatal(err)
	}
	bound, err := validate.Proof(context.Background(), in, bytes.NewReader(proof))
	fmt.Println(result.Cost, bound, err)
	// Output: 11 11 <nil>
}

func ExampleSolve_start() {
	// Either set of alternate vertices covers this path. The plan has chosen one, and keeps it.
	in, err := generate.Path(4, generate.Options{Capacity: &generate.Range{Min: 2, Max: 2}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := exact.Solve(context.Background(), in, exact.Options{Start: &instance.Cover{Copies: []int64{1, 0, 1, 0}}})
	fmt.Println(result.Status, result.Cover.Copies, err)
	// Output: optimal [1 0 1 0] <nil>
}

func ExampleSolveModel() {
	// The centre of a star would cover it alone, but the budget rules that out.
	star, err := generate.Star(4, generate.Options{})
	if err != nil {
		log.Fatal(err)
	}
	m, err := model.Build(star, model.Tight)
	if err != nil {
		log.Fatal(err)
	}
	if err := m.LimitCost([]instance.Vertex{0}, 0); err != nil {
		log.Fatal(err)
	}

	result, err := exact.SolveModel(context.Background(), m, exact.Options{HiGHS: highs.Install})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Cost, result.Cover.Copies)
	// Output: optimal 3 [0 1 1 1]
}
