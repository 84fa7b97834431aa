package table

import (
	"bytes"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// This file reads the Python values in the edge lists of NetworkX.

// appendDictionary adds the entries of a Python dictionary, as NetworkX's
// write_edgelist puts after each edge, and reports whether it is well formed.
func appendDictionary(r *draft.Record, text []byte) bool {
	for rest := text[1:]; len(scan.Trim(rest)) != 1 || scan.Trim(rest)[0] != '}'; {
		colon := endOfPythonValue(rest, ':')
		if colon < 0 || rest[colon] != ':' {
			return false
		}
		key := bytes.Trim(rest[:colon], ` '"`)
		rest = rest[colon+1:]
		end := endOfPythonValue(rest, ',')
		if end < 0 || rest[end] == ')' {
			return false
		}
		appendKey(r, key)
		r.Values = append(r.Values, pythonValue(rest[:end]))
		rest = bytes.TrimPrefix(rest[end:], []byte(","))
	}
	return true
}

func opensDictionary(text []byte) bool {
	return len(text) > 1 && text[0] == '{' && (text[1] == '\'' || text[1] == '}')
}

// pythonValue removes quotes, and the type that NumPy prints around a number.
func pythonValue(text []byte) []byte {
	text = scan.Trim(text)
	if open := bytes.IndexByte(text, '('); bytes.HasPrefix(text, []byte("np.")) && open > 0 {
		text = bytes.TrimSuffix(text[open+1:], []byte(")"))
	}
	return bytes.Trim(text, ` '"`)
}

// tupleLength returns the length of the Python tuple that text starts with, or 0.
func tupleLength(text []byte) int {
	const longest = 1000 // or a line of open brackets would take quadratic time
	inner := text[1:min(len(text), longest)]
	if end := endOfPythonValue(inner, ')'); end > 0 && bytes.IndexByte(inner[:end], ',') >= 0 {
		return end + 2
	}
	return 0
}

// appendKey avoids an allocation if the previous line had the same key at this position.
func appendKey(r *draft.Record, key []byte) {
	if n := len(r.Keys); n < cap(r.Keys) && r.Keys[:n+1][n] == string(key) {
		r.Keys = r.Keys[:n+1]
	} else {
		r.Keys = append(r.Keys, string(key))
	}
}

// endOfPythonValue returns the index of the first stop or closing bracket
// that is outside all quotes and brackets, or -1.
func endOfPythonValue(text []byte, stop byte) int {
	var openQuote byte
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case openQuote != 0:
			if c == openQuote {
				openQuote = 0
			}
		case c == '\'' || c == '"':
			openQuote = c
		case depth == 0 && (c == stop || c == '}' || c == ')'):
			return i
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		}
	}
	return -1
}
