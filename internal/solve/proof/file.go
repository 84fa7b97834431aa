package proof

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/klauspost/compress/gzip"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/text/atomicfile"
)

// A File is a proof in the making. Any number of goroutines may each write a log for it.
type File struct {
	path   string
	in     *instance.Instance
	zipped bool

	mu      sync.Mutex
	temp    *os.File
	size    int64
	failure error
}

// Create prepares a proof, and fails if it could not be saved. The caller must Close it.
func Create(path string, in *instance.Instance) (*File, error) {
	if err := atomicfile.Check(path); err != nil {
		return nil, err
	}
	// The proof's own disk is the likeliest to have room.
	folder := filepath.Dir(path)
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		folder = os.TempDir()
	}
	temp, err := os.CreateTemp(folder, ".capcover-proof-")
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", path, err)
	}
	_ = os.Remove(temp.Name()) // where an open file can go, not even a crash leaves it behind
	return &File{path: path, in: in, zipped: strings.EqualFold(filepath.Ext(path), ".gz"), temp: temp}, nil
}

// Close drops all logs.
func (f *File) Close() {
	_ = f.temp.Close()
	_ = os.Remove(f.temp.Name())
}

// Start returns an empty log about the whole instance. The most that a cover of interest costs
// sets its scale of money.
func (f *File) Start(most float64) *Log {
	return &Log{names: &names{
		file: f, shift: knapsack.ProofShift(f.in, most),
		vertices: upTo[instance.Vertex](f.in.NumVertices()), edges: upTo[instance.Edge](f.in.NumEdges()),
	}}
}

func upTo[I instance.Vertex | instance.Edge](count int) []I {
	all := make([]I, count)
	for i := range all {
		all[i] = I(i)
	}
	return all
}

var zippers = sync.Pool{New: func() any {
	zipper, _ := gzip.NewWriterLevel(nil, 3) // a valid level
	return zipper
}}

// packed gzips a text if the file wants that. Such members, one after another, are a gzip file.
func (f *File) packed(text []byte) []byte {
	if !f.zipped || len(text) == 0 {
		return text
	}
	var packed bytes.Buffer
	zipper := zippers.Get().(*gzip.Writer)
	defer zippers.Put(zipper)
	zipper.Reset(&packed)
	_, _ = zipper.Write(text) // a buffer takes everything
	_ = zipper.Close()
	return packed.Bytes()
}

func (f *File) store(text []byte) chunk {
	text = f.packed(text)
	f.mu.Lock()
	defer f.mu.Unlock()
	_, err := f.temp.WriteAt(text, f.size)
	stored := chunk{offset: f.size, size: int64(len(text))}
	f.size, f.failure = f.size+stored.size, cmp.Or(f.failure, err)
	return stored
}

// SaveBound writes the proof that every cover costs at least bound, in its money.
func (f *File) SaveBound(bound int64, body *Log) error {
	decimals := -1
	if scale := f.in.WeightScale(); scale > 0 {
		decimals = int(math.Round(math.Log10(scale)))
	}
	return f.save(fmt.Sprintf("bound %d %d %d", decimals, body.shift, bound-1), body)
}

// SaveInfeasible writes the proof that there is no cover. Its body counts every weight as 0.
func (f *File) SaveInfeasible(body *Log) error { return f.save("infeasible", body) }

func (f *File) save(claim string, body *Log) error {
	whole := body.Fork()
	whole.tail = fmt.Appendf(nil, "capcover-proof 1\ninstance %x\n%s\n", digest(f.in), claim)
	whole.Append(body)
	whole.End()
	return atomicfile.Write(f.path, func(w io.Writer) error {
		f.mu.Lock()
		failure := f.failure
		f.mu.Unlock()
		if failure != nil {
			return failure
		}
		return f.copyTo(w, whole)
	})
}

func (f *File) copyTo(w io.Writer, l *Log) (err error) {
	for _, c := range l.chunks {
		switch {
		case c.log != nil:
			err = f.copyTo(w, c.log)
		case c.text != nil:
			_, err = w.Write(f.packed(c.text))
		default:
			_, err = io.Copy(w, io.NewSectionReader(f.temp, c.offset, c.size))
		}
		if err != nil {
			return err
		}
	}
	_, err = w.Write(f.packed(l.tail))
	return err
}

// digest is the instance's line in the header. The checker has its own code for it, as for all else.
func digest(in *instance.Instance) []byte {
	hash, words := sha256.New(), []uint64{uint64(in.NumVertices()), uint64(in.NumEdges())}
	var packed []byte
	flush := func() {
		packed = packed[:0]
		for _, word := range words {
			packed = binary.BigEndian.AppendUint64(packed, word)
		}
		hash.Write(packed)
		words = words[:0]
	}
	flush()
	for v := range instance.Vertex(in.NumVertices()) {
		limit, _ := in.MaxCopies(v)
		words = append(words, math.Float64bits(in.Weight(v)), uint64(min(in.Capacity(v), in.IncidentDemand(v))), uint64(limit),
			uint64(in.MinCopies(v)), uint64(in.Owned(v)))
		flush()
	}
	for e := range instance.Edge(in.NumEdges()) {
		words = append(words, uint64(in.Demand(e)), uint64(len(in.Ends(e))))
		for _, v := range in.Ends(e) {
			words = append(words, uint64(v)+1)
		}
		slices.Sort(words[2:])
		flush()
	}
	return hash.Sum(nil)
}
