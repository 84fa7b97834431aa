package validate_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/prooftest"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/validate"
)

// described builds an instance from "weight capacity [max min owned], ...; demand end end ..., ...", with ends from 1.
func described(t sample.T, text string) *instance.Instance {
	t.Helper()
	numbers := func(item string) (list []float64) {
		for word := range strings.FieldsSeq(item) {
			n, _ := strconv.ParseFloat(word, 64)
			list = append(list, n)
		}
		return list
	}
	var b instance.Builder
	vertices, edges, _ := strings.Cut(text, ";")
	for i, item := range strings.Split(vertices, ",") {
		n := numbers(item)
		if v := b.AddVertex(strconv.Itoa(i), n[0], n[1]); len(n) > 2 {
			n = append(n, 0, 0)
			b.LimitCopies(v, int64(n[2]))
			b.RequireCopies(v, int64(n[3]))
			b.OwnCopies(v, int64(n[4]))
		}
	}
	for item := range strings.SplitSeq(edges, ",") {
		var ends []instance.Vertex
		for _, v := range numbers(item)[1:] {
			ends = append(ends, instance.Vertex(v-1))
		}
		b.AddEdgeWithDemand(numbers(item)[0], ends...)
	}
	return sample.Build(t, &b)
}

// proofOf puts the first two lines before some others, which are separated by "; ".
func proofOf(in *instance.Instance, lines string) string {
	return "capcover-proof 1\ninstance " + validate.Digest(in) + "\n" + strings.ReplaceAll(lines, "; ", "\n") + "\n"
}

const (
	triangle      = "4 2, 5 2, 6 2; 1 1 2, 1 2 3, 1 1 3"
	triangleProof = "bound 0 0 8; assume most 1 0; fix give 1 2; fix give 3 3; end; take 1; prices 2 5; end"
	pentagon      = "1 2, 1 2, 1 2, 1 2, 1 2; 1 1 2, 1 2 3, 1 3 4, 1 4 5, 1 5 1"
	// Three demands of 2 would fit two copies of capacity 3 if one could be split.
	unpackable = "1 3 1, 1 3 1; 2 1 2, 2 1 2, 2 1 2"
)

func TestProofsThatHold(t *testing.T) {
	for _, c := range []struct {
		instance, lines string
		bound           float64
	}{
		{triangle, triangleProof, 9},
		{triangle, "bound 0 0 -1; end", 0},
		{triangle, "bound 0 0 -5; assume most 9 9; part 0; take 9; end; end; end", 0},
		{triangle, "bound 0 4 127; assume most 1 0; prices 1 80 2 96; end; take 1; prices 2 80; end", 8},
		{triangle, "bound 0 0 8; open 1 2; take 1; close 3; fix give 2 2; end", 9},
		{triangle, "bound 0 0 8; clique 1 1 1; prices 4 5; end", 9},
		{pentagon, "bound 0 0 2; cut 0 2 5 1 1 1 1 1 0 0 0 0 0 0 0 0 0 0; prices 6 1; end", 3},
		{pentagon, "bound 0 0 2; cut 1 2 5 1 1 1 1 1 0 0 0 0 0 0 0 0 0 0; prices 6 1; end", 3},
		{pentagon, "bound 0 10 2048; prices 1 5e2 1 5e2 1 5e2 1 5e2 1 5e2; end", 3},
		{"2 1, 2 1, 3 1, 3 1; 1 1 2, 1 3 4", "bound 0 0 4; part 0 1 1; prices 1 1; end; part 0 3 1; prices 2 1; end; end", 5},
		{"0.1 1, 0.25 1; 3 1 2", "bound 2 0 25; prices 1 30; end", 0.3},
		{"0.3333333333333333 1; 1 1", "bound -1 4 4; fix give 1 1; end", 5.0 / 16},
		{"1e200 1, 1e200 1; 1 1 2", "bound -1 0 0; prices 1 1; end", 1 << 61},
		{unpackable, "infeasible; prices 1 1 1 1 1 1; end", math.Inf(1)},
		{"5 1 9 2 1, 7 1; 1 1 2, 1 1 2, 1 1 2", "bound 0 0 9; part 9 1 1; prices 1 5 1 5 1 5; end; end", 10},
		{"1 0; 1 1", "infeasible; end", math.Inf(1)},
		{"1 1 1, 7 1; 1 1, 1 1, 1 2", "bound 0 0 100; part 0; prices 1 1 1 1; end; end", 101},
	} {
		in := described(t, c.instance)
		if bound, err := validate.Proof(t.Context(), in, strings.NewReader(proofOf(in, c.lines))); err != nil || bound != c.bound {
			t.Errorf("%s: got %v (%v), want %v", c.lines, bound, err, c.bound)
		}
	}
}

