// Package generate makes instances: seeded families of graphs with random
// weights, capacities and demands, and two constructions of Guha, Hassin, Khuller
// and Or, "Capacitated Vertex Covering with Applications".
//
// The same arguments give the same instance on every machine. The vertices of a
// seeded family are named by their indices, from "0". An instance has at most 20
// million vertices and 50 million edges; asking for more is an error.
package generate

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"strconv"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// The limits keep a mistyped size from taking all memory.
const (
	maxVertices = 20_000_000
	maxEdges    = 50_000_000
	maxEnds     = 2 * maxEdges
)

// Options says which numbers the vertices and edges of a seeded family get.
// The graph and each kind of number are drawn independently, so a change to one
// range leaves everything else as it was.
type Options struct {
	Weight   *Range // 1 if nil
	Capacity *Range // unlimited if nil
	Demand   *Range // 1 if nil
	Seed     uint64
}

// A stream is one of the independent sequences that a seed gives.
type stream byte

const (
	shapeStream stream = iota
	weightStream
	capacityStream
	demandStream
)

func (s stream) random(seed uint64) *rand.Rand {
	key := [32]byte{31: byte(s)}
	binary.LittleEndian.PutUint64(key[:], seed)
	return rand.New(rand.NewChaCha8(key))
}

// A draft is an instance that has its vertices, and is being given its edges.
type draft struct {
	builder    instance.Builder
	random     *rand.Rand // for the shape of the graph
	nextDemand func() float64
}

func (d *draft) addEdge(ends ...instance.Vertex) {
	d.builder.AddEdgeWithDemand(d.nextDemand(), ends...)
}

func (d *draft) join(u, v int) { d.addEdge(instance.Vertex(u), instance.Vertex(v)) }

// build makes an instance of the given size, whose edges connect adds. The sizes
// are int64 because they may be products of arguments.
func build(vertices, edges int64, opts Options, connect func(*draft)) (*instance.Instance, error) {
	nextWeight, weightErr := opts.Weight.sampler("weight", 1, number.CheckWeight, weightStream.random(opts.Seed))
	nextCapacity, capacityErr := opts.Capacity.sampler("capacity", instance.Unlimited, checkCapacity, capacityStream.random(opts.Seed))
	nextDemand, demandErr := opts.Demand.sampler("demand", 1, number.CheckAmount, demandStream.random(opts.Seed))
	err := cmp.Or(checkCount("vertices", vertices, 0, maxVertices), checkCount("edges", edges, 0, maxEdges),
		weightErr, capacityErr, demandErr)
	if err != nil {
		return nil, err
	}

	d := &draft{random: shapeStream.random(opts.Seed), nextDemand: nextDemand}
	d.builder.Grow(int(vertices), int(edges))
	for v := range int(vertices) {
		d.builder.AddVertex(strconv.Itoa(v), nextWeight(), nextCapacity())
	}
	connect(d)
	return d.builder.Build()
}

func checkCapacity(x float64) error {
	if x >= instance.Unlimited {
		return nil
	}
	return number.CheckAmount(x)
}

func checkCount[N int | int64](what string, n, least, most N) error {
	if n < least || n > most {
		return fmt.Errorf("the number of %s must be from %d to %d, but would be %d", what, least, most, n)
	}
	return nil
}

func checkVertices(n, least int) error { return checkCount("vertices", n, least, maxVertices) }
