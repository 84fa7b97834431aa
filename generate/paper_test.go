package generate_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/generate"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

func chainCosts(t *testing.T, k int) (paid, optimum float64) {
	t.Helper()
	in := sample.Must(t)(generate.GapChain(k))
	result, err := approx.PrimalDual(in)
	if err != nil {
		t.Fatal(err)
	}
	_, optimum = sample.Optimum(t, in)
	return result.Cost, optimum
}

func TestGapChainOfTen(t *testing.T) {
	in := sample.Must(t)(generate.GapChain(10))
	weights := []float64{in.Weight(0), in.Weight(1), in.Weight(2), in.Weight(3)}
	amounts := []instance.Amount{in.Capacity(0), in.Capacity(1), in.Capacity(2), in.Capacity(3), in.Demand(0), in.Demand(1), in.Demand(2)}
	if !slices.Equal(weights, []float64{120, 1010, 1000, 120}) || !slices.Equal(amounts, []instance.Amount{1, 10, 10, 1, 1, 10, 1}) {
		t.Errorf("got weights %v, and capacities and demands %v", weights, amounts)
	}
	if paid, optimum := chainCosts(t, 10); paid != 3010 || optimum != 1240 {
		t.Errorf("got %v against %v, want 3010 against 1240", paid, optimum)
	}
}

func TestGapChainRatioApproachesThree(t *testing.T) {
	var ratio float64
	for _, k := range []int{3, 4, 7, 10, 100, 12345, 1_000_000, 1_000_000_000} {
		paid, optimum := chainCosts(t, k)
		if paid != 300*float64(k)+10 || optimum != 100*float64(k)+240 || paid/optimum <= ratio {
			t.Errorf("k = %d: got %v against %v, after a ratio of %v", k, paid, optimum, ratio)
		}
		ratio = paid / optimum
	}
	if ratio < 3-1e-8 || ratio >= 3 {
		t.Errorf("the last ratio is %v", ratio)
	}
}

func TestPartitionStarDecidesPartition(t *testing.T) {
	answers := map[bool]int{}
	sample.Check(t, 300, func(t *rapid.T) {
		numbers := rapid.SliceOfN(rapid.Int64Range(0, 12), 1, 6).Draw(t, "numbers")
		var sum int64
		for _, n := range numbers {
			sum += n
		}
		third := max(2, (sum+2)/3)
		numbers[0] += 3*third - sum
		subsetSums := []int64{0}
		for _, n := range numbers {
			for _, s := range subsetSums {
				subsetSums = append(subsetSums, s+n)
			}
		}
		splits := slices.Contains(subsetSums, 2*third)
		answers[splits]++
		_, optimum := sample.Optimum(t, sample.Must(t)(generate.PartitionStar(numbers...)))
		if least := float64(3*third - 1); optimum < least || splits != (optimum == least) {
			t.Fatalf("%v: the optimum is %v, and a split exists: %v", numbers, optimum, splits)
		}
	})
	if len(answers) != 2 {
		t.Errorf("only one answer was tried: %v", answers)
	}
	if _, optimum := sample.Optimum(t, sample.Must(t)(generate.PartitionStar(3))); optimum != 2 {
		t.Errorf("the exception at K = 1 costs %v, want 2", optimum)
	}
}
