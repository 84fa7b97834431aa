package branch

// A history has pseudo-costs: what the bound has gained by moving each vertex's copies.
type history struct {
	byVertex [][2]gain // down and up
	all      [2]gain
}

type gain struct{ total, distance float32 }

// guessWeight is how much history a guess counts for, in copies moved.
const guessWeight = 1

// learn notes the bound that a choice has led to.
func (h *history) learn(c choice, bound int64) {
	if c.kind == atMost || c.kind == atLeast {
		side, gained := c.kind-atMost, float32(max(0, bound-c.bound))
		for _, g := range [...]*gain{&h.byVertex[c.id][side], &h.all[side]} {
			g.total += gained
			g.distance += c.distance
		}
	}
}

// score is the product of the gains that both sides are likely to bring.
func (h *history) score(c *candidate) float64 {
	score := 1.0
	for side, choice := range c.sides {
		guess := c.stake
		if all := h.all[side]; all.total > 0 {
			guess *= all.total / all.distance
		}
		g := h.byVertex[choice.id][side]
		score *= float64(choice.distance * (g.total + guessWeight*guess) / (g.distance + guessWeight))
	}
	return score
}

func (h *history) copyFrom(other *history) {
	copy(h.byVertex, other.byVertex)
	h.all = other.all
}
