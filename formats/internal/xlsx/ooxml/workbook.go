// Package ooxml gives the cells of a workbook as they are stored and as they are
// shown, after ECMA-376, Office Open XML File Formats.
//
// The library excelize is only the tests' oracle. Linking it slows the start of
// every command by milliseconds, and a deeply nested part takes it hundreds of
// megabytes. Its row iterator hides a cell's type and takes a fault in the XML for
// the end of the sheet, while its other methods allocate for every empty cell.
package ooxml

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/formats/internal/scan"
	"github.com/capcover/capcover/internal/text/textfile"
)

// maxWorkbookBytes bounds an unpacked workbook, since its cells are
// held in memory. A full sheet of three columns unpacks to about 150 MiB.
const maxWorkbookBytes = 1 << 30

// A Workbook is an open .xlsx file.
type Workbook struct {
	Sheets []*Sheet // those that have cells

	packedBytes int64
	parts       map[string]*zip.File // by name, in lower case
	strings     []string             // the texts that cells share
	formats     []numberFormat       // by style
	// awaitsCalculation is set if the program that wrote the file asks for its
	// formulas to be worked out on opening.
	awaitsCalculation bool
}

// Open reads a workbook, and the first topRows filled rows of each sheet.
func Open(packed *bytes.Reader, topRows int) (*Workbook, error) {
	w := &Workbook{packedBytes: packed.Size(), parts: make(map[string]*zip.File)}
	if err := w.listParts(packed); err != nil {
		return nil, err
	}
	if err := w.open(topRows); err != nil {
		return nil, fmt.Errorf("the workbook is damaged: %w", err)
	}
	return w, nil
}

