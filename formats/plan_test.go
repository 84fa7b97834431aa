package formats_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

const storedPlan = `vertex,copy,partner,edge,source,target,demand,copies,load,capacity
'=a,pooled,007,2,007,'=a,2.5,2,3.5,2
'=a,pooled,,3,'=a,'=a,1,2,3.5,2
007,pooled,'=a,1,'=a,007,1,1,1,2
é,pooled,"[""=a"", ""007""]",4,,,1,1,1,2
`

func plannedInstance(t *testing.T) *instance.Instance {
	t.Helper()
	var b instance.Builder
	for _, name := range []string{"=a", "007", "é"} {
		b.AddVertex(name, 1, 2)
	}
	b.AddEdge(0, 1)
	b.AddEdgeWithDemand(2.5, 1, 0)
	b.AddEdge(0)
	b.AddEdge(0, 1, 2)
	return sample.Build(t, &b)
}

func TestAPlanAfterASpreadsheet(t *testing.T) {
	changed := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(storedPlan) }
	for what, text := range map[string]string{
		"as stored":      storedPlan,
		"semicolons":     "\ufeff" + changed(`", "`, `", "`, ",", ";", ".", ",", "\n", "\r\n") + ";;;;;;;;;\r\n",
		"tabs":           changed(`", "`, `", "`, ",", "\t"),
		"a title":        "sep=,\nOur plan,,\n\n" + changed("vertex", "Vertex"),
		"sums":           storedPlan + "Total,,,10,,,5.5,6,9,8\n",
		"no apostrophes": changed("'", ""),
		"lost zeros":     changed(`"007"`, `"007"`, "007", "7"),
		"another form":   changed("é", "e\u0301"),
		"decimals":       changed(",2,3.5", ",2.00,3.5"),
		"few columns":    "copies,edge,vertex\n1,4,é\n2,2,=a\n,3,=a\n1,1,007\n4,,\n",
	} {
		s, err := formats.ReadSolution(strings.NewReader(text), "plan.csv", plannedInstance(t))
		if err != nil || s.Mismatch != "" || !slices.Equal(s.Assignment, []instance.Vertex{1, 0, 0, 2}) || !slices.Equal(s.Copies, []int64{2, 1, 1}) {
			t.Errorf("%s: got %+v and %v", what, s, err)
		}
	}
}

func TestAPlanThatHasLostTheApostropheOfAName(t *testing.T) {
	var b instance.Builder
	b.AddEdge(b.AddVertex("'=a", 1, 1))
	s, err := formats.ReadSolution(strings.NewReader("vertex,edge\n'=a,1\n"), "plan.csv", sample.Build(t, &b))
	if err != nil || s.Mismatch != "" || !slices.Equal(s.Assignment, []instance.Vertex{0}) {
		t.Errorf("got %+v and %v", s, err)
	}
}

func TestFaultsOfAPlan(t *testing.T) {
	for text, want := range map[string]string{
		storedPlan + "z,1,,5,z,z,1,1,1,2\n":     `plan.csv:6: the instance has no vertex "z"`,
		storedPlan + "é,1,,5,é,é,1,1,1,2\n":     `plan.csv:6: the instance has no edge {"é"}`,
		storedPlan + "é,,,,,,,3,1,2\n":          `plan.csv:6: the copies of vertex "é" are given twice, as 1 and as 3`,
		strings.Split(storedPlan, "é")[0]:       "leaves out edge 4",
		storedPlan[:len(storedPlan)-20]:         "plan.csv:5: a quote is never closed",
		"vertex;copies\né;1.000\n":              `has "1.000" copies`,
		"vertex,copies,owned,to_buy\né,3,1,1\n": "has 3 copies, but 1 owned and 1 to buy",
		"vertex,edge\né,first\n":                `plan.csv:2: the edge "first" is not a number`,
		"vertex,source,target\né,é,\n":          "needs both a source and a target",
		"vertex,copies\n\xe9,1\n":               "plan.csv:2: the text is not UTF-8",
		"vertex,copies\n":                       "this is no plan",
	} {
		s, err := formats.ReadSolution(strings.NewReader(text), "plan.csv", plannedInstance(t))
		if err != nil && !strings.Contains(err.Error(), want) || err == nil && !strings.Contains(s.Mismatch, want) {
			t.Errorf("%s: got %+v and %v, want %q", text, s, err, want)
		}
	}
}
