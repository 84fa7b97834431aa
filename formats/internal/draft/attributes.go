package draft

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/xrash/smetrics"

	"github.com/capcover/capcover/internal/text/number"
)

// An Attribute is a number that a vertex or an edge may have, or a name of an edge.
type Attribute struct {
	Names []string // the usual one first
	// fromOption reads it from another column, and allOption, if any, sets it for all.
	fromOption, allOption string
	parse                 func([]byte) (float64, error) // nil for a name
	mayLack               bool                          // some may have it and others not
	// hint matches a key, as words, that may well mean the attribute.
	hint *regexp.Regexp
}

var (
	weightAttribute = Attribute{
		Names: []string{"weight", "weights", "cost", "costs", "price", "prices"}, fromOption: "weight-from", allOption: "weight",
		parse: number.ParseWeight, hint: regexp.MustCompile(`\b(?:weight|cost|price)s?\b`),
	}
	capacityAttribute = Attribute{Names: []string{"capacity", "capacities"}, fromOption: "capacity-from", allOption: "capacity", parse: number.ParseCapacity}
	maxAttribute      = Attribute{
		Names: []string{"max_copies"}, fromOption: "max-copies-from", allOption: "max-copies", parse: number.ParseMaxCopies, mayLack: true,
		hint: regexp.MustCompile(`(?:max|limit).*cop(?:y|ies)|cop(?:y|ies).*(?:max|limit)`),
	}
	minAttribute = Attribute{
		Names: []string{"min_copies"}, fromOption: "min-copies-from", parse: number.ParseCopies, mayLack: true,
		hint: regexp.MustCompile(`(?:min|least|required).*cop(?:y|ies)|cop(?:y|ies).*(?:min|required)`),
	}
	ownedAttribute = Attribute{
		Names: []string{"owned"}, fromOption: "owned-from", parse: number.ParseCopies, mayLack: true,
		hint: regexp.MustCompile(`\bowned\b|existing.*cop(?:y|ies)`),
	}
	demandAttribute = Attribute{Names: []string{"demand", "demands"}, fromOption: "demand-from", parse: number.ParseAmount, hint: regexp.MustCompile(`\bdemands?\b`)}

	idAttribute = Attribute{
		Names: ofEdges("id"), fromOption: "id-from",
		hint: regexp.MustCompile(`\b(?:id|name|label|ref|no|nr|code)\s*$|^\s*(?:edge|link|line|arc|circuit)\s*$`),
	}
	nameAttribute  = Attribute{Names: ofEdges("name")}
	labelAttribute = Attribute{Names: ofEdges("label")}

	vertexAttributeNames = slices.Concat(weightAttribute.Names, capacityAttribute.Names, maxAttribute.Names, minAttribute.Names, ownedAttribute.Names)
	edgeNameKeys         = slices.Concat(idAttribute.Names, nameAttribute.Names, labelAttribute.Names)
)

func ofEdges(word string) (names []string) {
	for _, edge := range []string{"", "edge", "link", "line", "arc", "circuit"} {
		names = append(names, edge+word)
	}
	return names
}

// Fold removes the differences between "max_copies", "Max Copies" and "maxCopies".
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || r == '-' || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

// IsOneOf compares as [Fold] does, and without a unit in brackets, as in "Demand (Mbps)".
func IsOneOf(key string, names []string) bool {
	if at := strings.IndexAny(key, "(["); at > 0 && strings.ContainsAny(key[len(key)-1:], ")]") {
		key = key[:at]
	}
	key = Fold(key)
	return slices.ContainsFunc(names, func(name string) bool {
		// Most names differ from the key at once, and need not be folded.
		differs := name != "" && key != "" && name[0] >= 'a' && name[0] <= 'z' && name[0] != key[0]
		return !differs && Fold(name) == key
	})
}

// IsVertexAttribute reports whether a key names a value of a vertex.
func IsVertexAttribute(key string) bool { return IsOneOf(key, vertexAttributeNames) }

// IsAttributeName reports whether a key names a value of a vertex or an edge.
func IsAttributeName(key string) bool {
	return IsVertexAttribute(key) || IsOneOf(key, demandAttribute.Names)
}

// IsEdgeName reports whether a key is that of the edges' names.
func IsEdgeName(key string) bool { return IsOneOf(key, edgeNameKeys) }

var wordBreak = regexp.MustCompile(`(\p{Ll})(\p{Lu})|\PL`)

// mayBeMeantBy reports whether a key has the attribute's name as one of its words, or misspells it.
func (a Attribute) mayBeMeantBy(key string) bool {
	const shortestMisspelt, mostSlips = 6, 2
	typed, name := Fold(key), Fold(a.Names[0])
	isMisspelt := len(name) >= shortestMisspelt && len(typed) >= len(name)-1 && len(typed) <= len(name)+1 &&
		typed[0] == name[0] && smetrics.WagnerFischer(typed, name, 1, 1, 1) <= mostSlips
	return a.hint != nil && (isMisspelt || a.hint.MatchString(strings.ToLower(wordBreak.ReplaceAllString(key, "$1 $2"))))
}
