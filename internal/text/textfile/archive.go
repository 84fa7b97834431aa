package textfile

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/capcover/capcover/remark"
)

const (
	tarMagicAt = 257
	// maxHeldBytes bounds what waits in memory, since only the end of an archive shows all its files.
	maxHeldBytes = 1 << 30
)

// notData matches the names of what stands beside the data in an archive: hidden files,
// notes, pictures, scripts, and KONECT's descriptions of a network.
var notData = regexp.MustCompile(`(?:^|/)(?:\.[^./]|__macosx/)|read[ _-]?me[^/]*$|/$|` +
	`(?:^|/)(?:(?:meta|ent)\.[^/]*|thumbs\.db|desktop\.ini|(?:licen[cs]e|copying|copyright|citation|authors|changelog|changes|notice|notes|manifest|\w+sums)(?:\.txt)?)$|` +
	`\.(?:md|rst|pdf|html?|docx?|rtf|bib|cff|png|jpe?g|gif|svg|py|ipynb|r|sh|md5|sha256)$`)

func isData(name string) bool { return !notData.MatchString(plainPath(name)) }

func plainPath(name string) string { return strings.ToLower(strings.ReplaceAll(name, `\`, "/")) }

// onlyFile returns the name of the one file of data in an archive.
func onlyFile(names []string) (string, error) {
	switch {
	case len(names) == 0:
		return "", errors.New("the archive holds nothing that looks like data; unpack it, and give the file to read")
	case len(names) > 1:
		return "", remark.New(remark.Ambiguous, "the archive holds several files that could be the one to read, such as %s and %s; unpack it, and give that one", Quote(names[0]), Quote(names[1]))
	case UnpackedName(names[0]) != names[0] || strings.EqualFold(path.Ext(names[0]), ".xlsx"):
		return "", fmt.Errorf("the archive holds %s, which is packed again; unpack the archive, and give that file", Quote(names[0]))
	}
	return names[0], nil
}

var officeParts = []string{"[content_types].xml", "xl/workbook.xml", "xl/workbook.bin", "mimetype"}

var errTooLarge = remark.New(remark.OverLimit, "this workbook or archive is larger than the limit of %d GiB; unpack it, or save its sheets as CSV", maxHeldBytes>>30)

// openZip returns nil for a workbook.
func (c *Content) openZip(r io.Reader) (io.Reader, error) {
	packed, err := io.ReadAll(io.LimitReader(r, maxHeldBytes+1))
	if err != nil {
		return nil, err
	}
	if len(packed) > maxHeldBytes {
		return nil, errTooLarge
	}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if archive == nil { // no name is used as a path, so none is unsafe
		return nil, fmt.Errorf("this workbook or zip archive is damaged or cut off: %w", err)
	}
	var names []string
	var member *zip.File
	for _, f := range archive.File {
		if slices.Contains(officeParts, plainPath(f.Name)) {
			c.Reader, c.IsWorkbook = bytes.NewReader(packed), true
			return nil, nil
		}
		if f.Mode()&(fs.ModeDir|fs.ModeSymlink) == 0 && f.UncompressedSize64 > 0 && isData(f.Name) { // not IsRegular: zip marks what it read from a pipe as a pipe
			member, names = f, append(names, f.Name)
		}
	}
	if c.Member, err = onlyFile(names); err != nil {
		return nil, err
	}

	const isEncrypted = 1
	content, err := member.Open()
	if member.Flags&isEncrypted != 0 || errors.Is(err, zip.ErrAlgorithm) {
		return nil, fmt.Errorf("%s has a password in the archive, or an unusual compression; unpack it first", Quote(member.Name))
	}
	return content, err
}

func (c *Content) openTar(r io.Reader) (io.Reader, error) {
	var names []string
	var member []byte
	archive := tar.NewReader(r)
	for header, err := archive.Next(); !errors.Is(err, io.EOF); header, err = archive.Next() {
		switch {
		case header == nil:
			return nil, err
		case header.Typeflag != tar.TypeReg && header.Typeflag != tar.TypeGNUSparse || header.Size == 0 || !isData(header.Name):
		case header.Size > maxHeldBytes:
			return nil, errTooLarge
		case names != nil:
			_, err = onlyFile(append(names, header.Name))
			return nil, err
		default:
			names = []string{header.Name}
			member, _ = io.ReadAll(archive) // Next repeats its error
		}
	}
	_, err := io.Copy(io.Discard, r) // the checksum of a compression comes last
	if err == nil {
		c.Member, err = onlyFile(names)
	}
	return bytes.NewReader(member), err
}
