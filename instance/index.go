package instance

import "slices"

// index derives the fields that follow from the vertices and edges.
func (in *Instance) index() {
	in.dropRedundantArrays()
	in.indexIncidence()
	in.sumDemands()
	in.labelComponents()
	in.byName = new(nameIndex)

	in.anyEndWillDo = in.maxCopies == nil && !slices.Contains(in.capacities, 0)
	in.unitDemands = in.demands == nil
	for v, capacity := range in.capacities {
		if in.unitDemands && capacity < in.totalDemands[v] && capacity%in.equalDemand != 0 {
			in.unitDemands = false
		}
	}
}

func (in *Instance) dropRedundantArrays() {
	if len(in.demands) > 0 && allEqual(in.demands, in.demands[0]) {
		in.equalDemand = in.demands[0]
		in.demands = nil
	}
	if allEqual(in.maxCopies, noLimit) {
		in.maxCopies = nil
	}
	if allEqual(in.minCopies, 0) {
		in.minCopies = nil
	}
	if allEqual(in.edgeNames, "") {
		in.edgeNames = nil
	}
	if allEqual(in.owned, 0) {
		in.owned = nil
	}
}

func allEqual[T comparable](values []T, want T) bool {
	for _, value := range values {
		if value != want {
			return false
		}
	}
	return true
}

func (in *Instance) indexIncidence() {
	n := in.NumVertices()
	in.firstIncident = make([]int32, n+1)
	for _, v := range in.ends {
		in.firstIncident[v]++
	}
	for v := range n {
		in.firstIncident[v+1] += in.firstIncident[v]
	}

	// Each list fills from its back, which leaves firstIncident at its front.
	in.incident = make([]Edge, len(in.ends))
	for e := Edge(in.NumEdges()) - 1; e >= 0; e-- {
		ends := in.Ends(e)
		in.mostEnds = max(in.mostEnds, len(ends))
		if len(ends) == 0 {
			in.endless = append(in.endless, e)
		}
		for _, v := range ends {
			in.firstIncident[v]--
			in.incident[in.firstIncident[v]] = e
		}
	}
	slices.Reverse(in.endless)
	in.allPairs = in.mostEnds == 2 && len(in.ends) == 2*in.NumEdges()
}

func (in *Instance) sumDemands() {
	in.totalDemands = make([]Amount, in.NumVertices())
	if in.demands == nil {
		for v := range in.totalDemands {
			in.totalDemands[v] = Amount(len(in.Incident(Vertex(v)))) * in.equalDemand
		}
	}
	for e, demand := range in.demands {
		for _, v := range in.Ends(Edge(e)) {
			in.totalDemands[v] += demand
		}
	}
}

// labelComponents numbers the connected components by their first vertices.
func (in *Instance) labelComponents() {
	// A union-find forest in which every parent precedes its children.
	parent := make([]int32, in.NumVertices())
	for v := range parent {
		parent[v] = int32(v)
	}
	root := func(v int32) int32 {
		for parent[v] != v {
			parent[v] = parent[parent[v]]
			v = parent[v]
		}
		return v
	}
	for e := range Edge(in.NumEdges()) {
		ends := in.Ends(e)
		for _, v := range ends[min(1, len(ends)):] {
			a, b := root(int32(ends[0])), root(int32(v))
			parent[max(a, b)] = min(a, b)
		}
	}

	in.component = parent // relabelled in place, parents first
	for v, p := range parent {
		if int(p) == v {
			in.component[v] = int32(in.components)
			in.components++
		} else {
			in.component[v] = in.component[p]
		}
	}
}
