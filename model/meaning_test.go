package model_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

func TestMeaningsExplainEveryColumn(t *testing.T) {
	sample.Check(t, 300, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{})
		m := sample.Model(t, in, rapid.SampledFrom([]model.Formulation{model.Textbook, model.Tight}).Draw(t, "formulation"))
		own := m.AddColumn(model.Column{})
		for j, meaning := range m.Meanings() {
			right := (meaning.Role == model.Other) == (j == own)
			if meaning.Role == model.Share {
				right = right && slices.Contains(in.Ends(meaning.Edge), meaning.Vertex) && m.Columns[j].Cost == 0
			} else if j != own {
				right = right && slices.Contains(m.Copies(meaning.Vertex), model.Term{Column: j, Coefficient: 1})
			}
			if !right {
				t.Fatalf("column %d means %+v", j, meaning)
			}
		}
	})
}
