package draft

import (
	"slices"

	"github.com/capcover/capcover/formats/internal/scan"
)

// An optional attribute has a name that files also use for other things: "owned" may say
// yes or no. So it gives way to any other use of its column, and a fault in it leaves the
// whole attribute unused instead of refusing the file. Nor is it among the [AttributeNames],
// which alone show a line to be a header.
var (
	minCopiesAttribute = Attribute{Names: []string{"min_copies"}, parse: ParseCopies, blankAllowed: true, IsOptional: true}
	ownedAttribute     = Attribute{Names: []string{"owned"}, parse: ParseCopies, blankAllowed: true, IsOptional: true}

	optionalNames = slices.Concat(minCopiesAttribute.Names, ownedAttribute.Names)
)

// IsOptionalName reports whether a key is that of an optional attribute.
func IsOptionalName(key string) bool { return IsOneOf(key, optionalNames) }

// optionalField finds nothing if a flag gives the attribute's name another meaning.
func optionalField(a Attribute, opts Options) Field {
	return Field{Attribute: a, isClaimed: IsOneOf(opts.WeightFrom, a.Names) || IsOneOf(opts.CapacityFrom, a.Names)}
}

// A rejection is why an optional attribute is left unused.
type rejection struct {
	cause  error
	vertex int // or NoVertex
}

// NoVertex stands for the vertex of a fault that is not in one value.
const NoVertex = -1

// Fail returns a fault in value i, unless the field is optional, which is then left unused.
func (f *Field) Fail(i int, fault error) error {
	if fault == nil || !f.IsOptional {
		return fault
	}
	if f.rejected == nil {
		f.rejected, f.Found, f.Values = &rejection{fault, i}, false, nil
	}
	return nil
}

func (s *FieldSet) isOptional(key string) bool {
	return slices.ContainsFunc(s.Fields, func(f *Field) bool { return f.IsOptional && f.IsNamed(key) })
}

// noteRejected tells why optional attributes of the list, which may be nil, were left unused.
func (d *Draft) noteRejected(l *VertexList) {
	if l == nil {
		return
	}
	for _, f := range l.Fields {
		if f.rejected == nil {
			continue
		}
		cause := f.rejected.cause
		if v := f.rejected.vertex; v != NoVertex {
			cause = l.PlaceOf(v).Errorf("vertex %s: %w", scan.Quote(l.Names.Names[v]), cause)
		}
		d.Notef("the vertices' %q was left unused, since it is not one whole number from 0 up for each: %v", f.Name(), cause)
	}
}
