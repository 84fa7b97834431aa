package graphml

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/capcover/capcover/formats/internal/draft"
	"github.com/capcover/capcover/formats/internal/scan"
)

// A keyTable has the attributes that a document declares. A domain is the name
// of an element, such as "node", or "all".
type keyTable struct {
	// names is by domain and id, since igraph gives one id to keys of two domains.
	// The empty domain has the last key with each id.
	names    map[[2]string]string
	defaults []keyDefault
}

type keyDefault struct {
	domain, name string
	value        []byte
	at           scan.Place
}

// nameOf goes by the id where there is no name, as in files written by hand.
func (k *keyTable) nameOf(domain, id string) string {
	return cmp.Or(k.names[[2]string{domain, id}], k.names[[2]string{"all", id}], k.names[[2]string{"", id}], id)
}

// declare gives an id its name.
func (k *keyTable) declare(at scan.Place, domain, id, name string) error {
	if before, twice := k.names[[2]string{domain, id}]; twice && before != name {
		return at.Errorf("the key %s is declared as both %s and %s", scan.Quote(id), scan.Quote(before), scan.Quote(name))
	}
	k.names[[2]string{domain, id}], k.names[[2]string{"", id}] = name, name
	return nil
}

// An elementKind is how one kind of element gets its attributes.
type elementKind struct {
	name     string
	sieve    *draft.Sieve
	defaults draft.Record
}

func (k *keyTable) newElementKind(name string, attributes *draft.Sieve) (*elementKind, error) {
	domain := &elementKind{name: name, sieve: attributes}
	for _, d := range k.defaults {
		if d.domain != name && d.domain != "all" {
			continue
		}
		// NetworkX declares an attribute, with its default, once for each type of its values.
		if at := slices.Index(domain.defaults.Keys, d.name); at < 0 || attributes.IsOptional(d.name) && !bytes.Equal(domain.defaults.Values[at], d.value) {
			attributes.Add(&domain.defaults, d.name, d.value) // a second default leaves an optional attribute unused
		} else if !bytes.Equal(domain.defaults.Values[at], d.value) {
			return nil, d.at.Errorf("%s has two defaults, %s and %s", scan.Quote(d.name), scan.Quote(domain.defaults.Values[at]), scan.Quote(d.value))
		}
	}
	return domain, nil
}

// complete adds the defaults of the attributes that a record does not have.
func (d *elementKind) complete(r draft.Record) draft.Record {
	own := r.Keys
	for i, key := range d.defaults.Keys {
		if !slices.Contains(own, key) {
			r.Keys, r.Values = append(r.Keys, key), append(r.Values, d.defaults.Values[i])
		}
	}
	return r
}
