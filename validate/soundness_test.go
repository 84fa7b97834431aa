package validate_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/validate"
)

// randomStep returns a line that is well formed, and often not justified.
func randomStep(random *rand.Rand, in *instance.Instance, optimum int) string {
	n, e := in.NumVertices(), instance.Edge(random.IntN(in.NumEdges()))
	v, end := 1+random.IntN(n), 1+in.Ends(e)[random.IntN(len(in.Ends(e)))]
	list := func(count, share int, each func(item int) string) (text string) {
		for item, last := 1, 0; item <= count; item++ {
			if random.IntN(100) < share {
				text, last = text+" "+strconv.Itoa(item-last)+each(item-1), item
			}
		}
		return text
	}
	plain := func(int) string { return "" }
	verb := []string{"assume", "fix", "fix"}[random.IntN(3)]
	switch random.IntN(11) {
	case 0:
		return fmt.Sprint(verb, []string{" most ", " least "}[random.IntN(2)], v, " ", random.IntN(3))
	case 1:
		return fmt.Sprint(verb, []string{" give ", " deny "}[random.IntN(2)], e+1, " ", end)
	case 2:
		return fmt.Sprint("part ", random.IntN(optimum+1)-1, list(n, 70, plain))
	case 3:
		return "prices" + list(in.NumEdges()+random.IntN(3), 70, func(int) string { return " " + strconv.Itoa(random.IntN(2+optimum/3)) })
	case 4:
		return "clique" + list(n, 50, plain)
	case 5, 6:
		var ends []instance.Vertex
		edges := list(in.NumEdges(), 50, func(e int) string { ends = append(ends, in.Ends(instance.Edge(e))...); return "" })
		line := fmt.Sprint("cut ", random.IntN(3), " ", 1+random.IntN(5), " ", strings.Count(edges, " "), edges)
		for range len(slices.Compact(slices.Sorted(slices.Values(ends)))) - random.IntN(2) {
			line += fmt.Sprint(" ", random.IntN(5)/3, " ", random.IntN(4))
		}
		return line
	case 7:
		return fmt.Sprint([]string{"take ", "close "}[random.IntN(2)], v)
	case 8:
		return fmt.Sprint("open ", end, " ", 1+in.Ends(e)[0])
	}
	return "end"
}

// A liar claims more than the optimum, and tries steps at random. No step that the checker
// accepts may lose the last cover within its scope's limit, or add a row that a cover breaks.
func TestNoAcceptedStepLosesTheOptimum(t *testing.T) {
	accepted := map[string]int{}
	sample.Check(t, 1000, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Weights: []float64{3, 2, 5, 4, 6, 0}, Capacities: []float64{2, 3, 5, 7, 1, 99}, Demands: []float64{1, 2, 1, 3, 0}})
		cover, optimum := sample.Optimum(t, in)
		if cover == nil || in.NumEdges() == 0 || in.NumEdges() > 8 {
			return
		}
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
		var lines []string
		within := []bool{true} // by scope
		for range 120 {
			tried, audit := append(slices.Clip(lines), randomStep(random, in, int(optimum))), validate.NewAudit(in, int64(optimum))
			step, _, _ := strings.Cut(tried[len(lines)], " ")
			if slices.ContainsFunc(tried, func(line string) bool { return audit.Follow(line) != nil }) {
				continue
			}
			switch step {
			case "end":
				if within[len(within)-1] {
					t.Fatalf("a scope with a cover was ended:\n%s", strings.Join(tried, "\n"))
				}
				within = within[:len(within)-1]
			case "assume", "part":
				within = append(within, false)
			}
			now, broken := audit.Look()
			if broken || within[len(within)-1] && !now {
				t.Fatalf("a row is broken (%t), or the last cover is lost, after\n%s", broken, strings.Join(tried, "\n"))
			}
			if lines, within[len(within)-1] = tried, now; !audit.Settled() {
				accepted[step]++
			}
		}
	})
	if t.Log(accepted); len(accepted) < 10 {
		t.Errorf("the only steps accepted were %v", accepted)
	}
}

var proofNumber = regexp.MustCompile(`\d+`)

// mutated changes a number, drops a line or a whole branch, or adds a reduction.
func mutated(random *rand.Rand, in *instance.Instance, lines []string) []string {
	lines, at := slices.Clone(lines), 3+random.IntN(len(lines)-3)
	switch random.IntN(4) {
	case 0:
		lines[at] = proofNumber.ReplaceAllStringFunc(lines[at], func(digits string) string {
			n, _ := strconv.Atoi(digits)
			return strconv.Itoa([]int{n, n, n, n, n + 1, n + n/8}[random.IntN(6)])
		})
	case 1:
		return slices.Delete(lines, at, at+1)
	case 2:
		if end := slices.Index(lines[at:], "end"); end > 0 {
			return slices.Delete(lines, at, at+end+random.IntN(2))
		}
	default:
		return slices.Insert(lines, at, randomStep(random, in, 9))
	}
	return lines
}

// cheapened returns an instance in which one vertex costs less, or holds more.
func cheapened(t *testing.T, random *rand.Rand, in *instance.Instance) *instance.Instance {
	t.Helper()
	b, v, lighter := in.Builder(), instance.Vertex(random.IntN(in.NumVertices())), random.IntN(2)
	b.SetWeight(v, in.Weight(v)-float64(3*lighter))
	b.SetCapacity(v, float64(in.Capacity(v))+float64(2-2*lighter))
	return sample.Build(t, b)
}

// Each lie starts from a real proof. It raises the claim, or is told of an instance with a cheaper cover.
func TestNoMutatedProofProvesTooMuch(t *testing.T) {
	random, path := rand.New(rand.NewPCG(1, 1)), filepath.Join(t.TempDir(), "proof")
	var branched, lies int
	for seed := range uint64(40) {
		in := sample.Graph{Vertices: 14, Edges: 36, Weight: [2]int{20, 30}, Capacity: [2]int{5, 9}, Demand: [2]int{1, 1 + int(seed%3)}, Seed: seed}.Instance(t)
		r, err := exact.Solve(t.Context(), in, exact.Options{ProofFile: path, Threads: 1})
		text, _ := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if strings.Contains(string(text), "assume") {
			branched++
		}
		lines := strings.Split(strings.TrimSpace(string(text)), "\n")
		if other := cheapened(t, random, in); seed%2 == 0 {
			shift, _ := strconv.Atoi(strings.Fields(lines[2])[2])
			lines[2] = fmt.Sprint("bound 0 ", shift, " ", int64(math.Ldexp(r.Cost, shift)))
		} else if cheaper, _ := exact.Solve(t.Context(), other, exact.Options{}); cheaper.Cost < r.Cost {
			in, lines[1] = other, "instance "+validate.Digest(other)
		} else {
			continue
		}
		for try, lie := 0, lines; try < 150; try, lie = try+1, mutated(random, in, mutated(random, in, lines)) {
			if bound, err := validate.Proof(t.Context(), in, strings.NewReader(strings.Join(lie, "\n"))); err == nil {
				t.Fatalf("seed %d: %v is proved by\n%s", seed, bound, strings.Join(lie, "\n"))
			}
			lies++
		}
	}
	if branched < 5 || lies < 4000 {
		t.Errorf("only %d proofs had branches, and %d lies were told", branched, lies)
	}
}
