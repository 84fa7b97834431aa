package dot

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/capcover/capcover/formats/internal/scan"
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

// A scanner splits DOT into tokens.
type scanner struct{ *scan.Source }

// next is Peek, past any comments.
func (s scanner) next() (byte, error) {
	for {
		switch c := s.Peek(); {
		case c == '#' || c == '/' && s.ByteAt(1) == '/':
			s.SkipToLineEnd()
		case c == '/' && s.ByteAt(1) == '*':
			length := 2
			for ; s.ByteAt(length) != '*' || s.ByteAt(length+1) != '/'; length++ {
				if s.ByteAt(length) == 0 {
					return 0, s.unclosed("comment")
				}
			}
			s.TakeToken(length + 2)
		default:
			return c, nil
		}
	}
}

func (s scanner) unclosed(what string) error {
	return s.Here().Errorf("a DOT %s is not closed; is the file cut off?", what)
}

func (s scanner) token() (lexeme, error) {
	const signs = "{}[];,=:"
	c, err := s.next()
	token := lexeme{kind: idKind, line: s.Line}
	switch sign := strings.IndexByte(signs, c); {
	case err != nil:
	case s.AtEnd():
		token.kind = ""
	case sign >= 0:
		s.Pos++
		token.kind, token.text = signs[sign:sign+1], signs[sign:sign+1]
	case s.isEdgeAt(0):
		token.kind, token.text = "--", string(s.TakeToken(2))
	case c == '"':
		token.text, err = s.joinedStrings()
	case c == '<':
		token.text, err = s.html()
	default:
		token.text, err = s.word()
		for _, keyword := range keywords {
			if len(token.text) == len(keyword) && strings.EqualFold(token.text, keyword) {
				token.kind = keyword
			}
		}
	}
	return token, err
}

func (s scanner) isEdgeAt(offset int) bool {
	return s.ByteAt(offset) == '-' && (s.ByteAt(offset+1) == '-' || s.ByteAt(offset+1) == '>')
}

func isLetter(c byte) bool {
	return c == '_' || c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c >= utf8.RuneSelf
}

// word reads an id that has no quotes. It refuses the likes of 2b and rack-1,
// which Graphviz would split into two vertices.
func (s scanner) word() (string, error) {
	length, plain := 0, true
	for c := s.ByteAt(0); ; c = s.ByteAt(length) {
		if c == '.' || c == '+' || c == '-' && !s.isEdgeAt(length) {
			plain = false
		} else if !isLetter(c) && !scan.IsDigit(c) {
			break
		}
		length++
	}
	if length == 0 {
		return "", s.Expected("a name, a number or a sign of the language", "DOT")
	}
	word := s.TakeToken(length)
	if !scan.IsCount(word) && (!plain || scan.IsDigit(word[0])) && !numeral.Match(word) {
		return "", s.Here().Errorf("%s needs double quotes to be one name in DOT", scan.Quote(word))
	}
	return string(word), nil
}

// joinedStrings reads "one" or "one" + "more".
func (s scanner) joinedStrings() (string, error) {
	var text strings.Builder
	for {
		if err := s.quoted(&text); err != nil {
			return "", err
		}
		if text.Len() > scan.MaxLineBytes {
			return "", s.Here().Errorf("a DOT string is longer than the limit of %d MiB", scan.MaxLineBytes>>20)
		}
		if c, err := s.next(); c != '+' {
			return text.String(), err
		}
		s.Pos++
		if c, err := s.next(); err != nil {
			return "", err
		} else if c != '"' {
			return "", s.Expected("a string after +", "DOT")
		}
	}
}

// escapes is all that Graphviz replaces. Two backslashes stay two, but do not
// escape what follows them.
var escapes = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\r\n", "", "\\\n", "", "\\\r", "")

func (s scanner) quoted(text *strings.Builder) error {
	length := 1
	for c := s.ByteAt(length); c != '"'; c = s.ByteAt(length) {
		if c == 0 {
			return s.unclosed("string")
		}
		if length++; c == '\\' {
			length++
		}
	}
	text.WriteString(escapes.Replace(string(s.TakeToken(length + 1)[1:length])))
	return nil
}

// html reads <an id like <b>this</b>>.
func (s scanner) html() (string, error) {
	length := 1
	for open := 1; open > 0; length++ {
		switch s.ByteAt(length) {
		case '<':
			open++
		case '>':
			open--
		case 0:
			return "", s.unclosed("HTML string")
		}
	}
	return string(s.TakeToken(length)[1 : length-1]), nil
}
