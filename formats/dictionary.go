package formats

import "bytes"

// appendDictionary adds the entries of a Python dictionary, as NetworkX's
// write_edgelist puts after each edge, and reports whether it is well formed.
func (r *record) appendDictionary(text []byte) bool {
	for rest := text[1:]; len(trim(rest)) != 1 || trim(rest)[0] != '}'; {
		colon := endOfPythonValue(rest)
		if colon < 0 || rest[colon] != ':' {
			return false
		}
		key := bytes.Trim(rest[:colon], ` '"`)
		rest = rest[colon+1:]
		end := endOfPythonValue(rest)
		if end < 0 {
			return false
		}
		r.appendKey(key)
		r.values = append(r.values, bytes.Trim(rest[:end], ` '"`))
		rest = bytes.TrimPrefix(rest[end:], []byte(","))
	}
	return true
}

// appendKey reuses the string that the last line left in the same place.
func (r *record) appendKey(key []byte) {
	if n := len(r.keys); n < cap(r.keys) && r.keys[:n+1][n] == string(key) {
		r.keys = r.keys[:n+1]
	} else {
		r.keys = append(r.keys, string(key))
	}
}

// endOfPythonValue returns the index of the first comma, colon or closing brace
// that is outside all quotes and brackets, or -1.
func endOfPythonValue(text []byte) int {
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
		case depth == 0 && (c == ',' || c == ':' || c == '}'):
			return i
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		}
	}
	return -1
}
