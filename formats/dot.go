package formats

import (
	"cmp"
	"io"
	"regexp"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/capcover/capcover/instance"
)

const (
	dotGap = `(?:\s|/\*(?s:.*?)\*/|(?://|#)[^\r\n]*[\r\n])`
	// Folding the case of all Unicode would slow the start of every program by milliseconds.
	dotName = `(?-i:[\w.\x{80}-\x{10FFFF}-]+|"(?s:[^"\\]|\\.)*"|<[^{]*>)`
)

var dotReader = reader{
	title: "a DOT file", extensions: ".dot .gv",
	// "graph theory {}" and "graph theory {'weight': 2}" are also edges, as NetworkX writes them.
	signature: opening(dotGap + `*(?i:` +
		`(?:strict` + dotGap + `+(?:di)?|di)graph\b` + dotGap + `*` + dotName + `?` + dotGap + `*\{|` +
		`graph` + dotGap + `*\{|` +
		`graph\b` + dotGap + `*` + dotName + dotGap + `*\{(?:[^'}]|\}\s*$|$))`),
	resembles: showsEarly(`(?im)^\s*(?:strict\s+)?(?:di)?graph\b[^{\n]*\s*\{[^'}](?s:.*)-[->]`),
	rulesOut:  showsNo(`(?i)^(?:/[*/]|strict\b|digraph\b|graph\s*\S*\s*$)|\{[^'}]|[^-]-[->][^-]`),
	read:      readDOT,
}

var dotWriter = writer{
	title: "DOT", extensions: ".dot .gv",
	lost:  func(in *instance.Instance) error { return cmp.Or(lostHyperedge(in), bareGraph(in).CheckDOT()) },
	write: func(f outFile, w io.Writer) error { return f.attributedGraph().WriteDOT(w) },
}

// dotBatchTokens is how many tokens are gathered for one call of the parser.
const dotBatchTokens = 4096

// A dotParser reads the language of Graphviz with gonum's parser. That one keeps
// no positions and takes only whole files, so it is given a few statements at a
// time, with a token on each line and with every id replaced by its index in
// tokens. Its tree and its errors then lead back to the file.
type dotParser struct {
	dotScanner
	draft *draft
	// implied counts the work on edges to and from sets of vertices.
	implied int

	// The batch of statements.
	tokens []dotToken
	// lists has the b and c of "a, b, c" by the index of a: the parser lacks such lists.
	lists map[int][]dotToken
}

func readDOT(src *source, d *draft) error {
	src.line = 1
	p := &dotParser{dotScanner: dotScanner{src}, draft: d, lists: make(map[int][]dotToken)}
	for {
		token, err := p.token()
		for err == nil && token.kind == ";" {
			token, err = p.token()
		}
		if err != nil || token.kind == "" && d.graphs > 0 {
			return err
		}
		header, err := p.header(token)
		if err != nil {
			return err
		}
		if err := d.startGraph(); err != nil {
			return err
		}
		if err := p.body(newDOTGraph(p, header)); err != nil {
			return err
		}
	}
}

// A dotHeader is what comes before a graph's opening brace.
type dotHeader struct{ strict, directed bool }

func (p *dotParser) header(token dotToken) (h dotHeader, err error) {
	accept := func(kind string) bool {
		if err != nil || token.kind != kind {
			return false
		}
		token, err = p.token()
		return true
	}
	h.strict = accept("strict")
	h.directed = accept("digraph")
	if !h.directed && !accept("graph") && err == nil {
		return h, p.unexpected(token, `"graph" or "digraph"`)
	}
	if accept(dotID); err == nil && token.kind != "{" {
		return h, p.unexpected(token, "{")
	}
	return h, err
}

func (p *dotParser) unexpected(token dotToken, want string) error {
	if token.kind == "" {
		return p.expected(want, "DOT")
	}
	return p.at(token.line).errorf("expected %s in the DOT, but found %s", want, quote(token.text))
}