// listParts refuses, before anything is unpacked, what is too large or is no workbook.
func (w *Workbook) listParts(packed *bytes.Reader) error {
	archive, err := zip.NewReader(packed, w.packedBytes)
	if err != nil {
		return fmt.Errorf("this workbook or zip archive is damaged or cut off: %w", err)
	}
	var unpacked uint64 // package zip fails on a part that is longer than it is declared to be
	for _, f := range archive.File {
		w.parts[strings.ToLower(strings.ReplaceAll(f.Name, `\`, "/"))] = f
		unpacked += min(f.UncompressedSize64, maxWorkbookBytes+1)
	}
	switch {
	case w.parts[workbookPart] != nil:
	case w.parts["xl/workbook.bin"] != nil:
		return errors.New("this is a binary .xlsb workbook, which capcover cannot read; save it as .xlsx or CSV")
	case w.parts["mimetype"] != nil && w.parts["content.xml"] != nil:
		return errors.New("this is an OpenDocument file such as .ods, which capcover cannot read; save it as .xlsx or CSV")
	default:
		return errors.New("this is a zip archive, but no .xlsx workbook; unpack it, and give the file that holds the graph")
	}
	if unpacked > maxWorkbookBytes {
		return fmt.Errorf("the workbook unpacks to more than the limit of %d GiB; save its sheets as CSV", maxWorkbookBytes>>30)
	}
	if textfile.CheckUnpacked(w.packedBytes, int64(unpacked)) != nil {
		return fmt.Errorf("the workbook unpacks to %d times its size, which is over the limit; save its sheets as CSV", unpacked/uint64(w.packedBytes))
	}
	return nil
}

const workbookPart = "xl/workbook.xml"

func (w *Workbook) open(topRows int) error {
	if err := cmp.Or(w.listSheets(), w.loadFormats(), w.walkPart("xl/sharedStrings.xml", w.addString)); err != nil {
		return err
	}
	for _, s := range w.Sheets {
		if err := s.scan(topRows); err != nil {
			return fmt.Errorf("sheet %s: %w", textfile.Quote(s.Name), err)
		}
	}
	w.Sheets = slices.DeleteFunc(w.Sheets, func(s *Sheet) bool { return len(s.Rows) == 0 })
	return nil
}

func (w *Workbook) listSheets() error {
	parts := make(map[string]string) // by the id of a link; empty for a chart or the like
	err := w.walkPart("xl/_rels/workbook.xml.rels", func(_ *decoder, link element) error {
		target, absolute := strings.CutPrefix(strings.ReplaceAll(link.attribute("Target"), `\`, "/"), "/")
		if !absolute {
			target = path.Join(path.Dir(workbookPart), target)
		}
		if path.Base(link.attribute("Type")) != "worksheet" {
			target = ""
		}
		parts[link.attribute("Id")] = target
		return nil
	})
	return cmp.Or(err, w.walkPart(workbookPart, func(_ *decoder, e element) error {
		switch part, linked := parts[e.attribute("id")]; {
		case e.Name.Local == "calcPr":
			w.awaitsCalculation, _ = strconv.ParseBool(e.attribute("fullCalcOnLoad"))
		case e.Name.Local == "sheet" && (part != "" || !linked):
			hidden := cmp.Or(e.attribute("state"), "visible") != "visible"
			w.Sheets = append(w.Sheets, &Sheet{workbook: w, Name: e.attribute("name"), Hidden: hidden, part: part})
		}
		return nil
	}))
}

func (w *Workbook) addString(d *decoder, e element) error {
	if e.Name.Local != "si" {
		return nil
	}
	stored, err := d.cellContent()
	w.strings = append(w.strings, unescapeCellText(stored.value))
	return err
}

// walkPart streams the XML of a part. One that is missing has no elements.
func (w *Workbook) walkPart(name string, visit visitor) error {
	part := w.parts[strings.ToLower(name)]
	if part == nil {
		return nil
	}
	content, err := part.Open()
	if err != nil {
		return err
	}
	defer content.Close() //nolint:errcheck // it was only read
	d := &decoder{content: content}
	d.Decoder = xml.NewDecoder(d)
	d.CharsetReader = func(charset string, r io.Reader) (io.Reader, error) { return textfile.NewText(r, charset) }
	if err := d.walk(visit); !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

// A decoder refuses deep nesting and tags of very many attributes, for which an
// [xml.Decoder] takes fifty times the size of its input.
type decoder struct {
	*xml.Decoder
	content    io.Reader
	depth      int
	equalSigns int    // read since the last token; each may be an attribute
	value      []byte // the text of the last elements <v> and <t>
}

// mostEqualSigns is more than fit in a cell.
const mostAttributes, mostEqualSigns = 1000, 100_000

var errAttributes = fmt.Errorf("an XML tag has more than the limit of %d attributes", mostAttributes)

// Read stops a vast tag before the [xml.Decoder] has gathered it.
func (d *decoder) Read(p []byte) (int, error) {
	n, err := d.content.Read(p)
	if d.equalSigns += bytes.Count(p[:n], []byte("=")); d.equalSigns > mostEqualSigns {
		return 0, errAttributes
	}
	return n, err
}

// A visitor may walk the element itself. Otherwise it is given those inside it too.
type visitor func(*decoder, element) error

type element xml.StartElement

func (e element) attribute(name string) string {
	for _, attribute := range e.Attr {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

// walk reads to the end of the element that has just started.
func (d *decoder) walk(visit visitor) error {
	for depth, inValue := d.depth, false; d.depth >= depth; {
		token, err := d.Token()
		d.equalSigns = 0
		switch token := token.(type) {
		case xml.StartElement:
			if d.depth++; d.depth > scan.MaxNesting {
				return fmt.Errorf("the XML is nested deeper than the limit of %d", scan.MaxNesting)
			}
			if len(token.Attr) > mostAttributes {
				return errAttributes
			}
			inValue, err = token.Name.Local == "v" || token.Name.Local == "t", visit(d, element(token))
		case xml.EndElement:
			d.depth, inValue = d.depth-1, false
		case xml.CharData:
			if inValue {
				d.value = append(d.value, token...)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (d *decoder) skip() error {
	kept := d.value
	defer func() { d.value = kept }()
	return d.walk(func(*decoder, element) error { return nil })
}
