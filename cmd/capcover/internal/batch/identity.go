package batch

import (
	"crypto/sha256"
	"encoding/base32"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/capcover/capcover/instance"
)

const (
	stdinPath = "-"
	// StdinName stands for the file "-" in messages and tables.
	StdinName = "standard input"
)

// FileName is a path as rows and results give it. JSON cannot hold bytes that are not
// UTF-8, so they are spelled out.
func FileName(path string) string {
	if path == stdinPath {
		return StdinName
	}
	var name strings.Builder
	for path != "" {
		r, size := utf8.DecodeRuneInString(path)
		if r == utf8.RuneError && size == 1 {
			fmt.Fprintf(&name, "%%%02X", path[0])
		} else {
			name.WriteRune(r)
		}
		path = path[size:]
	}
	return name.String()
}

// instanceName names a graph of a file, or the whole file if graph is 0.
func instanceName(path string, graph int) string {
	// A file called a#2 must not pass for the second graph of a file called a.
	if other, _ := splitName(path); graph == 0 && (other == path || !exists(other)) {
		return FileName(path)
	}
	return fmt.Sprintf("%s#%d", FileName(path), max(1, graph))
}

// splitName takes a last #N off a name.
func splitName(name string) (file string, graph int) {
	at := strings.LastIndexByte(name, '#')
	if graph, err := strconv.Atoi(name[at+1:]); at > 0 && err == nil && graph > 0 {
		return name[:at], graph
	}
	return name, 0
}

// isStream reports whether a name, such as that of a shell's <(command), may mean
// another instance in each run.
func isStream(name string) bool {
	file, _ := splitName(name)
	return file == StdinName || file == "/dev/stdin" || strings.HasPrefix(file, "/dev/fd/") || strings.HasPrefix(file, "/proc/self/fd/")
}

// A key is the same for all spellings of a name: a, ./a and the absolute path.
type key string

// A keyer returns the key of a name. It does not look at the file, which may be
// on another machine.
type keyer func(name string) key

func newKeyer() keyer {
	folder, _ := os.Getwd() // without it, relative names still match each other
	here := FileName(folder)
	return func(name string) key {
		if filepath.IsAbs(name) {
			return key(filepath.Clean(name))
		}
		return key(filepath.Join(here, name))
	}
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// fingerprint hashes all of an instance, so it is the same whatever the format and
// the flags that gave it. Saved rows hold it: if it changes, none can be resumed.
func fingerprint(in *instance.Instance) string {
	hash := sha256.New()
	piece := fmt.Appendf(nil, "%d %d\n", in.NumVertices(), in.NumEdges())
	hash.Write(piece)
	for v := range instance.Vertex(in.NumVertices()) {
		piece = fmt.Appendf(piece[:0], "%d %s %b %s", len(in.Name(v)), in.Name(v), in.Weight(v), in.FormatAmount(in.Capacity(v)))
		if copies, limited := in.MaxCopies(v); limited {
			piece = fmt.Appendf(piece, " %d", copies)
		}
		if in.LeastCopies(v) > 0 {
			piece = fmt.Appendf(piece, " least %d %d", in.MinCopies(v), in.Owned(v))
		}
		hash.Write(append(piece, '\n'))
	}
	for e := range instance.Edge(in.NumEdges()) {
		piece = binary.AppendUvarint(piece[:0], uint64(len(in.Ends(e))))
		for _, v := range in.Ends(e) {
			piece = binary.AppendUvarint(piece, uint64(v))
		}
		piece = append(piece, in.FormatAmount(in.Demand(e))...)
		hash.Write(append(piece, '\n'))
	}
	// A spreadsheet would take some hexadecimal hashes for numbers.
	return base32.StdEncoding.EncodeToString(hash.Sum(nil)[:10])
}
