// Package dot reads and writes the language of Graphviz.
package dot

import (
	"cmp"
	"io"
	"regexp"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/formats/internal/write"
	"github.com/capcover/capcover/instance"
)

const (
	gapPattern = `(?:\s|/\*(?s:.*?)\*/|(?://|#)[^\r\n]*[\r\n])`
	// Folding the case of all Unicode would slow the start of every program by milliseconds.
	namePattern = `(?-i:[\w.\x{80}-\x{10FFFF}-]+|"(?s:[^"\\]|\\.)*"|<[^{]*>)`
)

// Reader is for the table of formats.
var Reader = draft.Reader{
	Title: "a DOT file", Extensions: ".dot .gv",
	// "graph theory {}" and "graph theory {'weight': 2}" are also edges, as NetworkX writes them.
	Signature: scan.Opening(gapPattern + `*(?i:` +
		`(?:strict` + gapPattern + `+(?:di)?|di)graph\b` + gapPattern + `*` + namePattern + `?` + gapPattern + `*\{|` +
		`graph` + gapPattern + `*\{|` +
		`graph\b` + gapPattern + `*` + namePattern + gapPattern + `*\{(?:[^'}]|\}\s*$|$))`),
	Resembles: scan.ShowsEarly(`(?im)^\s*(?:strict\s+)?(?:di)?graph\b[^{\n]*\s*\{[^'}](?s:.*)-[->]`),
	RulesOut:  scan.ShowsNo(`(?i)^(?:/[*/]|strict\b|digraph\b|graph\s*\S*\s*$)|\{[^'}]|[^-]-[->][^-]`),
	Read:      read,
}

// Writer is for the table of formats.
var Writer = write.Writer{
	Title: "DOT", Extensions: ".dot .gv",
	Lost: func(in *instance.Instance) error {
		return cmp.Or(write.LostHyperedge(in), write.BareGraph(in).CheckDOT())
	},
	Write: func(f write.File, w io.Writer) error { return f.AttributedGraph().WriteDOT(w) },
}

// batchTokens is how many tokens are gathered for one call of the parser.
const batchTokens = 4096

// A parser reads the language of Graphviz with gonum's parser. That one keeps
// no positions and takes only whole files, so it is given a few statements at a
// time, with a token on each line and with every id replaced by its index in
// tokens. Its tree and its errors then lead back to the file.
type parser struct {
	scanner
	draft *draft.Draft
	// implied counts the work on edges to and from sets of vertices.
	implied int

	// The batch of statements.
	tokens []lexeme
	// lists has the b and c of "a, b, c" by the index of a: the parser lacks such lists.
	lists map[int][]lexeme
}

func read(src *scan.Source, d *draft.Draft) error {
	src.Line = 1
	p := &parser{scanner: scanner{src}, draft: d, lists: make(map[int][]lexeme)}
	for {
		token, err := p.token()
		for err == nil && token.kind == ";" {
			token, err = p.token()
		}
		if err != nil || token.kind == "" && d.Graphs > 0 {
			return err
		}
		header, err := p.header(token)
		if err != nil {
			return err
		}
		if err := d.StartGraph(); err != nil {
			return err
		}
		if err := p.body(newGraph(p, header)); err != nil {
			return err
		}
	}
}

// A graphHeader is what comes before a graph's opening brace.
type graphHeader struct{ strict, directed bool }

func (p *parser) header(token lexeme) (h graphHeader, err error) {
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
	if accept(idKind); err == nil && token.kind != "{" {
		return h, p.unexpected(token, "{")
	}
	return h, err
}

func (p *parser) unexpected(token lexeme, want string) error {
	if token.kind == "" {
		return p.Expected(want, "DOT")
	}
	return p.At(token.line).Errorf("expected %s in the DOT, but found %s", want, scan.Quote(token.text))
}

// body reads the statements of a graph, and its closing brace.
func (p *parser) body(g *graph) error {
	depth, inAttributes, held := 1, false, 0
	for depth > 0 {
		token, err := p.token()
		if err != nil {
			return err
		}
		if depth == 1 && !inAttributes && held >= batchTokens && p.startsStatement(token) {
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
		if depth > scan.MaxNesting {
			return p.TooDeep("DOT")
		}
		if held++; held > scan.MaxDOTStatement+batchTokens {
			return p.Here().Errorf("a DOT statement or subgraph has more than the limit of %d words and signs", scan.MaxDOTStatement)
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
func (p *parser) kindBefore(n int) string {
	if n > len(p.tokens) {
		return ""
	}
	return p.tokens[len(p.tokens)-n].kind
}

// startsStatement reports whether a token outside all brackets cannot continue the last statement.
func (p *parser) startsStatement(token lexeme) bool {
	switch p.kindBefore(1) {
	case ";":
		return true
	case idKind, "]", "}":
		return token.kind == idKind || token.kind == "subgraph" || token.kind == "node" || token.kind == "edge" ||
			token.kind == "{" && p.kindBefore(2) != "subgraph"
	}
	return false
}

// gather adds a token to the batch, or the vertex after a comma to its list.
func (p *parser) gather(token lexeme, inAttributes bool) error {
	if token.kind != "," || inAttributes {
		p.tokens = append(p.tokens, token)
		return nil
	}
	back := 1
	for back < len("a:b:c") && p.kindBefore(back+1) == ":" { // past a port
		back += 2
	}
	if before := p.kindBefore(back + 1); p.kindBefore(back) != idKind || before == "=" || before == "subgraph" {
		return p.unexpected(token, "a statement")
	}
	next, err := p.token()
	if err != nil {
		return err
	}
	if next.kind != idKind {
		return p.unexpected(next, "a vertex after the comma")
	}
	first := len(p.tokens) - back
	p.tokens, p.lists[first] = p.tokens[:first+1], append(p.lists[first], next)
	return nil
}

// runBatch parses the tokens, and applies their statements to the graph.
func (p *parser) runBatch(g *graph) error {
	text := []byte("graph {")
	for i, token := range p.tokens {
		if token.kind == idKind {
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

func (p *parser) syntaxError(err error) error {
	match := gonumError.FindStringSubmatch(err.Error())
	if match == nil {
		return p.Here().Errorf("the DOT up to here is not valid: %w", err)
	}
	token := lexeme{kind: "}", text: "}", line: p.Line}
	if line, _ := strconv.Atoi(match[1]); line >= 1 && line <= len(p.tokens) {
		token = p.tokens[line-1]
	}
	return p.unexpected(token, strings.NewReplacer("graphx", "graph", "id", "a name").Replace(match[2]))
}

// tokenIndex returns the index of the token that an id in the parser's tree stands for.
func tokenIndex(id string) int {
	index, _ := strconv.Atoi(id) // runBatch wrote it
	return index
}

// attribute returns the key and the value that a pair in the parser's tree stands for.
func (p *parser) attribute(a *ast.Attr) (key, value lexeme) {
	return p.tokens[tokenIndex(a.Key)], p.tokens[tokenIndex(a.Val)]
}
