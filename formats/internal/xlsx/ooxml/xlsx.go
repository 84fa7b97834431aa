// Package ooxml gives the cells of a workbook as they are stored and as they are shown.
package ooxml

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/capcover/capcover/internal/text/textfile"
)

// maxWorkbookBytes bounds a workbook, packed and unpacked, since all of it is
// held in memory. A full sheet of three columns unpacks to about 150 MiB.
const maxWorkbookBytes = 1 << 30

// A Workbook is an open .xlsx file.
type Workbook struct {
	Sheets []*Sheet // those that have cells

	packedBytes int64
	book        *excelize.File
	strings     []string // the texts that cells share
	formats     numberFormats
	// awaitsCalculation is set if the program that wrote the file asks for its
	// formulas to be worked out on opening.
	awaitsCalculation bool
}

// Open reads a workbook, and the first so many filled rows of each sheet.
func Open(r io.Reader, topRows int) (*Workbook, error) {
	packed, err := io.ReadAll(io.LimitReader(r, maxWorkbookBytes+1))
	if err != nil {
		return nil, textfile.Explain(err)
	}
	if err := checkArchive(packed); err != nil {
		return nil, err
	}
	w := &Workbook{packedBytes: int64(len(packed))}
	if err := withoutPanic(func() error { return w.open(packed, topRows) }); err != nil {
		return nil, fmt.Errorf("the workbook is damaged: %w", err)
	}
	return w, nil
}

// withoutPanic is for calls of excelize, which trusts the indexes in a file.
func withoutPanic(call func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	return call()
}

// checkArchive refuses, before anything is unpacked, what is too large or is no workbook.
func checkArchive(packed []byte) error {
	errTooLarge := fmt.Errorf("the workbook is larger, or unpacks to more, than the limit of %d GiB; save its sheets as CSV", maxWorkbookBytes>>30)
	if len(packed) > maxWorkbookBytes {
		return errTooLarge
	}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return fmt.Errorf("this workbook or zip archive is damaged or cut off: %w", err)
	}
	has := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.ReplaceAll(f.Name, `\`, "/") == name })
	}
	switch {
	case has(workbookPart):
	case has("xl/workbook.bin"):
		return errors.New("this is a binary .xlsb workbook, which capcover cannot read; save it as .xlsx or CSV")
	case has("mimetype") && has("content.xml"):
		return errors.New("this is an OpenDocument file such as .ods, which capcover cannot read; save it as .xlsx or CSV")
	default:
		return errors.New("this is a zip archive, but no .xlsx workbook; unpack it, and give the file that holds the graph")
	}
	// Package zip fails on a part that is longer than it is declared to be.
	var unpacked uint64
	for _, f := range archive.File {
		if unpacked += min(f.UncompressedSize64, maxWorkbookBytes+1); unpacked > maxWorkbookBytes {
			return errTooLarge
		}
	}
	if textfile.CheckUnpacked(int64(len(packed)), int64(unpacked)) != nil {
		return fmt.Errorf("the workbook unpacks to %d times its size, which is over the limit; save its sheets as CSV", unpacked/uint64(len(packed)))
	}
	return nil
}

const (
	workbookPart      = "xl/workbook.xml"
	relationshipsPart = "xl/_rels/workbook.xml.rels"
)

func (w *Workbook) open(packed []byte, topRows int) (err error) {
	// With the two limits equal, excelize makes no temporary file, and there is nothing to close.
	limits := excelize.Options{UnzipSizeLimit: maxWorkbookBytes, UnzipXMLSizeLimit: maxWorkbookBytes}
	if w.book, err = excelize.OpenReader(bytes.NewReader(packed), limits); err != nil {
		return err
	}
	calculation, err := w.book.GetCalcProps()
	if err != nil {
		return err
	}
	w.awaitsCalculation = calculation.FullCalcOnLoad != nil && *calculation.FullCalcOnLoad
	w.formats.book = w.book
	if err := w.listSheets(); err != nil || len(w.Sheets) == 0 {
		return err
	}
	if err := w.loadStrings(w.Sheets[0].Name); err != nil {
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

func (w *Workbook) part(name string) []byte {
	stored, _ := w.book.Pkg.Load(name)
	content, _ := stored.([]byte)
	return content
}

func (w *Workbook) listSheets() error {
	var links struct {
		List []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := xml.Unmarshal(w.part(relationshipsPart), &links); err != nil {
		return fmt.Errorf("%s: %w", relationshipsPart, err)
	}
	parts := make(map[string]string) // by the id of a link; empty for a chart or the like
	for _, link := range links.List {
		target, absolute := strings.CutPrefix(strings.ReplaceAll(link.Target, `\`, "/"), "/")
		if !absolute {
			target = path.Join(path.Dir(workbookPart), target)
		}
		if path.Base(link.Type) != "worksheet" {
			target = ""
		}
		parts[link.ID] = target
	}
	for _, listed := range w.book.WorkBook.Sheets.Sheet {
		part, linked := parts[listed.ID]
		if linked && part == "" {
			continue
		}
		hidden := listed.State != "" && listed.State != "visible"
		w.Sheets = append(w.Sheets, &Sheet{workbook: w, Name: listed.Name, Hidden: hidden, content: w.part(part)})
	}
	return nil
}

// loadStrings has excelize read the shared texts, which it does for the first row that it is asked for.
func (w *Workbook) loadStrings(sheetName string) error {
	rows, err := w.book.Rows(sheetName)
	if err != nil {
		return err
	}
	if _, err := rows.Columns(); err != nil {
		return err
	}
	w.strings = make([]string, len(w.book.SharedStrings.SI))
	for i, item := range w.book.SharedStrings.SI {
		w.strings[i] = string(textfile.Trim([]byte(item.String())))
	}
	return rows.Close()
}
