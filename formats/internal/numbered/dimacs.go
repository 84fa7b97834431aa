package numbered

import (
	"regexp"
	"slices"
	"strings"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/instance"
)

const dimacsComments = `(?:c(?:[ \t][^\r\n]*)?[\r\n]\s*)*`

// DIMACSReader also takes the graph files of PACE.
var DIMACSReader = draft.Reader{
	Title: "a DIMACS file", Extensions: ".dimacs .col .clq .gr .mis .mwvc",
	Signature: scan.Opening(dimacsComments + `p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d`), RulesOut: hasNoDIMACSLines, Read: readDIMACS,
}

// dimacsLine matches a header or an edge, or what damage may leave of them.
var dimacsLine = regexp.MustCompile(`^(?:p$|p\s+(?i:` + strings.Join(dimacsProblems, "|") + `)\b|p\s+\S+\s+\d+\s+\d|[aen]\s+\d+\s+\d)`)

func isDIMACSComment(line []byte) bool {
	return line[0] == 'c' && (len(line) == 1 || scan.IsBlank(line[1]))
}

func hasNoDIMACSLines(src *scan.Source) bool {
	lines := slices.DeleteFunc(scan.HeadLines(src), isDIMACSComment)
	return len(lines) > 0 && !slices.ContainsFunc(lines, dimacsLine.Match)
}

// dimacsProblems are the words of a "p" line that announce a plain graph.
var dimacsProblems = []string{"edge", "edges", "col", "td", "tw", "ds", "vc", "sp"}

// A dimacsParser reads a "p" line, then "e u v", "a u v" or "u v" for each edge
// and "n v weight" for each vertex weight.
type dimacsParser struct {
	scan.Promise
	src   *scan.Source
	draft *draft.Draft
	// The weights are applied at the end of the file, so that nothing is allocated
	// for a header whose count of vertices proves to be false.
	weights []dimacsWeight
}

type dimacsWeight struct {
	line   int
	vertex instance.Vertex
	name   string
	text   string
}

func readDIMACS(src *scan.Source, d *draft.Draft) error {
	r := &dimacsParser{src: src, draft: d}
	d.EdgeFields.Numbered, d.EdgeFields.Reserved, d.Vertices.Numbered = true, []int{0, 1}, true
	if err := src.EachLine(r.readLine); err != nil {
		return err
	}
	return r.finish()
}

func (r *dimacsParser) readLine(line []byte, words [][]byte) error {
	if len(line) == 0 || line[0] == 'c' || scan.IsComment(line) {
		return nil
	}
	switch kind := words[0]; {
	case r.Line == 0:
		return r.readHeader(line, words)
	case scan.IsDigit(kind[0]) && len(words) == 2:
		return r.readEdge(words)
	case (string(kind) == "e" || string(kind) == "a") && (len(words) == 3 || len(words) == 4):
		return r.readEdge(words[1:])
	case (string(kind) == "n" || string(kind) == "v") && len(words) == 3:
		v, err := r.Vertex(r.src, words[1])
		r.weights = append(r.weights, dimacsWeight{r.src.Line, v, string(words[1]), string(words[2])})
		return err
	case string(kind) == "p":
		return r.src.Here().Errorf(`a second "p" line, after the one on line %d; a file holds one graph`, r.Line)
	}
	return r.src.Here().Errorf(`expected "e U V", "a U V", "U V" or "n V WEIGHT", but found %s`, scan.Quote(line))
}

func (r *dimacsParser) readHeader(line []byte, words [][]byte) (err error) {
	if len(words) != 4 || string(words[0]) != "p" || scan.ParseCounts(words[2:]) == nil {
		return r.src.Here().Errorf(`expected the DIMACS header "p edge VERTICES EDGES", but found %s; give --format if this is another format`, scan.Quote(line))
	}
	if !slices.Contains(dimacsProblems, strings.ToLower(string(words[1]))) {
		return r.src.Here().Errorf("capcover cannot read the DIMACS problem %s, only %s", scan.Quote(words[1]), scan.JoinSome(dimacsProblems))
	}
	counts := scan.ParseCounts(words[2:])
	r.Promise, err = scan.NewPromise(r.src.Here(), counts[0], counts[1])
	return err
}

func (r *dimacsParser) readEdge(words [][]byte) error {
	u, v, err := r.Ends(r.src, words)
	if err != nil {
		return err
	}
	return r.draft.AddEdge(r.src.Line, draft.Record{Keys: draft.WeightedEdgeKeys[:len(words)], Values: words}, u, v)
}

func (r *dimacsParser) finish() error {
	if r.Line == 0 {
		return r.src.Whole().Errorf(`the file has no DIMACS header "p edge VERTICES EDGES"`)
	}
	if listed := r.draft.NumEdges(); listed != r.Edges {
		// The header may count once what the file lists in both directions.
		if r.draft.DropMirrors(); r.draft.NumEdges() != r.Edges {
			return r.CheckEdges(listed)
		}
	}
	if err := r.CheckUnmentioned(r.src, 2*r.Edges+len(r.weights)); err != nil {
		return err
	}
	list := r.draft.Vertices
	list.NameByNumber(1, r.Vertices)
	weight := draft.Record{Keys: []string{"weight"}, Values: make([][]byte, 1)}
	for _, w := range r.weights {
		weight.Values[0] = append(weight.Values[0][:0], w.text...)
		if err := list.Describe(w.line, int(w.vertex), []byte(w.name), weight); err != nil {
			return err
		}
	}
	return nil
}
