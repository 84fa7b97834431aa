package instance_test

import (
	"testing"

	"github.com/capcover/capcover/instance"
)

func TestACoverThatCostsNothingHasNoGap(t *testing.T) {
	if gap := (instance.Result{Status: instance.Feasible}).Gap(); gap != 0 {
		t.Errorf("got %v", gap)
	}
}
