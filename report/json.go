package report

import (
	"io"
	"strconv"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/cell"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/textout"
)

// resultFormat names the version of the result file.
const resultFormat = "capcover/1"

// WriteJSON writes a result in the capcover/1 format, which docs/outputs.md
// defines. It streams, with one line for each vertex and each edge.
func WriteJSON(w io.Writer, in *instance.Instance, r instance.Result) error {
	r, err := checked(in, r)
	if err != nil {
		return err
	}
	return writeJSON(w, in, r)
}

func writeJSON(w io.Writer, in *instance.Instance, r instance.Result) error {
	out := &jsonWriter{Writer: textout.New(w), in: in, names: make([]string, in.NumVertices())}
	out.Put(`{"format": `, cell.Quote(resultFormat))
	out.input(r)
	out.field("algorithm", cell.Quote(r.Algorithm))
	out.field("status", cell.Quote(string(r.Status)))
	out.field("cost", cell.FigureIf(r.Cover != nil, r.Cost).JSON())
	out.field("lower_bound", cell.FigureIf(r.Status != instance.Infeasible, r.LowerBound).JSON())
	out.field("gap", cell.FigureIf(r.Cover != nil, r.Gap()).JSON())
	out.field("tolerance", number.Format(in.Tolerance()))
	out.field("proof", cell.Quote(string(r.Proof)))
	if r.Guarantee > 0 {
		out.field("guarantee", number.Format(r.Guarantee))
	}
	if r.Rows > 0 {
		out.field("rounds", strconv.Itoa(r.Rounds))
		out.field("rows", strconv.Itoa(r.Rows))
	}
	if r.Reason != "" {
		out.field("reason", cell.Quote(r.Reason))
	}
	out.field("seconds", number.Format(float64(r.Elapsed.Microseconds())/1e6))
	out.cover(r.Cover)
	out.certificate(r)
	out.Put("}\n")
	return out.Flush()
}

type jsonWriter struct {
	*textout.Writer
	in    *instance.Instance
	names []string // quoted on first use
}

func (w *jsonWriter) field(key, value string) { w.Put(",\n \"", key, `": `, value) }

// list writes an array of n items with a separator after each comma.
func (w *jsonWriter) list(n int, separator string, item func(i int)) {
	w.Put("[")
	for i := range n {
		if i > 0 {
			w.Put(",", separator)
		} else if separator != " " {
			w.Put(separator)
		}
		item(i)
	}
	w.Put("]")
}

func (w *jsonWriter) name(v instance.Vertex) string {
	if w.names[v] == "" {
		w.names[v] = cell.Quote(w.in.Name(v))
	}
	return w.names[v]
}

func (w *jsonWriter) vertices(vertices []instance.Vertex) {
	w.list(len(vertices), " ", func(i int) { w.Put(w.name(vertices[i])) })
}

func (w *jsonWriter) texts(texts []string) {
	w.list(len(texts), " ", func(i int) { w.Put(cell.Quote(texts[i])) })
}

func (w *jsonWriter) input(r instance.Result) {
	reading := readingOf(r)
	if r.Input == "" && len(r.InputFlags) == 0 && reading == nil {
		return
	}
	w.field("input", `{"name": `+cell.Quote(r.Input)+`, "flags": `)
	w.texts(r.InputFlags)
	for _, list := range reading {
		w.Put(",\n  \"", list.key, `": `)
		w.texts(list.Lines)
	}
	w.Put("}")
}

func (w *jsonWriter) cover(cover *instance.Cover) {
	if cover == nil {
		cover = &instance.Cover{}
	}
	p := planOf(w.in, cover)
	w.field("copies", "")
	w.list(len(p.open), "\n  ", func(i int) {
		v := p.open[i]
		stock := p.stock(v)
		w.Put(`{"vertex": `, w.name(v), `, "copies": `, stock[0], `, "load": `, w.in.FormatAmount(p.loads[v]))
		if p.owns {
			w.Put(`, "owned": `, stock[1], `, "to_buy": `, stock[2])
		}
		w.Put("}")
	})
	w.field("assignment", "")
	w.list(len(cover.Assignment), "\n  ", func(e int) {
		w.Put(`{"edge": `)
		w.vertices(w.in.Ends(instance.Edge(e)))
		if name := w.in.EdgeName(instance.Edge(e)); name != "" {
			w.Put(`, "name": `, cell.Quote(name))
		}
		w.Put(`, "to": `, w.name(cover.Assignment[e]), "}")
	})
}

func (w *jsonWriter) certificate(r instance.Result) {
	if r.Prices != nil {
		w.field("prices", "")
		w.list(len(r.Prices), " ", func(e int) { w.Put(number.Format(r.Prices[e])) })
	}
	if len(r.Cliques) > 0 {
		w.field("cliques", "")
		w.list(len(r.Cliques), "\n  ", func(i int) {
			w.Put(`{"vertices": `)
			w.vertices(r.Cliques[i].Vertices)
			w.Put(`, "price": `, number.Format(r.Cliques[i].Price), "}")
		})
	}
	if s := r.Shortage; s != nil {
		w.field("shortage", `{"vertices": `)
		w.vertices(s.Vertices)
		w.Put(`, "edges": `)
		w.list(len(s.Edges), " ", func(i int) { w.Put(strconv.Itoa(int(s.Edges[i]) + 1)) })
		if w.in.HasEdgeNames() {
			w.Put(`, "names": `)
			w.list(len(s.Edges), " ", func(i int) { w.Put(cell.Words(w.in.EdgeName(s.Edges[i])).JSON()) })
		}
		w.Put("}")
	}
}