const (
	almostHuge = "4611686018427387903"
	hints      = " 0 0 0 0"
)

// Each check of the checker is the only one to stop one of these.
var wrongProofs = []struct{ instance, lines, want string }{
	{triangle, "bound 0 0 8; end", `line 4 of the proof, step "end": the prices give a bound of 0, which is not above the limit of 8`},
	{triangle, strings.Replace(triangleProof, "0 0 8", "0 0 9", 1), "line 10 of the proof, step \"end\": the prices give a bound of 9"},
	{triangle, "bound 0 0 8; fix least 1 1", `step "fix least": the prices give`},
	{triangle, "bound 0 0 8; assume most 1 0; end", `line 5 of the proof, step "end"`},
	{triangle, "bound 0 0 8; assume least 1 1; fix most 3 0; fix give 2 2; end; end", `line 8 of the proof, step "end"`},
	{triangle, "bound 0 0 8; assume most 1 0; prices 1 5 2 6; end; end", `line 7 of the proof, step "end": the prices give a bound of 4,`},
	{triangle, "bound 0 0 8; assume most 1 0; cut 0 1 1 1 0 0; fix give 1 2; fix give 3 3; end; prices 4 1", "does not rise from 1 to at most 3"},
	{triangle, "bound 0 0 8; clique 1 1 1; prices 4 5; part 8 1 1 1; end", "a bound of 0,"},
	{triangle, "bound 0 0 8; part 3 1; prices 1 4; end", "a bound of 0,"},
	{triangle, "bound 0 0 8; open 1 2; part 3 1; end; end", "line 7 of the proof, step \"end\": the prices give a bound of 4,"},
	{"5 1 9 2 1, 7 1; 1 1 2, 1 1 2, 1 1 2", "bound 0 0 10; part 10 1 1; prices 1 5 1 5 1 5; end", "a bound of 10,"},

	{triangle, "bound 0 0 8", "line 4 of the proof: the file ends before the proof does"},
	{triangle, triangleProof + "; end", "line 11 of the proof: the file goes on"},
	{triangle, "bound 0 0 8; trust me", "no such step"},
	{triangle, "bound 0 0 8; take 1 2", "takes 1 numbers, not 2"},
	{triangle, "bound 0 0 8; take 1.5", "not a whole number"},
	{triangle, "bound 0 0 8; take 1x", "not a whole number"},
	{triangle, "bound 0 0 8; take -", "not a whole number"},
	{triangle, "bound 0 0 8; take -e1", "not a whole number"},
	{triangle, "bound 0 0 8; take 1e", "not a whole number"},
	{triangle, "bound 0 0 8; take 5e18", "not a whole number"},
	{triangle, "bound 0 0 8; take 4611686018427387904", "not a whole number"},
	{triangle, "bound 0 0 8; take 18446744073709551617", "not a whole number"},
	{triangle, "bound 0 x 8", "line 3 of the proof: \"x\" is not"},
	{triangle, "bound 0 0", `line 3 of the proof: it must be "infeasible", or "bound 0"`},
	{triangle, "limit 0 0 8", "it must be"},
	{triangle, "bound 1 0 8", "it must be"},
	{triangle, "bound 0 -1201 8", "it must be"},
	{triangle, "end", "it must be"},
	{triangle, "infeasible 1", "it must be"},
	{triangle, "infeasible; clique 1 1 1; prices 4 5; end", "a bound of -5,"},

	{triangle, "bound 0 0 8; take 0", "no vertex 0"},
	{triangle, "bound 0 0 8; close 4", "no vertex 4"},
	{triangle, "bound 0 0 8; open 1 4", "no vertex 4"},
	{triangle, "bound 0 0 8; assume most 4 0", "no vertex 4"},
	{triangle, "bound 0 0 8; fix give 0 1", "edge 0 has no live end"},
	{triangle, "bound 0 0 8; fix give 4 1", "edge 4 has no live end"},
	{triangle, "bound 0 0 8; assume give 1 3", "edge 1 has no live end at vertex 3"},
	{triangle, "bound 0 0 8; assume give 1 1; assume give 1 2", "edge 1 has no live end at vertex 2"},

	{triangle, "bound 0 0 8; part", "no limit"},
	{triangle, "bound 0 0 8; part 1 1 0", "does not rise"},
	{triangle, "bound 0 0 8; part 1 2 2", "does not rise"},
	{triangle, "bound 0 0 8; part 1 1; part 1 2", "vertex 2 is in another part"},
	{triangle, "bound 0 0 8; part 0 1 1; prices 1 1; end; part 0 1 1", "vertex 1 is in another part"},
	{"1 1, 0 1; 1 1 2", "bound 0 0 8; part 1 1; part 1 2", "vertex 2 is in another part"},

	{triangle, "bound 0 0 8; prices 1", "last price is missing"},
	{triangle, "bound 0 0 8; prices 1 4 0 4", "does not rise"},
	{triangle, "bound 0 0 8; prices 1 -1", "negative"},
	{triangle, "bound 0 0 8; assume give 1 1; prices 1 9", "edge 1 is given already"},
	{triangle, "bound 0 0 8; prices 1 " + almostHuge + " 1 1", "overflow"},
	{triangle, "bound 0 0 8; prices 1 3e18; end", "overflow"},
	{triangle, "bound 0 0 8; clique 1 1 1; prices 4 " + almostHuge, "overflow"},
	{triangle, "bound 0 0 8; clique; clique; prices 4 3e18 1 3e18", "overflow"},
	{"1 2, 9 1; 1 1 2, 1 1 2", "bound 0 0 8; prices 1 9; fix give 1 1; end", `line 6 of the proof, step "end"`},
	{"1 1; 1e9 1", "bound 0 0 8; cut 1 2e9 1 1 1e9 0; prices 2 18446744074", "overflow"},

	{pentagon, "bound 0 0 2; clique 1 1 1", "no edge needs one of the vertices 1 and 3"},
	{pentagon, "bound 0 0 2; clique 1 0", "does not rise"},
	{"1 1, 1 1, 1 1; 1 1 2 3", "bound 0 0 2; clique 1 1", "no edge needs"},
	{"1 1, 1 1, 1 1; 1 1 2 3", "bound 0 0 2; assume deny 1 3; clique 1 2", "no edge needs"},
	{"1 1, 1 1, 1 1; 1 1 2 3", "bound 0 0 2; assume deny 1 2; clique 2 1", "no edge needs"},
	{pentagon, "bound 0 0 2; cut 0 2", "it needs a unit"},
	{pentagon, "bound 0 0 2; cut -1 2 1 1" + hints, "it needs a unit"},
	{pentagon, "bound 0 0 2; cut 0 0 1 1" + hints, "it needs a unit"},
	{pentagon, "bound 0 0 2; cut 0 2 -1 1" + hints, "it needs a unit"},
	{pentagon, "bound 0 0 2; cut 0 2 6 1" + hints, "it needs a unit"},
	{pentagon, "bound 0 0 2; cut 1 2 2 1 0" + hints, "does not rise"},
	{pentagon, "bound 0 0 2; assume give 1 1; cut 0 2 1 1", "edge 1 is given already"},
	{pentagon, "bound 0 0 2; cut 0 2 1 1 0 0", "2 live ends, which need two numbers each"},
	{pentagon, "bound 0 0 2; cut 1 2 1 1 -1 0 0 0", "vertex 1 cannot have -1 further copies"},
	{pentagon, "bound 0 0 2; cut 1 2 1 1 2 0 0 0", "vertex 1 cannot have 2 further copies"},
	{pentagon, "bound 0 0 2; cut 1 2 1 1 0 4 0 0", "flips of vertex 1"},

	{triangle, "bound 0 0 8; take 1", "no free room"},
	{"0 1 1, 1 1; 1 1 2, 1 1 2", "bound 0 0 8; take 1", "no free room"},
	{triangle, "bound 0 0 80; assume least 3 1; close 3", "vertex 3 is open"},
	{triangle, "bound 0 0 8; close 3", "vertex 3 may be cheaper"},
	{"9 1, 1 1 1; 1 1 2, 1 1 2", "bound 0 0 80; close 1", "no other end is sure to have room for edge 1"},
	{"9 1, 1 1, 99 1; 1 1 2 3", "bound 0 0 80; assume deny 1 2; close 1", "vertex 1 may be cheaper"},
	{"9 9, 1 1; 10 1 2", "bound 0 0 80; close 2", "vertex 2 may be cheaper"},
	{"9 10, 1 1; 10 1 2", "bound 0 0 80; close 1", "vertex 1 may be cheaper"},
	{"1 9, 2 9; 1 1 2, 1 1 2, 1 1 2, 1 1 2", "bound 0 60 8; close 1", "overflow"},
	{"1 1, 1 1, 1 1; 1 1 2", "bound 0 0 8; open 1 3", "no edge needs one of the vertices 1 and 3"},
	{"1 1, 1 9; 1 1 2, 1 1 2", "bound 0 0 8; open 1 2", "does not hold all its edges"},
	{triangle, "bound 0 0 80; open 2 1", "vertex 1 is open, or is the cheaper one"},
	{triangle, "bound 0 0 80; assume least 2 1; open 1 2", "vertex 2 is open, or"},
	{"1 9, 1 9, 1 9; 1 1 2, 0 2 3", "bound 0 0 8; open 1 2", "frees no room for edge 2"},
	{"1 9, 1 9, 1 9; 1 2 1, 1 3 2, 1 3", "bound 0 0 8; open 2 3", "frees no room for edge 3"},
	{"1 9, 1 9, 1 9; 1 1 2, 1 2", "bound 0 0 8; open 1 2", "frees no room for edge 2"},
	{"1 9, 1 9, 1 9; 1 1 2, 1 1 3, 2 2 3", "bound 0 0 8; open 1 2", "frees no room for edge 3"},
	{"1 9, 1 9, 1 9; 1 1 2, 1 1 3, 1 2 3, 1 2 3", "bound 0 0 8; open 1 2", "frees no room for edge 4"},
}

