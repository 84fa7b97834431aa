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
	"github.com/capcover/capcover/remark"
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

// A parser reads DOT by recursive descent, and carries out each statement.
type parser struct {
	*scan.Source
	draft *draft.Draft
	graph
	next lexeme
	// depth counts the open braces, and held the tokens of the outermost statement.
	depth, held int
	implied     int // the edges and ends that sets such as {a b} stand for, in the whole file
}

func read(src *scan.Source, d *draft.Draft) {
	src.Line = 1
	head, _ := src.Head()
	byIgraph := bytes.Contains(head, []byte("/* Created by igraph"))
	p := &parser{Source: src, draft: d}
	for p.take(); p.next.kind != "" || d.Graphs == 0; p.accept(";") {
		strict, directed := p.accept("strict"), p.accept("digraph")
		if !directed {
			p.expect("graph", `"graph" or "digraph"`)
		}
		p.accept(idKind)
		p.startGraph(strict, directed)
		p.statements(&block{})
		p.finishGraph(byIgraph)
	}
}

// take returns the next token, and reads the one after it.
func (p *parser) take() lexeme {
	if p.held++; p.held > scan.MaxDOTStatement {
		p.Here().Fail(remark.OverLimit, "a DOT statement or subgraph has more than the limit of %d words and signs", scan.MaxDOTStatement)
	}
	taken := p.next
	p.next = p.token()
	return taken
}

func (p *parser) accept(kind string) bool { return p.next.kind == kind && p.take().kind == kind }

func (p *parser) expect(kind, want string) lexeme {
	if p.next.kind == "" {
		scan.Check(p.Expected(want, "DOT"))
	} else if p.next.kind != kind {
		p.At(p.next.line).Failf("expected %s in the DOT, but found %s", want, scan.Quote(p.next.text))
	}
	return p.take()
}

// statements reads those in a pair of braces.
func (p *parser) statements(scope *block) {
	if p.depth++; p.depth > scan.MaxNesting {
		scan.Check(p.TooDeep("DOT"))
	}
	for p.expect("{", "{"); !p.accept("}"); p.accept(";") {
		if p.depth == 1 {
			p.held = 0
		}
		p.statement(scope)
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
		p.setDefaults(kind, p.attributes(), scope)
		return
	case "subgraph", "{":
		first = p.subgraph(scope, false)
	default:
		name := p.expect(idKind, "a statement or }")
		if p.accept("=") {
			p.setDefaults("graph", []attribute{{name, p.expect(idKind, "a value")}}, scope)
			return
		}
		first = p.nodeList(name, scope)
	}
	sides := []side{first}
	for p.accept("--") {
		if p.next.kind == "subgraph" || p.next.kind == "{" {
			sides = append(sides, p.subgraph(scope, true))
		} else {
			sides = append(sides, p.nodeList(p.expect(idKind, "a vertex or a subgraph"), scope))
		}
	}
	if len(sides) > 1 {
		p.edgeStatement(sides, p.attributes(), scope)
	} else if !first.isSubgraph {
		p.nodeStatement(first, p.attributes())
	}
}

// nodeList reads the rest of "a" or "a:port, b".
func (p *parser) nodeList(name lexeme, scope *block) side {
	list := side{line: name.line}
	for ; ; name = p.expect(idKind, "a vertex after the comma") {
		for ports := 0; ports < 2 && p.accept(":"); ports++ {
			p.expect(idKind, "a port")
			p.firstPort = cmp.Or(p.firstPort, name.line)
		}
		list.vertices = append(list.vertices, p.mention(name, scope))
		if !p.accept(",") {
			return list
		}
	}
}

func (p *parser) subgraph(parent *block, isEnd bool) side {
	scope, name, line, start := *parent, "", p.next.line, len(p.mentions)
	if p.accept("subgraph") && p.next.kind == idKind {
		name = p.take().text
	}
	p.statements(&scope)
	// Graphviz would carry the defaults and the vertices over from an earlier subgraph of this name.
	hadDefaults, isAgain := p.subgraphs[name]
	if name != "" && (hadDefaults || isAgain && (isEnd || p.next.kind == "--")) {
		p.At(line).Failf("the subgraph %s is opened again, which could change its values or edges; write it in one piece", scan.Quote(name))
	}
	p.subgraphs[name] = scope != *parent
	return side{p.mentions[start:], true, line}
}

type attribute struct{ key, value lexeme }

// attributes reads any lists in square brackets.
func (p *parser) attributes() (list []attribute) {
	for p.accept("[") {
		for !p.accept("]") {
			key := p.expect(idKind, "an attribute or ]")
			p.expect("=", "=")
			list = append(list, attribute{key, p.expect(idKind, "a value")})
			_ = p.accept(",") || p.accept(";")
		}
	}
	return list
}
