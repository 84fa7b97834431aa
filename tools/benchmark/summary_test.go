package main

import (
	"strings"
	"testing"
	"time"
)

func solved(cost, seconds float64) run {
	return run{answer: answer{statusOptimal, "certificate", &cost, &cost}, Limit: 20, Seconds: seconds}
}

func stopped(cost, bound float64) run {
	return run{answer: answer{"feasible", "highs", &cost, &bound}, Limit: 20, Seconds: 20.4}
}

func ended(status string) run { return run{answer: answer{Status: status}, Limit: 20} }

func wantLines(t *testing.T, text string, lines ...string) {
	t.Helper()
	for _, line := range lines {
		if !strings.Contains(text, line) {
			t.Errorf("no %q in\n%s", line, text)
		}
	}
}

func TestReportArithmetic(t *testing.T) {
	large := solved(10, 2)
	large.PeakBytes, large.Proof = 30e6, "highs"
	trio := func(name string, equalDemands bool, own, plain, peer run) row {
		return row{instanceFile{name: name, equalDemands: equalDemands}, map[string]run{ours: own, textbook: plain, "peer": peer}, nil}
	}
	rows := []row{
		trio("a", true, solved(10, 0.1), solved(10, 4), solved(10, 0.8)),
		trio("b", true, large, stopped(10, 8), stopped(10, 9)),
		trio("c|d", true, stopped(200, 199), stopped(200, 100), solved(200, 3)),
		trio("e", false, stopped(100, 98), ended("unknown"), solved(100, 21)),
		trio("f", false, solved(10, 1), solved(10, 20), ended(statusFailed)),
	}
	rows[0].known, rows[2].known, rows[3].known = &interval{10, 10}, &interval{199, 200}, &interval{99, 99}
	wantLines(t, tables(options{limit: 20 * time.Second}, rows),
		"| b | optimal | highs | 2.000 | 30 | 20.00% | 10.00% |",
		`| c\|d | 0.50% | highs | 20.400 | - | 50.00% | 3.000 |`,
		"| no cover | optimal, too late |",
		"| Proved by capcover | 3 of 5 |",
		"| Proved by peer | 2 of 5 |",
		"| 2 certificate, 1 highs |",
		"over textbook | 20.00 (geometric mean of 3) |", // 40, 10 and 20
		"over peer | 2.29 (geometric mean of 3) |",      // 8, 10 and 3/20
		"each instance | 2.29 (geometric mean of 3) |",
		`sooner by another solver | c\|d |`,
		"finds | 1 of 2 (not e) |",
		"open instances with unequal demands | 2.00% (of 1) |",
		`with equal demands | 0.50% (c\|d) |`,
		"with unequal demands | 2.00% (e) |",
		"| Peak memory of capcover | 30 MB (b) |")

	rows[1].runs[textbook] = solved(10, 1)
	wantLines(t, tables(options{}, rows), "each instance | 0.84 (geometric mean of 3) |", `another solver | b, c\|d |`) // 8, 0.5 and 3/20
}

func TestContradictions(t *testing.T) {
	for name, c := range map[string]struct {
		own, other run
		known      interval
		want       int
	}{
		"agreement":           {solved(10, 1), stopped(12, 9), interval{9, 11}, 0},
		"noise":               {solved(10, 1), solved(9.9999999, 1), interval{10, 10}, 0},
		"one unit in many":    {solved(5e6, 1), stopped(5e6-1, 0), interval{0, 6e6}, 1},
		"below the reference": {stopped(10, 5), ended(statusFailed), interval{11, 12}, 1},
		"above the reference": {solved(13, 1), ended("unknown"), interval{11, 12}, 1},
		"above its own cost":  {stopped(10, 11), ended("unknown"), interval{0, 20}, 1},
		"falsely infeasible":  {ended(statusInfeasible), stopped(12, 9), interval{9, 12}, 2},
	} {
		r := row{instanceFile{name: "a"}, map[string]run{ours: c.own, textbook: c.other}, &c.known}
		if got := r.contradictions(); len(got) != c.want {
			t.Errorf("%s: got %q, want %d", name, got, c.want)
		}
	}
}
