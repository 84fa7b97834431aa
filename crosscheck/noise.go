package crosscheck

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// isNoise reports whether adding up terms in floating point could miss their sum
// by so much. Half of the step between two possible sums is never noise.
func isNoise(miss, sum float64, terms int, step float64) bool {
	const epsilon = 0x1p-52
	return math.Abs(miss) <= float64(terms+1)*epsilon*sum && math.Abs(miss) < step/2
}

// isCost reports whether a stated number is the cost, but for noise.
func isCost(in *instance.Instance, stated, cost float64) bool {
	step := math.Inf(1)
	if in.WeightScale() > 0 {
		step = 1 / in.WeightScale()
	}
	return isNoise(stated-cost, cost, in.NumVertices()+in.NumEdges(), step)
}

// checkLoads compares the stated loads with those of a valid assignment.
func checkLoads(in *instance.Instance, s *formats.Solution) error {
	if s.Loads == nil {
		return nil
	}
	if len(s.Loads) != in.NumVertices() {
		return fmt.Errorf("there are loads for %d vertices, but the instance has %d", len(s.Loads), in.NumVertices())
	}
	step, _ := strconv.ParseFloat(in.FormatAmount(1), 64)
	for v, amount := range in.Loads(s.Assignment) {
		stated, load := string(s.Loads[v]), in.FormatAmount(amount)
		if stated == "" || stated == load {
			continue
		}
		if difference, ok := new(big.Rat).SetString(stated); ok {
			miss, _ := difference.Sub(difference, decimal(load)).Float64()
			if isNoise(miss, float64(amount)*step, len(in.Incident(instance.Vertex(v))), step) {
				continue
			}
		}
		return fmt.Errorf("the load of vertex %q is given as %s, but its edges add up to %s", in.Name(instance.Vertex(v)), stated, load)
	}
	return nil
}

// within reports whether cost is at most factor times reference. It is exact on
// the costs' decimals, and allows only for the instance's tolerance and for the
// last bit of the factor, which may stand for a number such as 4/3.
func within(in *instance.Instance, cost, factor, reference float64) bool {
	least := new(big.Rat).SetFloat64(1 - in.Tolerance())
	least.Mul(least, decimal(number.Format(cost)))
	most := new(big.Rat).SetFloat64(math.Nextafter(factor, math.MaxFloat64))
	most.Mul(most, decimal(number.Format(reference)))
	return least.Cmp(most) <= 0
}

// decimal reads a finite number that this module wrote.
func decimal(text string) *big.Rat {
	x, _ := new(big.Rat).SetString(text)
	return x
}
