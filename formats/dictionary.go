package formats

import "bytes"

// appendDictionary adds the entries of a Python dictionary, as NetworkX's
// write_edgelist puts after each edge, and reports whether it is well formed.
func appendDictionary(r *record, text []byte) bool {
	for rest := text[1:]; len(trim(rest)) != 1 || trim(rest)[0] != '}'; {
		colon := endOfPythonValue(rest)
		if colon < 0 || rest[colon] != ':' {
			return false
		}
		key := bytes.Trim(rest[:colon], ` '"`)
		rest = rest[colon+1:]
		end := endOfPythonValue(rest)
		if end < 0 || rest[end] == ')' {
			return false
		}
		appendKey(r, key)
		r.values = append(r.values, pythonValue(rest[:end]))
		rest = bytes.TrimPrefix(rest[end:], []byte(","))
	}
	return true
}

func opensDictionary(text []byte) bool {
	return len(text) > 1 && text[0] == '{' && (text[1] == '\'' || text[1] == '}')
}

// pythonValue removes quotes, and the type that NumPy prints around a number.
func pythonValue(text []byte) []byte {
	text = trim(text)
	if open := bytes.IndexByte(text, '('); bytes.HasPrefix(text, []byte("np.")) && open > 0 {
		text = bytes.TrimSuffix(text[open+1:], []byte(")"))
	}
	return bytes.Trim(text, ` '"`)
}

// tupleLength returns the length of the Python tuple that text starts with, or 0.
func tupleLength(text []byte) int {
	const longest = 1000 // or a line of open brackets would take quadratic time
	text = text[:min(len(text), longest)]
	for at := 0; at < len(text) && (at == 0 && text[0] == '(' || at > 0 && text[at] == ','); {
		length := endOfPythonValue(text[at+1:])
		if length < 0 {
			break
		}
		if text[at+1+length] == ')' && at > 0 {
			return at + length + 2
		}
		at += 1 + length
	}
	return 0
}

// appendKey reuses the string that the last line left in the same place.
func appendKey(r *record, key []byte) {
	if n := len(r.keys); n < cap(r.keys) && r.keys[:n+1][n] == string(key) {
		r.keys = r.keys[:n+1]
	} else {
		r.keys = append(r.keys, string(key))
	}
}

// endOfPythonValue returns the index of the first comma, colon or closing bracket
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
		case depth == 0 && (c == ',' || c == ':' || c == '}' || c == ')'):
			return i
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		}
	}
	return -1
}
