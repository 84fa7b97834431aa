package textfile

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
)

const (
	tarMagicAt = 257
	// maxZipBytes bounds an archive that is held in memory, since its index is at its end.
	maxZipBytes = 1 << 30
	// mostListed bounds the names that are kept for a message.
	mostListed = 8
)

// A listing sorts the files of an archive by their names.
type listing struct {
	data, notes []string // the first few of each
	dataFiles   int
}

var (
	noteNames      = strings.Fields("license licence copying copyright citation authors changelog changes notice notes manifest md5sums sha256sums checksums")
	noteExtensions = strings.Fields(".md .rst .pdf .html .htm .doc .docx .rtf .bib .cff .png .jpg .jpeg .gif .svg .py .ipynb .r .sh .md5 .sha256")
)

// add reports whether the file is one of data.
func (l *listing) add(name string, isEmpty bool) bool {
	parts := strings.Split(strings.ToLower(strings.ReplaceAll(name, `\`, "/")), "/")
	base := parts[len(parts)-1]
	isJunk := func(part string) bool {
		return strings.HasPrefix(part, ".") && part != "." && part != ".." || part == "__macosx" || part == "thumbs.db" || part == "desktop.ini"
	}
	switch {
	case base == "" || slices.ContainsFunc(parts, isJunk):
		return false
	case isEmpty, strings.Contains(strings.NewReplacer("_", "", " ", "", "-", "").Replace(base), "readme"),
		slices.Contains(noteNames, strings.TrimSuffix(base, ".txt")), slices.Contains(noteExtensions, path.Ext(base)),
		strings.HasPrefix(base, "meta."), strings.HasPrefix(base, "ent."): // as KONECT describes a network
		if len(l.notes) < mostListed {
			l.notes = append(l.notes, Quote(name))
		}
		return false
	}
	if l.dataFiles++; len(l.data) < mostListed {
		l.data = append(l.data, Quote(name))
	}
	return true
}

// check is an error unless there is just one file of data.
func (l *listing) check() error {
	switch {
	case l.dataFiles > 1:
		names := strings.Join(l.data, ", ")
		if l.dataFiles > len(l.data) {
			names += ", ..."
		}
		return fmt.Errorf("the archive holds %d files that could be the one to read (%s); unpack it, and give that one", l.dataFiles, names)
	case l.dataFiles == 1:
		return nil
	case len(l.notes) > 0:
		return fmt.Errorf("the archive holds only what is empty or seems to be no data (%s); unpack it, and give the file to read", strings.Join(l.notes, ", "))
	}
	return errors.New("the archive holds no file")
}

// openZip returns nil for a workbook.
func (c *Content) openZip(r io.Reader) (io.Reader, error) {
	packed, err := io.ReadAll(io.LimitReader(r, maxZipBytes+1))
	if err != nil {
		return nil, err
	}
	if len(packed) > maxZipBytes {
		return nil, fmt.Errorf("this workbook or zip archive is larger than the limit of %d GiB; unpack it, or save its sheets as CSV", maxZipBytes>>30)
	}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if archive == nil { // no name is used as a path, so none is unsafe
		return nil, fmt.Errorf("this workbook or zip archive is damaged or cut off: %w", err)
	}
	var files listing
	var member *zip.File
	for _, f := range archive.File {
		if isOfficePart(f.Name) {
			c.Reader, c.IsWorkbook = bytes.NewReader(packed), true
			return nil, nil
		}
		if f.Mode()&(fs.ModeDir|fs.ModeSymlink) == 0 && files.add(f.Name, f.UncompressedSize64 == 0) { // not IsRegular: zip marks what it read from a pipe as a pipe
			member = f
		}
	}
	if err := files.check(); err != nil {
		return nil, err
	}
	c.Member, c.Skipped = member.Name, append(c.Skipped, files.notes...)

	const isEncrypted, bzip2Method = 1, 12
	archive.RegisterDecompressor(bzip2Method, func(r io.Reader) io.ReadCloser { return io.NopCloser(bzip2.NewReader(r)) })
	content, err := member.Open()
	if member.Flags&isEncrypted != 0 || errors.Is(err, zip.ErrAlgorithm) {
		return nil, fmt.Errorf("%s has a password in the archive, or an unusual compression; unpack it first", Quote(member.Name))
	}
	return content, err
}

func isOfficePart(name string) bool {
	name = strings.ToLower(strings.ReplaceAll(name, `\`, "/"))
	return slices.Contains([]string{"[content_types].xml", "xl/workbook.xml", "xl/workbook.bin", "mimetype"}, name)
}

// A tarMember is the first file of data in a tar archive. Only at its end does the
// stream show whether there is another.
type tarMember struct {
	archive *tar.Reader
	stream  io.Reader
	files   listing
	ended   error // io.EOF, or what is wrong with the rest
}

func (c *Content) openTar(r io.Reader) (io.Reader, error) {
	m := &tarMember{archive: tar.NewReader(r), stream: r}
	name, err := m.next()
	if errors.Is(err, io.EOF) {
		err = m.files.check()
	}
	c.Member, c.tars = name, append(c.tars, m)
	return m, err
}

// next goes to a file of data.
func (m *tarMember) next() (name string, err error) {
	for {
		header, err := m.archive.Next()
		if header == nil {
			return "", err
		}
		isFile := header.Typeflag == tar.TypeReg || header.Typeflag == tar.TypeGNUSparse
		if isFile && m.files.add(header.Name, header.Size == 0) {
			return header.Name, nil
		}
	}
}

func (m *tarMember) Read(p []byte) (n int, err error) {
	if m.ended != nil {
		return 0, m.ended
	}
	if n, err = m.archive.Read(p); errors.Is(err, io.EOF) {
		m.finish()
		err = m.ended
	}
	return n, err
}

func (m *tarMember) finish() {
	for m.ended == nil {
		if _, m.ended = m.next(); errors.Is(m.ended, io.EOF) {
			_, err := io.Copy(io.Discard, m.stream) // the checksum of a compression comes last
			m.ended = cmp.Or(err, m.files.check(), io.EOF)
		}
	}
}

// Finish looks through the rest of a tar archive, however much of the content was
// read. Its error goes before any in the content, which may be the wrong file.
func (c *Content) Finish() error {
	for _, m := range slices.Backward(c.tars) {
		if m.finish(); !errors.Is(m.ended, io.EOF) {
			return m.ended
		}
		c.Skipped = append(c.Skipped, m.files.notes...)
	}
	c.tars = nil
	return nil
}
