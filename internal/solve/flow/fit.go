package flow

import (
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/slots"
)

// Fit moves shares until as little as possible exceeds the rooms, and returns
// the vertices that are still overloaded. It goes on from the present split, so
// a second call with similar rooms is quick.
func (n *Network) Fit(rooms []int64) (overloaded []instance.Vertex) {
	n.rooms = rooms
	for {
		overloaded = overloaded[:0]
		for v, load := range n.loads {
			if load > rooms[v] {
				overloaded = append(overloaded, instance.Vertex(v))
			}
		}
		if len(overloaded) == 0 {
			return nil
		}
		n.measureDistances()
		if !n.drain(overloaded) {
			return overloaded
		}
	}
}

// cutOff is the distance of a vertex from which no spare room can be reached.
func (n *Network) cutOff() int32 { return int32(len(n.loads)) }

func (n *Network) measureDistances() {
	var queue []instance.Vertex
	for v, load := range n.loads {
		n.distance[v] = n.cutOff()
		if load < n.rooms[v] {
			n.distance[v] = 0
			queue = append(queue, instance.Vertex(v))
		}
	}
	scanned := map[instance.Edge]bool{} // of the wide edges; a second scan would find nothing
	for head := 0; head < len(queue); head++ {
		to := queue[head]
		for _, a := range n.arcsOf(to) {
			if n.caps != nil && n.shares[a.slot] >= n.caps[to] {
				continue
			}
			ends := n.in.Ends(a.edge)
			if len(ends) >= slots.Wide {
				if scanned[a.edge] {
					continue
				}
				scanned[a.edge] = true
			}
			for i, from := range ends {
				if n.distance[from] == n.cutOff() && n.shares[int(n.firstSlot[a.edge])+i] > 0 {
					n.distance[from] = n.distance[to] + 1
					queue = append(queue, from)
				}
			}
		}
	}
	copy(n.nextArc, n.firstArc)
}

// drain pushes excess towards spare room until that is done or the distances are
// due for measuring again. It reports whether any excess could move.
func (n *Network) drain(queue []instance.Vertex) (moved bool) {
	for budget := len(n.arcs); len(queue) > 0 && budget >= 0; queue = queue[1:] {
		v := queue[0]
		for n.loads[v] > n.rooms[v] && n.distance[v] < n.cutOff() && budget >= 0 {
			moved = true
			if n.nextArc[v] == n.firstArc[v+1] {
				budget -= n.relabel(v)
			} else if to, overflowed := n.push(v); overflowed {
				queue = append(queue, to)
			}
		}
	}
	return moved
}

// push moves excess along the next arc of v, or else passes over that arc. It
// reports whether the receiver has just become overloaded.
func (n *Network) push(v instance.Vertex) (to instance.Vertex, overflowed bool) {
	a := n.arcs[n.nextArc[v]]
	if n.shares[a.slot] > 0 {
		for i, u := range n.in.Ends(a.edge) {
			if n.distance[u] == n.distance[v]-1 && n.headroom(a.edge, i, u) > 0 {
				amount := min(n.shares[a.slot], n.loads[v]-n.rooms[v], n.headroom(a.edge, i, u))
				fitted := n.loads[u] <= n.rooms[u]
				n.shares[a.slot] -= amount
				n.shares[int(n.firstSlot[a.edge])+i] += amount
				n.loads[v] -= amount
				n.loads[u] += amount
				return u, fitted && n.loads[u] > n.rooms[u]
			}
		}
	}
	n.nextArc[v]++
	return v, false
}

// relabel raises the distance of v as far as its neighbours allow, and returns
// the work that took.
func (n *Network) relabel(v instance.Vertex) int {
	distance := n.cutOff()
	for _, a := range n.arcsOf(v) {
		if n.shares[a.slot] == 0 {
			continue
		}
		for i, u := range n.in.Ends(a.edge) {
			if u != v && n.headroom(a.edge, i, u) > 0 {
				distance = min(distance, n.distance[u]+1)
			}
		}
	}
	n.distance[v], n.nextArc[v] = distance, n.firstArc[v]
	return len(n.arcsOf(v))
}
