package report

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"sync"

	"github.com/capcover/capcover/internal/text/spell"
)

var (
	//go:embed page/*.html
	pageFiles embed.FS
	//go:embed page/style.css
	pageStyle string

	pageTemplates = sync.OnceValue(func() *template.Template { return template.Must(template.ParseFS(pageFiles, "page/*.html")) })
)

// A page abridges a name or a note beyond so many characters.
const longestName, longestNote = 200, 1000

// A page is a web page that needs no other file. It has one of the three bodies.
type page struct {
	Title, Subtitle string
	Input, Flags    string // of a result, if it records them
	Mood            string // the class of the title: good, bad or none
	Result          *resultBody
	Comparison      *comparisonBody
	Solves          *solvesBody
}

func (p page) write(w io.Writer) error { return pageTemplates().ExecuteTemplate(w, "frame", p) }

func (page) Style() template.CSS { return template.CSS(pageStyle) }

// Policy allows the page's own style sheet, and no script or request at all.
func (page) Policy() string {
	hash := sha256.Sum256([]byte(pageStyle))
	return "default-src 'none'; base-uri 'none'; form-action 'none'; style-src 'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'"
}

type pageTable struct {
	Head []string
	Rows []pageRow
}

type pageRow struct {
	Cells []string
	Bad   bool
}

// onPage takes the first row as the header. bad, which may be nil, says which of the others,
// counted from 0, to show in red.
func onPage(t spell.Table, bad func(row int) bool) pageTable {
	shown := pageTable{Head: t[0]}
	for i, cells := range t[1:] {
		row := pageRow{Bad: bad != nil && bad(i)}
		for _, text := range cells {
			row.Cells = append(row.Cells, spell.Legible(text, longestName))
		}
		shown.Rows = append(shown.Rows, row)
	}
	return shown
}
