package report

import (
	"html"
	"math"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/internal/testkit/tooltest"
	"github.com/capcover/capcover/internal/text/spell"
)

// hostileNames are shown as the second of each pair.
var hostileNames = [][2]string{
	{"<script>x</script>", "<script>x</script>"}, {`"><img src=x>`, `"><img src=x>`}, {"</title></svg>", "</title></svg>"},
	{"R&amp;D &#92;", "R&amp;D &#92;"}, {`\N\G\n`, `\N\G\n`}, {`C:\`, `C:\`}, {`a\"b`, `a\"b`}, {"%1", "%1"}, {"]]><!--", "]]><!--"},
	{"שלום", "שלום"}, {"edge 1", "edge 1"}, {"\x00\a", `"\x00\a"`}, {`"\x00\a"`, `"\x00\a"`}, {"a\nb", `"a\nb"`},
	{"\u202eabc", `"\u202eabc"`}, {"\xff", `"\xff"`}, {"", `""`},
	{strings.Repeat("&", 50_000), strings.Repeat("&", 100) + "…" + strings.Repeat("&", 99)},
}

// hostileCover has a hyperedge, and then a loop that opens each vertex.
func hostileCover(t *testing.T) (*instance.Instance, instance.Result) {
	t.Helper()
	var b instance.Builder
	for _, name := range hostileNames {
		b.AddVertex(name[0], 1.5, 2)
	}
	b.AddEdgeWithDemand(2.5, 0, 1, 2)
	assignment := []instance.Vertex{1}
	for v := range instance.Vertex(len(hostileNames)) {
		b.AddEdge(v)
		assignment = append(assignment, v)
	}
	b.AddEdge(3, 4)
	for e, name := range hostileNames {
		b.NameEdge(instance.Edge(e), name[0])
	}
	in := sample.Build(t, &b)
	cover, err := in.CoverFor(append(assignment, 3))
	if err != nil {
		t.Fatal(err)
	}
	return in, instance.Result{Status: instance.Feasible, Cover: cover, Cost: in.Cost(cover.Copies), LowerBound: 20, Proof: instance.ByHiGHS}
}

