package formats_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

// A packing puts files, given as a name and a text each, into one. A compression takes only the first.
type packing func(tb testing.TB, files ...string) string

func packWith(tb testing.TB, pack func(io.Writer) error) string {
	tb.Helper()
	var packed bytes.Buffer
	if err := pack(&packed); err != nil {
		tb.Fatal(err)
	}
	return packed.String()
}

func compression[W io.WriteCloser](open func(io.Writer) (W, error)) packing {
	return func(tb testing.TB, files ...string) string {
		tb.Helper()
		return packWith(tb, func(out io.Writer) error {
			w, err := open(out)
			if err == nil {
				_, err = io.WriteString(w, files[1])
			}
			return errors.Join(err, w.Close())
		})
	}
}

var (
	asGzip = compression(func(w io.Writer) (*gzip.Writer, error) { return gzip.NewWriter(w), nil })
	asXZ   = compression(xz.NewWriter)
	asZstd = compression(func(w io.Writer) (*zstd.Encoder, error) { return zstd.NewWriter(w) })
)

func asZip(tb testing.TB, files ...string) string {
	tb.Helper()
	return packWith(tb, func(out io.Writer) error {
		archive := zip.NewWriter(out)
		for i := 0; i < len(files); i += 2 {
			w, err := archive.Create(files[i])
			if err != nil {
				return err
			}
			if _, err := io.WriteString(w, files[i+1]); err != nil {
				return err
			}
		}
		return archive.Close()
	})
}

func asTar(tb testing.TB, files ...string) string {
	tb.Helper()
	return packWith(tb, func(out io.Writer) error {
		archive := tar.NewWriter(out)
		for i := 0; i < len(files); i += 2 {
			if err := archive.WriteHeader(&tar.Header{Name: files[i], Size: int64(len(files[i+1]))}); err != nil {
				return err
			}
			if _, err := io.WriteString(archive, files[i+1]); err != nil {
				return err
			}
		}
		return archive.Close()
	})
}

func (outer packing) around(inner packing) packing {
	return func(tb testing.TB, files ...string) string {
		tb.Helper()
		return outer(tb, "inner", inner(tb, files...))
	}
}

var (
	archives = map[string]packing{"g.zip": asZip, "g.tar": asTar, "g.tar.xz": asXZ.around(asTar), "g.tzst": asZstd.around(asTar)}
	packings = map[string]packing{"g.xz": asXZ, "g.zst": asZstd, "g.zip": asZip, "g.tar.xz": asXZ.around(asTar)}
)

const packedEdges = "from,to\na,b\nb,c\n"

func TestPackedFilesAreRead(t *testing.T) {
	for name, pack := range packings {
		runCases(t, name, []readCase{{name: name, text: pack(t, "g.csv", packedEdges), table: pack(t, "v.csv", "id,weight\na,2\nb,3\nc,4\n"), want: "a:2 b:3 c:4 | a-b b-c"}})
	}
	runCases(t, "g.csv.gz", []readCase{{name: "compressed twice", text: asGzip.around(asGzip)(t, "", packedEdges), want: "a b c | a-b b-c"}})
	runCases(t, "g.sif.xz", []readCase{{name: "the extension within", text: asXZ(t, "", "a b c\n"), want: "a c | a-c", format: formats.SIF}})
}

