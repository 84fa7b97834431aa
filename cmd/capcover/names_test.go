package main

import (
	"encoding/json"
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"github.com/capcover/capcover/cmd/capcover/internal/terminal"
	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

func TestTheCommandsTablesNameEdges(t *testing.T) {
	var b instance.Builder
	u, v := b.AddVertex("u", 1, 2), b.AddVertex("v", 1, 2)
	b.NameEdge(b.AddEdge(u, v), "=c-17")
	b.AddEdge(u, v)
	in := sample.Build(t, &b)
	before, after := &instance.Cover{Assignment: []instance.Vertex{u, u}}, &instance.Cover{Assignment: []instance.Vertex{v, v}, Copies: []int64{0, 1}}

	var got strings.Builder
	got.WriteString(oldPlan{name: "old", cover: before}.describeChanges(in, after))
	finding := crosscheck.StressResult{Worst: crosscheck.Attempt{Instance: in, Cheapest: after}}
	if err := errors.Join(terminal.WriteColumns(&got, sample.Model(t, in, model.Textbook)), terminal.WriteStress(&got, finding, "", "", false)); err != nil {
		t.Fatal(err)
	}
	transcript{stdout: got.String()}.want(t, exitOK,
		"2 edges move to another end\n", "\nedge   before  after\n=c-17  u       v\ncolumn,",
		",ends,edge_name\nx1,copies,1,u,,,\n", `""v""]",'=c-17`+"\n", "\n=c-17: u v ")
}

func TestEveryResultRecordsTheReading(t *testing.T) {
	graph, folder := writeFile(t, "graph.txt", triangle), t.TempDir()
	at := func(name string) string { return filepath.Join(folder, name) }
	for _, c := range []struct {
		file string
		args []string
	}{
		{"solve.json", []string{"solve", graph, "-k", "1", "-o", at("solve.json")}},
		{"approx.json", []string{"approx", graph, "-k", "1", "-o", at("approx.json")}},
		{"verify.json", []string{"verify", graph, at("solve.json"), "-k", "1", "-o", at("verify.json")}},
		{"render.json", []string{"render", graph, at("solve.json"), "-k", "1", "-o", at("render.json")}},
		{"batch.jsonl", []string{"solve", graph, "-k", "1", "-o", at("batch.jsonl")}},
		{"graph.txt.k2.cover.json", []string{"solve", graph, "-k", "1..2", "--covers", folder}},
	} {
		capcover(t, "", c.args...).want(t, exitOK)
		var saved struct{ Input instance.Reading }
		if err := json.Unmarshal([]byte(contents(t, at(c.file))), &saved); err != nil || len(saved.Input.Understood) == 0 {
			t.Errorf("%s: got %+v and %v", c.file, saved, err)
		}
	}
}
