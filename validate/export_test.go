package validate

import (
	"bufio"
	"strings"

	"github.com/capcover/capcover/instance"
)

var Digest = digest

// An Audit follows a proof line by line, and looks at its state by brute force.
type Audit struct {
	c  *checker
	in *instance.Instance
}

func NewAudit(in *instance.Instance, limit int64) Audit {
	return Audit{newChecker(in, claim{limit: limit}), in}
}

func (a Audit) Follow(line string) error {
	r := proofReader{scanner: bufio.NewScanner(strings.NewReader(line))}
	r.scanner.Buffer(make([]byte, len(line)+1), len(line)+1)
	name, numbers, _ := r.step()
	return a.c.follow(name, numbers)
}

func (a Audit) Settled() bool { return a.c.settled }

// Look reports whether the state has a cover within its limit, and one that breaks a row.
func (a Audit) Look() (within, broken bool) {
	c := a.c
	load, used := make([]int64, len(c.vertices)), make([]int, len(c.vertices))
	var assign func(e int)
	assign = func(e int) {
		switch {
		case e == len(c.demands):
			cheap, breaks := a.judge(load, used)
			within, broken = within || cheap, broken || breaks
		case c.liveEnds[e] == 0:
			assign(e + 1)
		default:
			for _, end := range c.endsOf(e) {
				if v := end.vertex; end.live {
					load[v], used[v] = load[v]+c.demands[e], used[v]+1
					assign(e + 1)
					load[v], used[v] = load[v]-c.demands[e], used[v]-1
				}
			}
		}
	}
	if !c.settled {
		assign(0)
	}
	return within, broken
}

func (a Audit) judge(load []int64, used []int) (within, broken bool) {
	c, cost := a.c, a.c.paid
	copies := make([]int64, len(c.vertices))
	for v, at := range c.vertices {
		if copies[v] = at.least; used[v] > 0 {
			needed, _ := a.in.CopiesFor(instance.Vertex(v), instance.Amount(at.load+load[v]))
			copies[v] = max(at.least, needed)
		}
		if copies[v] > at.most {
			return false, false
		}
		cost += c.weight(v) * (copies[v] - at.least)
	}
	for _, r := range c.rows {
		var sum int64
		for _, t := range c.terms[r.first:r.last] {
			sum += t.open*min(copies[t.vertex], 1) + t.each*copies[t.vertex]
		}
		broken = broken || sum < r.need
	}
	return cost <= c.limit, broken
}
