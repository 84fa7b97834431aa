package formats

import (
	"regexp"
	"slices"
	"strings"

	"github.com/capcover/capcover/instance"
)

const dimacsComments = `(?:c(?:[ \t][^\r\n]*)?[\r\n]\s*)*`

var dimacsReader = reader{
	title: "a DIMACS file", extensions: ".dimacs .col .clq .gr .mis .mwvc",
	signature: opening(dimacsComments + `p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d`), rulesOut: hasNoDIMACSLines, read: readDIMACS,
}

// dimacsLine matches a header or an edge, or what damage may leave of them.
var dimacsLine = regexp.MustCompile(`^(?:p$|p\s+(?i:` + strings.Join(dimacsProblems, "|") + `)\b|p\s+\S+\s+\d+\s+\d|[en]\s+\d+\s+\d)`)

func isDIMACSComment(line []byte) bool { return line[0] == 'c' && (len(line) == 1 || isBlank(line[1])) }

func hasNoDIMACSLines(src *source) bool {
	lines := slices.DeleteFunc(headLines(src), isDIMACSComment)
	return len(lines) > 0 && !slices.ContainsFunc(lines, dimacsLine.Match)
}

// dimacsProblems are the words of a "p" line that announce a plain graph.
var dimacsProblems = []string{"edge", "edges", "col", "td", "tw", "ds", "vc"}

// A dimacsParser reads a "p" line, then "e u v" or "u v" for each edge and
// "n v weight" for each vertex weight.
type dimacsParser struct {
	promise
	src   *source
	draft *draft
	// The weights wait for the end of the file, which shows whether the header's
	// count of vertices is worth the memory.
	weights []dimacsWeight
}

type dimacsWeight struct {
	line   int
	vertex instance.Vertex
	name   string
	text   string
}

func readDIMACS(src *source, d *draft) error {
	r := &dimacsParser{src: src, draft: d}
	d.edgeFields.numbered, d.edgeFields.reserved, d.vertices.numbered = true, []int{0, 1}, true
	if err := src.eachLine(r.readLine); err != nil {
		return err
	}
	return r.finish()
}

func (r *dimacsParser) readLine(line []byte, words [][]byte) error {
	if len(line) == 0 || line[0] == 'c' || isComment(line) {
		return nil
	}
	switch kind := words[0]; {
	case r.line == 0:
		return r.readHeader(line, words)
	case isDigit(kind[0]) && len(words) == 2:
		return r.readEdge(words)
	case string(kind) == "e" && (len(words) == 3 || len(words) == 4):
		return r.readEdge(words[1:])
	case (string(kind) == "n" || string(kind) == "v") && len(words) == 3:
		v, err := r.vertex(r.src, words[1])
		r.weights = append(r.weights, dimacsWeight{r.src.line, v, string(words[1]), string(words[2])})
		return err
	case string(kind) == "p":
		return r.src.here().errorf(`a second "p" line, after the one on line %d; a file holds one graph`, r.line)
	}
	return r.src.here().errorf(`expected "e U V", "U V" or "n V WEIGHT", but found %s`, quote(line))
}

func (r *dimacsParser) readHeader(line []byte, words [][]byte) (err error) {
	if len(words) != 4 || string(words[0]) != "p" || parseCounts(words[2:]) == nil {
		return r.src.here().errorf(`expected the DIMACS header "p edge VERTICES EDGES", but found %s; give --format if this is another format`, quote(line))
	}
	if !slices.Contains(dimacsProblems, strings.ToLower(string(words[1]))) {
		return r.src.here().errorf("capcover cannot read the DIMACS problem %s, only %s", quote(words[1]), joinSome(dimacsProblems))
	}
	counts := parseCounts(words[2:])
	r.promise, err = newPromise(r.src.here(), counts[0], counts[1])
	return err
}

func (r *dimacsParser) readEdge(words [][]byte) error {
	u, v, err := r.ends(r.src, words)
	if err != nil {
		return err
	}
	return r.draft.addEdge(r.src.line, record{weightedEdgeKeys[:len(words)], words}, u, v)
}

func (r *dimacsParser) finish() error {
	if r.line == 0 {
		return r.src.whole().errorf(`the file has no DIMACS header "p edge VERTICES EDGES"`)
	}
	if err := r.checkEdges(r.draft.numEdges()); err != nil {
		return err
	}
	if err := r.checkUnmentioned(r.src, 2*r.edges+len(r.weights)); err != nil {
		return err
	}
	list := r.draft.vertices
	list.nameByNumber(1, r.vertices)
	weight := record{[]string{"weight"}, make([][]byte, 1)}
	for _, w := range r.weights {
		weight.values[0] = append(weight.values[0][:0], w.text...)
		if err := list.describe(w.line, int(w.vertex), []byte(w.name), weight); err != nil {
			return err
		}
	}
	return nil
}