func TestWrongProofsAreRefused(t *testing.T) {
	// The Python checker has no limit of 62 bits, and takes any D that makes the weights whole.
	goAlone := regexp.MustCompile(`overflow|take (5e18|\d{19})|bound 1 `)
	jury := prooftest.New(t)
	for _, c := range wrongProofs {
		in := described(t, c.instance)
		proof := proofOf(in, c.lines)
		if _, err := validate.Proof(t.Context(), in, strings.NewReader(proof)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.lines, err, c.want)
		} else if !goAlone.MatchString(c.lines + c.want) {
			jury.WantRefusal(in, proof, err)
		}
	}
	jury.AskPython()
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i], e.at = e.text[e.at], (e.at+1)%len(e.text)
	}
	return len(p), nil
}

func TestDamagedAndHugeFilesAreRefused(t *testing.T) {
	in := described(t, triangle)
	good := proofOf(in, triangleProof)
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	if _, err := io.WriteString(zipper, good); errors.Join(err, zipper.Close()) != nil {
		t.Fatal(err)
	}
	if bound, err := validate.Proof(t.Context(), in, bytes.NewReader(packed.Bytes())); bound != 9 {
		t.Fatalf("got %v (%v) from the gzipped proof", bound, err)
	}
	forEver := func(text string) io.Reader {
		return io.MultiReader(strings.NewReader(proofOf(in, "bound 0 0 8")), &endless{text: text})
	}
	for _, c := range []struct {
		want string
		file io.Reader
	}{
		{"line 1 of the proof: the file ends", strings.NewReader("")},
		{"line 2 of the proof: the file ends", strings.NewReader("capcover-proof 1\n")},
		{`reads only "capcover-proof 1"`, strings.NewReader(strings.Replace(good, "proof 1", "proof 2", 1))},
		{"for another instance", strings.NewReader(proofOf(described(t, strings.Replace(triangle, "6", "7", 1)), triangleProof))},
		{"for another instance", strings.NewReader(strings.Replace(good, "instance ", "", 1))},
		{"cannot unpack", strings.NewReader("\x1f\x8b")},
		{"unexpected EOF", bytes.NewReader(packed.Bytes()[:packed.Len()/2])},
		{"unexpected EOF", bytes.NewReader(packed.Bytes()[:packed.Len()-1])},
		{"line 11 of the proof: cannot read on: " + iotest.ErrTimeout.Error(), iotest.TimeoutReader(strings.NewReader(good))},
		{"line is too long", forEver("prices 1 ")},
		{"nested too deeply", forEver("assume most 1 1\n")},
		{"too many rows and changes", forEver("fix least 1 0\n")},
		{"too many rows and changes", forEver("clique 1 1 1\n")},
	} {
		if _, err := validate.Proof(t.Context(), in, c.file); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := validate.Proof(ctx, in, strings.NewReader(good)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after a cancel", err)
	}
}

func TestAWeightOfMinusZeroHasTheDigestOfZero(t *testing.T) {
	if minus, plain := validate.Digest(described(t, "-0 1; 1 1")), validate.Digest(described(t, "0 1; 1 1")); minus != plain {
		t.Errorf("got %s, want %s", minus, plain)
	}
}

func FuzzProof(f *testing.F) {
	var instances []*instance.Instance
	for _, text := range []string{triangle, pentagon, unpackable, "2 3, 5 7 1, 0 1 1, 3 2; 2 1 2, 0 2 3 4, 5 1 2, 1 3 4, 3 4, 4 1 4"} {
		instances = append(instances, described(f, text))
	}
	for i, c := range wrongProofs {
		f.Add(uint8(i), c.lines+"; end")
	}
	f.Add(uint8(1), "bound 0 0 2; cut 1 2 5 1 1 1 1 1 0 0 0 0 0 0 0 0 0 0; prices 6 1; end")
	f.Fuzz(func(t *testing.T, which uint8, lines string) {
		in := instances[int(which)%len(instances)]
		bound, err := validate.Proof(t.Context(), in, strings.NewReader(proofOf(in, lines)))
		if cover, optimum := sample.Optimum(t, in); err == nil && cover != nil && bound > optimum {
			t.Fatalf("%v is proved, but the optimum is %v", bound, optimum)
		}
	})
}
