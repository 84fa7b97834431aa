package highs_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/model"
)

// findOrInstall is how a program that may download gets HiGHS.
func findOrInstall(ctx context.Context) (*highs.Library, error) {
	library, err := highs.Find("")
	if errors.Is(err, highs.ErrNotFound) {
		return highs.Install(ctx)
	}
	return library, err
}

// atLeast returns the row that makes the columns sum to lower or more.
func atLeast(lower float64, columns ...int) model.Row {
	row := model.Row{Lower: lower}
	for _, column := range columns {
		row.Terms = append(row.Terms, model.Term{Column: column, Coefficient: 1})
	}
	return row
}

// triangle returns the program for a smallest vertex cover of a triangle.
func triangle() *model.Program {
	var p model.Program
	for v := range 3 {
		p.AddColumn(model.Column{Cost: 1, Upper: 1, Integer: true})
		p.AddRow(atLeast(1, v, (v+1)%3))
	}
	return &p
}

func Example() {
	ctx := context.Background()
	library, err := findOrInstall(ctx)
	if err != nil {
		log.Fatalf("%v\n%s", err, highs.InstallHelp())
	}
	session, err := library.Open(triangle())
	if err != nil {
		log.Fatal(err)
	}
	defer session.Close()

	solution, err := session.Solve(ctx, highs.Options{})
	fmt.Printf("%s %.1f %v\n", solution.Status, solution.Objective, err)
	// Output: optimal 2.0 <nil>
}

// A cutting plane lifts the relaxation to the integer optimum.
func ExampleSession_AddRows() {
	ctx := context.Background()
	library, err := findOrInstall(ctx)
	if err != nil {
		log.Fatal(err)
	}
	session, err := library.Open(triangle())
	if err != nil {
		log.Fatal(err)
	}
	defer session.Close()

	before, err := session.Solve(ctx, highs.Options{Relax: true})
	fmt.Printf("%.1f %v\n", before.Bound, err)
	fmt.Println(session.AddRows([]model.Row{atLeast(2, 0, 1, 2)}))
	after, err := session.Solve(ctx, highs.Options{Relax: true})
	fmt.Printf("%.1f %v\n", after.Bound, err)
	// Output:
	// 1.5 <nil>
	// <nil>
	// 2.0 <nil>
}

// A path that does not load is an error of its own, and nothing else is tried.
func ExampleFind() {
	_, err := highs.Find("no-such-folder")
	fmt.Println(err)
	fmt.Println(errors.Is(err, highs.ErrNotFound))
	// Output:
	// cannot load HiGHS from the given path: no-such-folder: file does not exist
	// false
}