func savedAs(tb testing.TB, name string, in *instance.Instance, r instance.Result) (path, text string) {
	tb.Helper()
	path = filepath.Join(tb.TempDir(), name)
	if err := Save(path, in, r); err != nil {
		tb.Fatal(err)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return path, string(content)
}

// browse returns the document that Chromium makes of a file. It fails on markup that
// is not ours, and on any complaint of the page, such as a refused style or a bad path.
func browse(t *testing.T, path string) string {
	t.Helper()
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + t.TempDir(), "--enable-logging=stderr", "--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	browser := exec.CommandContext(t.Context(), tooltest.Program(t, "chromium"), append(args, (&url.URL{Scheme: "file", Path: path}).String())...)
	var log strings.Builder
	browser.Stderr = &log
	dom, err := browser.Output()
	if err != nil || strings.Contains(log.String(), ":CONSOLE") {
		t.Fatalf("Chromium: %v\n%s", err, &log)
	}
	if found := regexp.MustCompile(`<(script|img|parsererror)`).Find(dom); found != nil {
		t.Errorf("the document has %s", found)
	}
	return string(dom)
}

// textsOf returns the content of each element of a name that holds text alone.
func textsOf(markup, element string) (texts []string) {
	for _, match := range regexp.MustCompile(`<`+element+`(?: [^>]*)?>([^<]*)</`).FindAllStringSubmatch(markup, -1) {
		texts = append(texts, html.UnescapeString(match[1]))
	}
	return texts
}

func TestNamesStayTextInABrowser(t *testing.T) {
	in, r := hostileCover(t)
	r.History = []instance.Milestone{{Elapsed: time.Millisecond, Cost: 40, LowerBound: 5}, {Elapsed: time.Second, Cost: r.Cost, LowerBound: 20}}
	pagePath, _ := savedAs(t, "cover.html", in, r)
	picturePath, _ := savedAs(t, "cover.svg", in, r)
	c := crosscheck.Comparison{Name: "<script>y</script>", Status: instance.Feasible}
	for _, name := range hostileNames {
		row := ratioRow(name[0], 3, 4, crosscheck.No)
		row.Note = name[0]
		c.Rows = append(c.Rows, row)
	}
	comparisonPath := filepath.Join(t.TempDir(), "comparison.html")
	if err := os.WriteFile(comparisonPath, []byte(comparisonPage(t, []crosscheck.Comparison{c, c})), 0o600); err != nil {
		t.Fatal(err)
	}
	page, picture, comparison := browse(t, pagePath), browse(t, picturePath), browse(t, comparisonPath)
	for what, texts := range map[string][]string{
		"the table": textsOf(page, "bdi"), "the page's graph": textsOf(page, "text"), "the picture": textsOf(picture, "text"),
		"the comparison": textsOf(comparison, "bdi"), "the plot": textsOf(comparison, "text"),
	} {
		for _, name := range hostileNames {
			if clipped := spell.Legible(name[1], 18); !slices.Contains(texts, name[1]) && !slices.Contains(texts, clipped) {
				t.Errorf("%s lacks %s", what, clipped)
			}
		}
	}
	for _, want := range []string{"A cover of cost 28.5", "at most 29.83%", "word of HiGHS", `class="line bound" d="M`, "2 copies, load 3.5", ">100 ms<"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestEveryStatusHasAPage(t *testing.T) {
	var b instance.Builder
	b.LimitCopies(b.AddVertex("a", 1, 1), 1)
	b.AddEdge(0)
	b.AddEdge(0)
	crowded := sample.Build(t, &b)
	short := instance.Result{
		Status: instance.Infeasible, Proof: instance.ByCertificate, Reason: "a is full",
		Shortage: &instance.Shortage{Edges: []instance.Edge{0, 1}, Vertices: []instance.Vertex{0}},
	}
	for _, c := range []struct {
		in    *instance.Instance
		r     instance.Result
		wants []string
	}{
		{crowded, short, []string{"There is no cover", "a is full", `class="short"`, "holds 1", "edges that cannot all be served"}},
		{crowded, instance.Result{Status: instance.Unknown, LowerBound: 2, Proof: instance.ByCertificate}, []string{"No cover was found", "less than 2"}},
		{new(instance.Instance), instance.Result{Status: instance.Optimal, Cover: new(instance.Cover)}, []string{"An optimal cover of cost 0"}},
	} {
		_, page := savedAs(t, "cover.html", c.in, c.r)
		for _, want := range c.wants {
			if !strings.Contains(page, want) {
				t.Errorf("the page for %s lacks %q", c.r.Status, want)
			}
		}
		for _, name := range []string{"cover.html", "cover.svg", "cover.dot", "cover.graphml"} {
			if _, text := savedAs(t, name, c.in, c.r); strings.Contains(text, `"arrow"`) || strings.Contains(text, "digraph") && c.r.Cover == nil || strings.Contains(text, `id="history"`) {
				t.Errorf("%s for %s shows what the result does not have", name, c.r.Status)
			}
		}
	}
	short.Shortage.Vertices[0] = 7
	if err := Save(filepath.Join(t.TempDir(), "cover.svg"), crowded, short); err == nil {
		t.Error("the shortage of another instance was drawn")
	}
}

func TestAPictureSaysWhatItsClaimRestsOn(t *testing.T) {
	for want, r := range map[string]instance.Result{
		"There is no cover: a is full. Proof: highs.": {Status: instance.Infeasible, Reason: "a is full"},
		"There is no cover. Proof: highs.":            {Status: instance.Infeasible, LowerBound: math.Inf(1)},
		"No cover was found.":                         {Status: instance.Unknown},

		"A cover of cost 3, with a lower bound of 2. Proof: highs.": {Status: instance.Feasible, Cost: 3, LowerBound: 2},
	} {
		r.Proof = instance.ByHiGHS
		if _, text := savedAs(t, "cover.svg", new(instance.Instance), r); textsOf(text, "title")[0] != want {
			t.Errorf("got %q, want %q", textsOf(text, "title"), want)
		}
	}
}

// The command render takes the reason and the proof from a file.
func TestAResultsOwnWordsStayTextInTheSummary(t *testing.T) {
	const forged = "\x1b[2J\nstatus  optimal"
	for _, r := range []instance.Result{
		{Status: instance.Infeasible, Reason: forged}, {Status: instance.Infeasible, Proof: forged}, {Status: instance.Unknown, LowerBound: 1, Proof: forged},
	} {
		if _, text := savedAs(t, "cover.txt", new(instance.Instance), r); !strings.Contains(text, strconv.Quote(forged)) {
			t.Errorf("got %q", text)
		}
	}
}

func TestAVerifiedResultTellsOfNoRun(t *testing.T) {
	in, _ := hostileCover(t)
	verdict, err := crosscheck.Verify(in, &formats.Solution{Algorithm: "theirs", Status: instance.Unknown})
	if err != nil || verdict.Fault != "" {
		t.Fatal(err, verdict.Fault)
	}
	if _, page := savedAs(t, "cover.html", in, verdict.Result); !strings.Contains(page, "theirs</p>") || strings.Contains(page, "stopped") {
		t.Errorf("the page says %q", textsOf(page, "p"))
	}
	if _, text := savedAs(t, "cover.txt", in, verdict.Result); strings.Contains(text, "time") {
		t.Errorf("got\n%s", text)
	}
}

func randomCover(tb testing.TB, vertices, edges int) (*instance.Instance, instance.Result) {
	tb.Helper()
	in := sample.Graph{Vertices: vertices, Edges: edges, Capacity: [2]int{2, 9}}.Instance(tb)
	r, err := approx.PrimalDual(in)
	if err != nil {
		tb.Fatal(err)
	}
	return in, r
}

func TestThePageOfALargeGraphIsSmallAndRepeatable(t *testing.T) {
	in, r := randomCover(t, 20_000, 60_000)
	_, page := savedAs(t, "cover.html", in, r)
	if _, again := savedAs(t, "cover.html", in, r); page != again || len(page) > 200_000 {
		t.Errorf("the page has %d bytes, and then %d", len(page), len(again))
	}
	for _, want := range []string{"100 of 20000 vertices", "the 50 costliest", "the first 200 of 60000 edges", "How full the copies are"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestDistributionsCountEachOpenVertexOnce(t *testing.T) {
	var b instance.Builder
	cover := instance.Cover{Copies: []int64{1, 4, 5, 8, 9, 1 << 62}}
	for _, name := range []string{"a", "b", "c", "d", "e", "f"} {
		b.AddVertex(name, 1, 1000)
	}
	in := sample.Build(t, &b)
	got := distributions(in, &cover, []instance.Amount{999, 4000, 1250, 4000, 9000, 1}, openVertices(&cover))
	copies := []bar{{"1", 1, 50}, {"4", 1, 50}, {"5 to 8", 2, 100}, {"9 to 16", 1, 50}, {"2305843009213693953 to 4611686018427387904", 1, 50}}
	fills := []bar{{"under 25%", 1, 50}, {"25% to 49%", 1, 50}, {"50% to 74%", 1, 50}, {"75% to 99%", 1, 50}, {"full", 2, 100}}
	if !slices.Equal(got[0].Bars, copies) || !slices.Equal(got[1].Bars, fills) {
		t.Errorf("got %v", got)
	}
}

// BenchmarkPictures sets each picture of a million edges against the result as JSON.
func BenchmarkPictures(b *testing.B) {
	in, r := randomCover(b, 200_000, 1_000_000)
	for _, extension := range []string{"json", "html", "svg", "dot", "graphml"} {
		b.Run(extension, func(b *testing.B) {
			var text string
			for b.Loop() {
				_, text = savedAs(b, "cover."+extension, in, r)
			}
			b.ReportMetric(float64(len(text)), "bytes")
		})
	}
}