func TestAnArchiveHoldsOneGraph(t *testing.T) {
	for name, pack := range archives {
		runCases(t, name, []readCase{
			{name: "the member's extension", text: pack(t, "g.sif", "a b c\n"), want: "a c | a-c", format: formats.SIF},
			{name: "compressed within", text: pack(t, "g.sif.gz", gzipped(t, "a b c\n")), at: name + ":0", code: remark.Unreadable, err: `"g.sif.gz", which is packed again`},
			{name: "a workbook within", text: pack(t, "g.xlsx", edgeBook(edgeRows)), at: name + ":0", code: remark.Unreadable, err: `packed again`},
			{name: "macOS", text: pack(t, "./d/", "", "./d/._g.csv", "\x00\x05", "./d/g.csv", packedEdges, "__MACOSX/d/g.csv", "\x00", "d/.DS_Store", "\x00"), want: "a b c | a-b b-c"},
			{name: "notes", text: pack(t, "Read_Me.txt", "x y\n", "citations.csv", packedEdges, "LICENSE", "free", "g.png", "\x89PNG"), want: "a b c | a-b b-c"},
			{name: "two graphs", text: pack(t, "a.csv", packedEdges, "b.csv", packedEdges), at: name + ":0", code: remark.Ambiguous, err: `"a.csv" and "b.csv"`},
			{name: "a long bad file first", text: pack(t, "a.json", strings.Repeat("{,", 100_000), "b.csv", packedEdges), at: name + ":0", code: remark.Ambiguous, err: `"a.json"`},
			{name: "two files and a chosen graph", text: pack(t, "a.g6", strings.Repeat("Bg\n", 100_000), "b.g6", "Bg\n"), opts: formats.Options{Graph: 1}, at: name + ":0", code: remark.Ambiguous, err: `"b.g6"`},
			{name: "no graph", text: pack(t, "README", "x y\n", "g.csv", ""), at: name + ":0", code: remark.Unreadable, err: `nothing that looks like data`},
			{name: "a fault within", text: pack(t, "g.csv", packedEdges+"c\n"), at: name + ":4", err: "two ends"},
		})
	}
	runCases(t, "g.zip", []readCase{{name: "empty", text: asZip(t), at: "g.zip:0", code: remark.Unreadable, err: "nothing that looks like data"}})
}

func TestPackedFilesAreNeverReadWhenDamaged(t *testing.T) {
	for name, pack := range packings {
		packed := pack(t, "g.csv", packedEdges)
		const longestMagic = 6
		for at := longestMagic; at < len(packed); at++ {
			if _, err := formats.Read(strings.NewReader(packed[:at]), name, formats.Options{CapacityOptional: true}); err == nil || !strings.Contains(err.Error(), "cut off") {
				t.Errorf("%s, cut after %d of %d bytes: got %v", name, at, len(packed), err)
			}
			changed := packed[:at] + string([]byte{packed[at] ^ 1}) + packed[at+1:]
			if file, err := formats.Read(strings.NewReader(changed), name, formats.Options{CapacityOptional: true}); err == nil && summary(file.Instance) != "a b c | a-b b-c" {
				t.Errorf("%s, changed at byte %d: read %s", name, at, summary(file.Instance))
			}
		}
	}
}

func TestEveryPackingHasTheSameLimit(t *testing.T) {
	flood := packedEdges + strings.Repeat(strings.Repeat(" ", 1023)+"\n", 17<<10)
	for name, pack := range packings {
		_, err := formats.Read(strings.NewReader(pack(t, "g.csv", flood)), name, formats.Options{})
		readCase{at: name + ":0", err: "limit of 200 times its size"}.checkError(t, err)
	}
	vast := packWith(t, func(out io.Writer) error {
		return tar.NewWriter(out).WriteHeader(&tar.Header{Name: "g.csv", Size: 1<<30 + 1})
	})
	onion := packedEdges
	for range 5 {
		onion = asZip(t, "g.zip", onion)
	}
	runCases(t, "g", []readCase{
		{name: "a vast member", text: vast, at: "g:0", code: remark.OverLimit, err: "1 GiB"},
		{name: "layers", text: onion, at: "g:0", code: remark.Unreadable, err: `packed again`},
		{name: "a flood that is skipped", text: gzipped(t, asTar(t, "g.csv", packedEdges, "README", flood)), at: "g:0", err: "limit of 200 times"},
	})
}

func TestLargeWindows(t *testing.T) {
	// The header of the first block has the size of the dictionary in byte 16, and then a checksum.
	withDictionary := func(code byte) string {
		packed := []byte(asXZ(t, "", "a b\n"))
		packed[16] = code
		binary.LittleEndian.PutUint32(packed[20:], crc32.ChecksumIEEE(packed[12:20]))
		return string(packed)
	}
	runCases(t, "g", []readCase{
		{name: "xz -9", text: withDictionary(28), want: "a b | a-b"},
		{name: "xz, whose window is touched only as it fills", text: strings.Repeat(asXZ(t, "", "# a\n"), 3) + withDictionary(31), want: "a b | a-b"},
		{name: "zstd", text: "\x28\xb5\x2f\xfd\x00\x90\x21\x00\x00a b\n", at: "g:0", err: "limit of 128 MiB"},
	})
}

func FuzzArchives(f *testing.F) {
	files := []string{"g.csv", packedEdges, "README", "a path"}
	fuzzFormat(f, "", asZip(f, files...), asTar(f, files...), asXZ(f, files...), asZstd(f, files...))
}
