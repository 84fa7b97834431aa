package formats_test

import (
	"errors"
	"fmt"
	"log"
	"strings"

	"github.com/capcover/capcover/formats"
)

func ExampleReadFile() {
	file, err := formats.ReadFile("testdata/roads.csv", formats.Options{
		Vertices:   "testdata/towns.csv",
		DemandFrom: "trucks",
	})
	if err != nil {
		log.Fatal(err)
	}
	in := file.Instance
	fmt.Println(in.Name(0), "costs", in.Weight(0), "and holds", in.FormatAmount(in.Capacity(0)))
	fmt.Println(in.FormatEdge(0), "needs", in.FormatAmount(in.Demand(0)))
	// Output:
	// North Gate costs 19.5 and holds 10
	// edge 1 {"North Gate", "Mill"} needs 4
}

func ExampleRead() {
	file, err := formats.Read(strings.NewReader("a b\nb c\nb a\n"), "path.txt", formats.Options{Capacity: new(2.0)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(file.Format, file.Instance.NumVertices(), file.Instance.NumEdges())
	fmt.Println(file.Notices[0])
	// Output:
	// edgelist 3 2
	// merged 1 repeated edge (direction is ignored); --repeats keep or sum counts every one
}

func ExampleFormats() {
	fmt.Println(formats.Formats())
	// Output: [json csv edgelist matrix xlsx graphml gml dot pajek sif mtx metis hmetis dimacs graph6 orlib gexf adjacency hyperedges incidence lgl]
}

func ExampleParseError() {
	_, err := formats.Read(strings.NewReader("source,target,demand\na,b,-2\n"), "links.csv", formats.Options{})
	if parseErr, ok := errors.AsType[*formats.ParseError](err); ok {
		fmt.Println(parseErr.Line)
		fmt.Println(parseErr)
	}
	// Output:
	// 2
	// links.csv:2: demand "-2" is negative
}
