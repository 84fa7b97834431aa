package nametable

import (
	"encoding/binary"
	"hash/maphash"

	"github.com/capcover/capcover/instance"
)

// A nameIndex is a hash table from names to their places in a list. Reading a
// large file is dominated by cache misses in this table. A map has three for each
// name; here a short name is stored in its slot, so there is one.
type nameIndex struct {
	slots []nameSlot // a power of two of them, at most half in use
	used  int
}

type nameSlot struct {
	key    nameKey
	vertex instance.Vertex // plus 1, or 0 in a free slot
}

// A nameKey is the length of a name, and then the name or else its hash.
type nameKey [12]byte

const (
	longestInKey = len(nameKey{}) - 1
	hashedKey    = 0xff // in place of a length
)

var nameSeed = maphash.MakeSeed()

func keyOf(name []byte) (key nameKey) {
	if len(name) <= longestInKey {
		key[0] = byte(copy(key[1:], name))
		return key
	}
	key[0] = hashedKey
	binary.LittleEndian.PutUint64(key[1:], maphash.Bytes(nameSeed, name))
	return key
}

func (x *nameIndex) home(key nameKey) int {
	return int(maphash.Comparable(nameSeed, key)) & (len(x.slots) - 1)
}

func (x *nameIndex) after(slot int) int { return (slot + 1) & (len(x.slots) - 1) }

func (x *nameIndex) find(name []byte, list []string) (instance.Vertex, bool) {
	if x.used == 0 {
		return 0, false
	}
	key := keyOf(name)
	for at := x.home(key); x.slots[at].vertex != 0; at = x.after(at) {
		if slot := &x.slots[at]; slot.key == key && (key[0] != hashedKey || list[slot.vertex-1] == string(name)) {
			return slot.vertex - 1, true
		}
	}
	return 0, false
}

// add takes a name that find does not know.
func (x *nameIndex) add(name []byte, v instance.Vertex) {
	if x.used++; 2*x.used > len(x.slots) {
		old := x.slots
		x.slots = make([]nameSlot, max(16, 2*len(old)))
		for _, slot := range old {
			if slot.vertex != 0 {
				x.place(slot)
			}
		}
	}
	x.place(nameSlot{keyOf(name), v + 1})
}

func (x *nameIndex) place(slot nameSlot) {
	at := x.home(slot.key)
	for x.slots[at].vertex != 0 {
		at = x.after(at)
	}
	x.slots[at] = slot
}
