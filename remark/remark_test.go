package remark_test

import (
	"errors"
	"io"
	"reflect"
	"testing"

	"github.com/capcover/capcover/remark"
)

func TestOptionsStayValues(t *testing.T) {
	inner := remark.New(remark.Ambiguous, "give %v: %w", remark.Flag("ends-from", "a b", "c"), io.EOF)
	err := remark.Place{File: "g.csv", Line: 3}.Errorf("vertex %q: %w, or %v", "--header 1", inner, remark.Flag("drop-loops"))

	const want = `g.csv:3: vertex "--header 1": give --ends-from 'a b,c': EOF, or --drop-loops`
	if err.Error() != want || !errors.Is(err, io.EOF) {
		t.Errorf("got %q, want %q around io.EOF", err, want)
	}
	got, _ := errors.AsType[*remark.Remark](err)
	parts := []remark.Part{
		{Text: `vertex "--header 1": `}, {Text: "give "}, {Option: remark.Option{Name: "ends-from", Value: "a b,c"}},
		{Text: ": EOF"}, {Text: ", or "}, {Option: remark.Option{Name: "drop-loops"}},
	}
	if got.Code != remark.Ambiguous || !reflect.DeepEqual(got.Parts, parts) || len(got.Options()) != 2 {
		t.Errorf("got the code %s and the parts %v", got.Code, got.Parts)
	}
}
