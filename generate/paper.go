package generate

import (
	"fmt"
	"strconv"

	"github.com/capcover/capcover/instance"
)

// These limits keep every cost exact.
const (
	maxChainCapacity       = 1_000_000_000
	maxPartitionSum  int64 = 1e14
)

// GapChain returns the path A-B-C-D of section 4.1 of the paper, on which the
// primal-dual algorithm comes as near to its guarantee of 3 as one likes. B and C
// have capacity k, from 3 to a billion, which is also the demand between them.
// The optimum is 100k + 240, and the algorithm pays 300k + 10.
func GapChain(k int) (*instance.Instance, error) {
	if k < 3 || k > maxChainCapacity {
		return nil, fmt.Errorf("the gap chain's k must be from 3 to %d, not %d", maxChainCapacity, k)
	}
	// The paper's constants are c = 100k, ε = 0.1/k and ε' = 0.2/k, which make
	// every weight a whole number.
	const outerWeight = 120 // c/k + cε'
	capacity := float64(k)
	var chain instance.Builder
	a := chain.AddVertex("A", outerWeight, 1)
	b := chain.AddVertex("B", 100*capacity+10, capacity)
	c := chain.AddVertex("C", 100*capacity, capacity)
	d := chain.AddVertex("D", outerWeight, 1)
	chain.AddEdge(a, b)
	chain.AddEdgeWithDemand(capacity, b, c)
	chain.AddEdge(c, d)
	return chain.Build()
}

// PartitionStar returns the star of Remark 1 of the paper, which shows that
// demands make even trees NP-hard. The numbers, which must add up to 3K for a
// whole K from 1 up, are the demands of the edges from the centre "0" to the
// leaves "1", "2" and so on.
//
// The optimum is 3K - 1 if some of the numbers add up to 2K, and higher if not.
// The exception, which the paper overlooks, is K = 1: two copies of the centre
// then cost 3K - 1 as well.
func PartitionStar(numbers ...int64) (*instance.Instance, error) {
	if err := checkCount("leaves", len(numbers), 1, maxVertices-1); err != nil {
		return nil, err
	}
	var sum int64
	for _, n := range numbers {
		if n < 0 {
			return nil, fmt.Errorf("the number %d is negative", n)
		}
		if n > maxPartitionSum-sum {
			return nil, fmt.Errorf("the numbers add up to more than the limit of %d", maxPartitionSum)
		}
		sum += n
	}
	if sum == 0 || sum%3 != 0 {
		return nil, fmt.Errorf("the numbers must add up to a positive multiple of 3, not %d", sum)
	}
	twoThirds := float64(sum / 3 * 2)
	var star instance.Builder
	centre := star.AddVertex("0", twoThirds-1, twoThirds)
	for i, n := range numbers {
		star.AddEdgeWithDemand(float64(n), centre, star.AddVertex(strconv.Itoa(i+1), 1, 1))
	}
	return star.Build()
}
