package highstest

import (
	"testing"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/model"
)

func TestLibrarySolves(t *testing.T) {
	session, err := Library(t).Open(&model.Program{Columns: []model.Column{{Cost: -1, Upper: 2, Integer: true}}})
	if err != nil {
		t.Fatal(err)
	}
	defer session.Close()
	if got, err := session.Solve(t.Context(), highs.Options{}); err != nil || got.Objective != -2 {
		t.Errorf("got %+v, %v; want the objective -2", got, err)
	}
}
