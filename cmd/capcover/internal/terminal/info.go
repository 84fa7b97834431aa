package terminal

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
)

// info is what was understood of a file. A nil span has nothing to describe.
type info struct {
	Format     formats.Format `json:"format"`
	Graph      int            `json:"graph"`
	Graphs     *int           `json:"graphs"`
	Vertices   int            `json:"vertices"`
	Edges      int            `json:"edges"`
	Loops      int            `json:"loops"`
	Hyperedges int            `json:"hyperedges"`
	Isolated   int            `json:"isolated"`
	Components int            `json:"components"`
	Degree     *span          `json:"degree"`
	Weight     *span          `json:"weight"`
	Capacity   *span          `json:"capacity"`
	MaxCopies  *span          `json:"max_copies"`
	MinCopies  *span          `json:"min_copies"`
	Owned      *span          `json:"owned"`
	Demand     *span          `json:"demand"`
	Summary    string         `json:"summary"`
	Understood []string       `json:"understood"`
	Unused     []string       `json:"unused"`
	FirstEdges [][]string     `json:"first_edges"`
	Notices    []string       `json:"notices"`
	// Algorithms apply, and the others have a reason.
	Algorithms    []string          `json:"algorithms"`
	NotApplicable map[string]string `json:"not_applicable"`
}

// shownEdges are enough to see that the right columns were taken.
const shownEdges = 3

type span struct {
	Min quantity `json:"min"`
	Max quantity `json:"max"`
}

// A quantity is the text of a number, or the word "unlimited".
type quantity string

func (q quantity) MarshalJSON() ([]byte, error) {
	if json.Valid([]byte(q)) {
		return []byte(q), nil
	}
	return json.Marshal(string(q))
}

func (s *span) String() string {
	switch {
	case s == nil:
		return "none"
	case s.Min == s.Max:
		return string(s.Min)
	}
	return fmt.Sprintf("%s to %s", s.Min, s.Max)
}

// spanOf returns the range of value over the first n vertices or edges.
func spanOf[I ~int32, T cmp.Ordered](n int, value func(I) T, format func(T) string) *span {
	if n == 0 {
		return nil
	}
	least, most := value(0), value(0)
	for i := range I(n) {
		least, most = min(least, value(i)), max(most, value(i))
	}
	return &span{quantity(format(least)), quantity(format(most))}
}

// spanOfCopies returns the range of a number that is 0 by default, or nil if no vertex has more.
func spanOfCopies(n int, copies func(instance.Vertex) int64) *span {
	if s := spanOf(n, copies, spellCopies); s != nil && s.Max != "0" {
		return s
	}
	return nil
}

func spellCopies(n int64) string { return strconv.FormatInt(n, 10) }

func describeFile(file *formats.File, graphs int) info {
	in := file.Instance
	n, m := in.NumVertices(), in.NumEdges()
	degree := func(v instance.Vertex) int { return len(in.Incident(v)) }
	about := info{
		Format: file.Format, Graph: max(1, file.Graph), Vertices: n, Edges: m, Components: in.NumComponents(),
		Degree:     spanOf(n, degree, strconv.Itoa),
		Weight:     spanOf(n, in.Weight, number.Format),
		Demand:     spanOf(m, in.Demand, in.FormatAmount),
		Notices:    append([]string{}, file.Reading.Notices...),
		Understood: file.Reading.Understood, Unused: append([]string{}, file.Reading.Unused...),
		Summary: file.Summary, FirstEdges: [][]string{},
	}
	for e := range instance.Edge(min(m, shownEdges)) {
		names := []string{}
		for _, v := range in.Ends(e) {
			names = append(names, in.Name(v))
		}
		about.FirstEdges = append(about.FirstEdges, names)
	}
	if graphs > 0 {
		about.Graphs = &graphs
	}
	about.findAlgorithms(in)
	if file.HasCapacity {
		about.Capacity = spanOf(n, in.Capacity, in.FormatAmount)
	}
	var limits []int64
	for v := range instance.Vertex(n) {
		if limit, limited := in.MaxCopies(v); limited {
			limits = append(limits, limit)
		}
		if degree(v) == 0 {
			about.Isolated++
		}
	}
	about.MaxCopies = spanOf(len(limits), func(i int32) int64 { return limits[i] }, spellCopies)
	about.MinCopies, about.Owned = spanOfCopies(n, in.MinCopies), spanOfCopies(n, in.Owned)
	for e := range instance.Edge(m) {
		if ends := len(in.Ends(e)); ends == 1 {
			about.Loops++
		} else if ends > 2 {
			about.Hyperedges++
		}
	}
	return about
}

