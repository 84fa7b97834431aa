package batch

import (
	"slices"
	"testing"
	"time"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
)

func TestJoinKeepsTheComparisonThatSaysMost(t *testing.T) {
	with := func(note string, held crosscheck.Held) crosscheck.Comparison {
		return crosscheck.Comparison{Name: "a", Status: instance.Optimal, Note: note, Rows: []crosscheck.Row{{Method: "m", Held: held}}}
	}
	fromWorst := []crosscheck.Comparison{
		{Name: "./a", Status: crosscheck.Failed}, with(interruptedNote, crosscheck.Yes), with("", crosscheck.Yes), with("", crosscheck.No),
	}
	for i, better := range fromWorst {
		for _, worse := range fromWorst[:i] {
			for _, pair := range [][]crosscheck.Comparison{{better, worse}, {worse, better}} {
				got, notices := Join(pair)
				if len(got) != 1 || len(notices) != 1 || got[0].Note != better.Note || !slices.Equal(got[0].Rows, better.Rows) {
					t.Errorf("%+v: got %+v and %q", pair, got, notices)
				}
			}
		}
	}
}

func TestEveryPartOfAnInstanceIsInItsFingerprint(t *testing.T) {
	seen := make(map[string]string)
	for what, change := range map[string]func(*instance.Builder){
		"nothing":    func(b *instance.Builder) { b.AddEdge(0, b.AddVertex("c", 1, 2)) },
		"name":       func(b *instance.Builder) { b.AddEdge(0, b.AddVertex("d", 1, 2)) },
		"weight":     func(b *instance.Builder) { b.AddEdge(0, b.AddVertex("c", 1+1e-15, 2)) },
		"capacity":   func(b *instance.Builder) { b.AddEdge(0, b.AddVertex("c", 1, 0.2)) },
		"max_copies": func(b *instance.Builder) { b.AddEdge(0, b.AddVertex("c", 1, 2)); b.LimitCopies(2, 0) },
		"min_copies": func(b *instance.Builder) { b.AddEdge(0, b.AddVertex("c", 1, 2)); b.RequireCopies(2, 1) },
		"owned":      func(b *instance.Builder) { b.AddEdge(0, b.AddVertex("c", 1, 2)); b.OwnCopies(2, 1) },
		"end":        func(b *instance.Builder) { b.AddEdge(1, b.AddVertex("c", 1, 2)) },
		"third end":  func(b *instance.Builder) { b.AddEdge(0, b.AddVertex("c", 1, 2), 1) },
		"demand":     func(b *instance.Builder) { b.AddEdgeWithDemand(2, 0, b.AddVertex("c", 1, 2)) },
	} {
		var b instance.Builder
		b.AddEdge(b.AddVertex("a", 1, 2), b.AddVertex("b", 1, 2))
		change(&b)
		in, err := b.Build()
		if err != nil {
			t.Fatal(err)
		}
		got := fingerprint(in)
		if other, again := seen[got]; again {
			t.Errorf("a change of %s gives the fingerprint of a change of %s", what, other)
		}
		if seen[got] = what; what == "nothing" && got != "MB3F3OOXPJLWW562" {
			t.Errorf("got %s, so rows that users have saved could not be resumed", got)
		}
	}
}

func TestProgressLine(t *testing.T) {
	for want, p := range map[string]Progress{
		"7 done, 1 failed, 1m0s so far":                                {Done: 7, Failed: 1},
		"[==========          ] 5/10 done, 0 failed":                   {Done: 5, Resumed: 5, Total: 10},
		"[==============      ] 7/10 done, 2 failed, about 1m30s left": {Done: 7, Resumed: 5, Failed: 2, Total: 10},
	} {
		if got := p.Line(time.Minute); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