// body reads the statements of a graph, and its closing brace.
func (p *dotParser) body(g *dotGraph) error {
	depth, inAttributes, held := 1, false, 0
	for depth > 0 {
		token, err := p.token()
		if err != nil {
			return err
		}
		if depth == 1 && !inAttributes && held >= dotBatchTokens && p.startsStatement(token) {
			if err := p.runBatch(g); err != nil {
				return err
			}
			held = 0
		}
		switch token.kind {
		case "":
			return p.unexpected(token, "}")
		case "{":
			depth++
		case "}":
			depth--
		case "[", "]":
			inAttributes = token.kind == "["
		}
		if depth > maxNesting {
			return p.tooDeep("DOT")
		}
		if held++; held > maxDOTStatement+dotBatchTokens {
			return p.here().errorf("a DOT statement or subgraph has more than the limit of %d words and signs", maxDOTStatement)
		}
		if err := p.gather(token, inAttributes); err != nil {
			return err
		}
	}
	p.tokens = p.tokens[:len(p.tokens)-1] // each batch gets its own closing brace
	if err := p.runBatch(g); err != nil {
		return err
	}
	return g.finish()
}

// kindBefore returns the kind of the token that is n from the end of the batch.
func (p *dotParser) kindBefore(n int) string {
	if n > len(p.tokens) {
		return ""
	}
	return p.tokens[len(p.tokens)-n].kind
}

// startsStatement reports whether a token outside all brackets cannot continue the last statement.
func (p *dotParser) startsStatement(token dotToken) bool {
	switch p.kindBefore(1) {
	case ";":
		return true
	case dotID, "]", "}":
		return token.kind == dotID || token.kind == "subgraph" || token.kind == "node" || token.kind == "edge" ||
			token.kind == "{" && p.kindBefore(2) != "subgraph"
	}
	return false
}

// gather adds a token to the batch, or the vertex after a comma to its list.
func (p *dotParser) gather(token dotToken, inAttributes bool) error {
	if token.kind != "," || inAttributes {
		p.tokens = append(p.tokens, token)
		return nil
	}
	back := 1
	for back < len("a:b:c") && p.kindBefore(back+1) == ":" { // past a port
		back += 2
	}
	if before := p.kindBefore(back + 1); p.kindBefore(back) != dotID || before == "=" || before == "subgraph" {
		return p.unexpected(token, "a statement")
	}
	next, err := p.token()
	if err != nil {
		return err
	}
	if next.kind != dotID {
		return p.unexpected(next, "a vertex after the comma")
	}
	first := len(p.tokens) - back
	p.tokens, p.lists[first] = p.tokens[:first+1], append(p.lists[first], next)
	return nil
}

// runBatch parses the tokens, and applies their statements to the graph.
func (p *dotParser) runBatch(g *dotGraph) error {
	text := []byte("graph {")
	for i, token := range p.tokens {
		if token.kind == dotID {
			text = strconv.AppendInt(text, int64(i), 10)
		} else {
			text = append(text, token.kind...)
		}
		text = append(text, " \n"...)
	}
	file, err := dot.ParseBytes(append(text, '}'))
	if err != nil {
		return p.syntaxError(err)
	}
	err = g.run(file.Graphs[0].Stmts, g.root)
	p.tokens = p.tokens[:0]
	clear(p.lists)
	return err
}

// gonumError is the only way into the parser's errors, whose type is internal.
var gonumError = regexp.MustCompile(`^(\d+):\d+: error: expected (.*); got: `)

func (p *dotParser) syntaxError(err error) error {
	match := gonumError.FindStringSubmatch(err.Error())
	if match == nil {
		return p.here().errorf("the DOT up to here is not valid: %w", err)
	}
	token := dotToken{kind: "}", text: "}", line: p.line}
	if line, _ := strconv.Atoi(match[1]); line >= 1 && line <= len(p.tokens) {
		token = p.tokens[line-1]
	}
	return p.unexpected(token, strings.NewReplacer("graphx", "graph", "id", "a name").Replace(match[2]))
}

// dotTokenIndex returns the index of the token that an id in the parser's tree stands for.
func dotTokenIndex(id string) int {
	index, _ := strconv.Atoi(id) // runBatch wrote it
	return index
}

// attribute returns the key and the value that a pair in the parser's tree stands for.
func (p *dotParser) attribute(a *ast.Attr) (key, value dotToken) {
	return p.tokens[dotTokenIndex(a.Key)], p.tokens[dotTokenIndex(a.Val)]
}
