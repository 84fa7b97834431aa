package instance

import "time"

// A Status says how far a result settles its instance.
type Status string

// The statuses of a result.
const (
	Optimal    Status = "optimal"    // no cover is cheaper, to within [Instance.Tolerance]
	Feasible   Status = "feasible"   // there is a cover, and perhaps a cheaper one
	Infeasible Status = "infeasible" // there is no cover
	Unknown    Status = "unknown"    // no cover was found, and none was ruled out
)

// A Proof says what a lower bound, or a finding of infeasibility, rests on.
type Proof string

// The kinds of proof, from the easiest to check to the hardest.
const (
	// ByCertificate means that the result's Prices or Shortage prove it, as
	// package validate checks in exact arithmetic.
	ByCertificate Proof = "certificate"
	// ByProofFile means that package validate has checked a proof file for it, in exact
	// arithmetic. The result does not hold that file.
	ByProofFile Proof = "proof-file"
	// ByCombinatorics means that an exact algorithm of this module found it.
	ByCombinatorics Proof = "combinatorial"
	// ByHiGHS means that some part is the word of a floating-point solver.
	ByHiGHS Proof = "highs"
)

// A Result is what an algorithm found out about an instance.
type Result struct {
	Algorithm string
	Status    Status
	Elapsed   time.Duration

	// Cover is nil, and Cost 0, unless the status is Optimal or Feasible.
	Cover *Cover
	Cost  float64

	// No cover costs less than LowerBound.
	LowerBound float64
	Proof      Proof
	// Prices, one for each edge or nil, prove a lower bound of their own, together
	// with the Cliques. It is LowerBound if the proof is ByCertificate, and may be
	// weaker otherwise.
	Prices  []float64
	Cliques []PricedClique

	// Guarantee, unless it is 0, is the factor by which the algorithm promises to
	// stay within the optimum of this instance.
	Guarantee float64
	// The subset formulation took Rounds of solving, and ended with Rows rows.
	Rounds, Rows int
	// History is how an exact solve closed in on this result, from its first cover on.
	// It is sampled, a few hundred times at most, so it differs from run to run.
	History []Milestone
	// Phases is where an exact solve spent its time, in order.
	Phases []Phase

	// Input names the file that the instance came from, and InputFlags are the words of the
	// command line that shaped it. Whoever read the file sets them, for the outputs to record.
	Input      string
	InputFlags []string
	// Reading is how that file was read.
	Reading Reading

	// Reason says in a sentence why an Infeasible instance has no cover, and
	// Shortage is its witness if the proof is ByCertificate.
	Reason   string
	Shortage *Shortage
}

// A Reading records, in words for people, how an instance was made of its files.
type Reading struct {
	Understood []string // the layout, and where the ends, names and values were taken from
	Unused     []string // the columns and attributes that were left out
	Notices    []string
}

// Gap returns the share of the cost that a better cover might save, from 0 to
// 1. It is 1 when there is no cover.
func (r Result) Gap() float64 {
	switch {
	case r.Status == Optimal, r.Status == Feasible && r.Cost == 0:
		return 0
	case r.Status == Feasible:
		return (r.Cost - r.LowerBound) / r.Cost
	default:
		return 1
	}
}

// A Milestone is the best cost and bound that a solve had after some time.
type Milestone struct {
	Elapsed          time.Duration
	Cost, LowerBound float64
}

// A Phase is one step of an exact solve. The names and notes are for people, and may
// change with the solver.
type Phase struct {
	Name    string
	Elapsed time.Duration
	// The best cost and bound after it, or 0 where it has none to show.
	Cost, LowerBound float64
	// The size of the parts that it left unsolved.
	OpenParts, OpenVertices, OpenEdges int
	Note                               string
}

// A PricedClique is a set of vertices of which every two are the only ends that can
// take some edge, so that a cover opens all but at most one. Each earns the Price
// by being open.
type PricedClique struct {
	Vertices []Vertex
	Price    float64
}

// A Shortage is a set of edges that cannot all be covered: only the Vertices
// can take them, and their copies have too little room. With no Vertices, these
// are edges that no end can take.
type Shortage struct {
	Edges    []Edge
	Vertices []Vertex
}
