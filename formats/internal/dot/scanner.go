package dot

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/remark"
)

// A lexeme is a word or a sign of the DOT language.
type lexeme struct {
	// kind is a keyword in lower case, a sign, idKind, or empty at the end of the
	// file. Both kinds of edge are "--".
	kind string
	text string // without quotes and escapes
	line int
}

const idKind = "id"

var (
	keywords = []string{"strict", "graph", "digraph", "subgraph", "node", "edge"}
	// Graphviz has no exponents, but people write them.
	numeral = regexp.MustCompile(`^-?(?:\.[0-9]+|[0-9]+\.?[0-9]*)(?:[eE][+-]?[0-9]+)?$`)
)

func (p *parser) token() lexeme {
	const signs = "{}[];,=:"
	c := p.PeekPastComments()
	token := lexeme{kind: idKind, line: p.Line}
	switch sign := strings.IndexByte(signs, c); {
	case p.AtEnd():
		token.kind = ""
	case sign >= 0:
		p.Pos++
		token.kind, token.text = signs[sign:sign+1], signs[sign:sign+1]
	case p.isEdgeAt(0):
		token.kind, token.text = "--", string(p.TakeToken(2))
	case c == '"':
		token.text = p.joinedStrings()
	case c == '<':
		token.text = p.html()
	default:
		token.text = p.word()
		for _, keyword := range keywords {
			if len(token.text) == len(keyword) && strings.EqualFold(token.text, keyword) {
				token.kind = keyword
			}
		}
	}
	return token
}

func (p *parser) isEdgeAt(offset int) bool {
	return p.ByteAt(offset) == '-' && (p.ByteAt(offset+1) == '-' || p.ByteAt(offset+1) == '>')
}

func isAlphanumeric(c byte) bool {
	return c == '_' || c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c >= utf8.RuneSelf || scan.IsDigit(c)
}

// word reads an id that has no quotes. It refuses the likes of 2b and rack-1,
// which Graphviz would split into two vertices.
func (p *parser) word() string {
	length := 0
	for c := p.ByteAt(0); isAlphanumeric(c) || c == '.' || c == '+' || c == '-' && !p.isEdgeAt(length); c = p.ByteAt(length) {
		length++
	}
	if length == 0 {
		scan.Check(p.Expected("a name, a number or a sign of the language", "DOT"))
	}
	word := p.TakeToken(length)
	if !scan.IsCount(word) && (scan.IsDigit(word[0]) || bytes.ContainsAny(word, ".+-")) && !numeral.Match(word) {
		p.Here().Failf("%s needs double quotes to be one name in DOT", scan.Quote(word))
	}
	return string(word)
}

// joinedStrings reads "one" or "one" + "more".
func (p *parser) joinedStrings() string {
	text := []byte(p.quoted())
	for p.PeekPastComments() == '+' {
		p.Pos++
		if p.PeekPastComments() != '"' {
			scan.Check(p.Expected("a string after +", "DOT"))
		}
		if text = append(text, p.quoted()...); len(text) > scan.MaxLineBytes {
			p.Here().Fail(remark.OverLimit, "a DOT string is longer than the limit of %d MiB", scan.MaxLineBytes>>20)
		}
	}
	return string(text)
}

// escapes is all that Graphviz replaces. Two backslashes stay two, but do not
// escape what follows them.
var escapes = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\r\n", "", "\\\n", "", "\\\r", "")

func (p *parser) quoted() string {
	length := 1
	for ; p.ByteIn("DOT string", length) != '"'; length++ {
		if p.ByteAt(length) == '\\' {
			length++
		}
	}
	return escapes.Replace(string(p.TakeToken(length + 1)[1:length]))
}

// html reads <an id like <b>this</b>>.
func (p *parser) html() string {
	length := 1
	for open := 1; open > 0; length++ {
		switch p.ByteIn("DOT string of HTML", length) {
		case '<':
			open++
		case '>':
			open--
		}
	}
	return string(p.TakeToken(length)[1 : length-1])
}