func (about *info) findAlgorithms(in *instance.Instance) {
	about.NotApplicable = map[string]string{}
	for _, algorithm := range approx.Algorithms() {
		if refusal, isRefused := errors.AsType[approx.NotApplicableError](algorithm.Check(in)); isRefused {
			about.NotApplicable[algorithm.Name] = refusal.Reason
		} else {
			about.Algorithms = append(about.Algorithms, algorithm.Name)
		}
	}
}

// WriteInfo writes what was understood of a file, for a person or as JSON. The file
// holds so many graphs, or 0 if they were not counted.
func WriteInfo(w io.Writer, file *formats.File, graphs int, asJSON bool) error {
	about := describeFile(file, graphs)
	if asJSON {
		return json.NewEncoder(w).Encode(about)
	}
	var facts spell.Table
	facts.Add("format", string(about.Format))
	if graphs > 1 {
		facts.Add("graph", fmt.Sprintf("%d of %d; --graph N chooses one, and compare takes them all", about.Graph, graphs))
	} else if file.Graph > 0 {
		facts.Add("graph", strconv.Itoa(about.Graph))
	}
	facts.Add("vertices", fmt.Sprintf("%d (%d isolated)", about.Vertices, about.Isolated))
	facts.Add("edges", fmt.Sprintf("%d (%s, %s)", about.Edges,
		number.Count(about.Loops, "loop", "loops"), number.Count(about.Hyperedges, "hyperedge", "hyperedges")))
	var edges []string
	for e := range instance.Edge(len(about.FirstEdges)) {
		edge := file.Instance.FormatVertices(file.Instance.Ends(e))
		if name := file.Instance.EdgeName(e); name != "" {
			edge = strconv.Quote(name) + " " + edge
		}
		edges = append(edges, edge)
	}
	for _, layout := range about.Understood[:len(about.Understood)-1] { // the last is the summary
		facts.Add("layout", layout)
	}
	if about.Summary != "" {
		facts.Add("table", spell.Printable(about.Summary))
	} else if len(about.Unused) > 0 {
		facts.Add("unused", spell.Printable(strings.Join(about.Unused, ", ")))
	}
	if len(edges) > 0 {
		facts.Add("first edges", spell.Printable(strings.Join(edges, ", ")))
	}
	facts.Add("components", strconv.Itoa(about.Components))
	facts.Add("degree", about.Degree.String())
	facts.Add("weight", about.Weight.String())
	if file.HasCapacity {
		facts.Add("capacity", about.Capacity.String())
	} else {
		facts.Add("capacity", "none; to solve, give --capacity N")
	}
	facts.Add("max_copies", about.MaxCopies.String())
	facts.Add("min_copies", about.MinCopies.String())
	facts.Add("owned", about.Owned.String())
	facts.Add("demand", about.Demand.String())
	facts.Add("algorithms", strings.Join(about.Algorithms, ", "))
	for _, name := range slices.Sorted(maps.Keys(about.NotApplicable)) {
		facts.Add("not "+name, about.NotApplicable[name])
	}
	for _, notice := range about.Notices {
		facts.Add("notice", spell.Printable(notice))
	}
	_, err := io.WriteString(w, facts.String())
	return err
}
