// Package dot reads and writes the language of Graphviz. The parser in gonum would not
// do: it takes only whole files, keeps no line numbers, and lacks lists such as "a, b".
package dot

import (
	"bytes"
	"cmp"
	"io"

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

// A parser reads DOT by recursive descent, and has a graph carry out each statement.
// After an error its token is the end of the file, so that every loop stops.
type parser struct {
	scanner
	*graph
	next lexeme
	err  error
	// depth counts the open braces, and held the tokens of the outermost statement.
	depth, held int
}

func read(src *scan.Source, d *draft.Draft) error {
	src.Line = 1
	head, _ := src.Head()
	byIgraph := bytes.Contains(head, []byte("/* Created by igraph"))
	p, implied := &parser{scanner: scanner{src}}, 0
	for p.take(); ; p.take() {
		for p.next.kind == ";" {
			p.take()
		}
		if p.err != nil || p.next.kind == "" && d.Graphs > 0 {
			return p.err
		}
		strict, directed := p.accept("strict"), p.accept("digraph")
		if !directed {
			p.expect("graph", `"graph" or "digraph"`)
		}
		p.accept(idKind)
		if p.expect("{", "{"); p.err != nil {
			return p.err
		}
		if err := d.StartGraph(); err != nil {
			return err
		}
		p.graph = newGraph(src, d, strict, directed, &implied)
		p.byIgraph = byIgraph
		if p.statements(p.root); p.err == nil {
			p.fail(p.finish())
		}
	}
}

// fail keeps the first error that is not nil.
func (p *parser) fail(err error) {
	if p.err = cmp.Or(p.err, err); p.err != nil {
		p.next.kind = ""
	}
}

// take returns the next token, and reads the one after it.
func (p *parser) take() lexeme {
	taken, err := p.next, p.err
	if p.held++; p.held > scan.MaxDOTStatement {
		err = p.Here().Errorf("a DOT statement or subgraph has more than the limit of %d words and signs", scan.MaxDOTStatement)
	} else if err == nil {
		p.next, err = p.token()
	}
	p.fail(err)
	return taken
}

func (p *parser) accept(kind string) bool { return p.next.kind == kind && p.take().kind == kind }

func (p *parser) expect(kind, want string) lexeme {
	if p.next.kind == "" {
		p.fail(p.Expected(want, "DOT"))
	} else if p.next.kind != kind {
		p.fail(p.At(p.next.line).Errorf("expected %s in the DOT, but found %s", want, scan.Quote(p.next.text)))
	}
	return p.take()
}

// statements reads up to a closing brace.
func (p *parser) statements(scope *block) {
	if p.depth++; p.depth > scan.MaxNesting {
		p.fail(p.TooDeep("DOT"))
	}
	for p.err == nil && p.next.kind != "}" {
		if p.depth == 1 {
			p.held = 0
		}
		p.statement(scope)
		p.accept(";")
	}
	p.depth--
}

func (p *parser) statement(scope *block) {
	var first side
	switch kind := p.next.kind; kind {
	case "graph", "node", "edge":
		if p.take(); p.next.kind != "[" {
			p.expect("[", "[")
		}
		p.fail(p.setDefaults(kind, p.attributes(), scope))
		return
	case "subgraph", "{":
		first = p.subgraph(scope)
	default:
		name := p.expect(idKind, "a statement or }")
		if p.accept("=") {
			p.fail(p.setDefaults("graph", []attribute{{name, p.expect(idKind, "a value")}}, scope))
			return
		}
		first = p.nodeList(name, scope)
	}
	sides := []side{first}
	for p.accept("--") {
		if p.next.kind == "subgraph" || p.next.kind == "{" {
			sides = append(sides, p.subgraph(scope))
		} else {
			sides = append(sides, p.nodeList(p.expect(idKind, "a vertex or a subgraph"), scope))
		}
	}
	if len(sides) == 1 && first.subgraph != nil {
		return
	}
	switch attributes := p.attributes(); {
	case p.err != nil:
	case len(sides) > 1:
		p.fail(p.edgeStatement(sides, attributes, scope))
	default:
		p.fail(p.nodeStatement(first, attributes))
	}
}

// nodeList reads the rest of "a" or "a:port, b".
func (p *parser) nodeList(name lexeme, scope *block) side {
	list := side{line: name.line}
	for p.mentionLine = name.line; p.err == nil; name = p.expect(idKind, "a vertex after the comma") {
		for ports := 0; ports < 2 && p.accept(":"); ports++ {
			p.expect(idKind, "a port")
			p.firstPort = cmp.Or(p.firstPort, name)
		}
		v, err := p.mention(name, scope)
		list.vertices = append(list.vertices, v)
		if p.fail(err); !p.accept(",") {
			break
		}
	}
	return list
}

func (p *parser) subgraph(parent *block) side {
	scope := &block{}
	if p.accept("subgraph") && p.next.kind == idKind {
		name := p.take()
		scope, p.mentionLine = parent.named(name.text), name.line
	}
	scope.defaults = defaultSet{parent.defaults.node.with(scope.own.node), parent.defaults.edge.with(scope.own.edge)}
	start := len(p.mentions)
	p.expect("{", "{")
	p.statements(scope)
	if p.take(); len(p.mentions) > start {
		scope.spans = append(scope.spans, [2]int{start, len(p.mentions)})
	}
	return side{subgraph: scope, line: p.mentionLine}
}

type attribute struct{ key, value lexeme }

// attributes reads any lists in square brackets.
func (p *parser) attributes() (list []attribute) {
	for p.accept("[") {
		for p.err == nil && !p.accept("]") {
			key := p.expect(idKind, "an attribute or ]")
			p.expect("=", "=")
			list = append(list, attribute{key, p.expect(idKind, "a value")})
			_ = p.accept(",") || p.accept(";")
		}
	}
	return list
}
