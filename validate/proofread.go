package validate

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
)

var errEnded = errors.New("the file ends before the proof does")

// A proofReader splits a proof into lines, and those into a name and numbers.
type proofReader struct {
	scanner *bufio.Scanner
	number  int // of the last line
	numbers []int64
}

func newProofReader(r io.Reader, in *instance.Instance) (*proofReader, error) {
	buffered := bufio.NewReader(r)
	r = buffered
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		var err error
		if r, err = gzip.NewReader(buffered); err != nil {
			return nil, fmt.Errorf("cannot unpack the proof: %w", err)
		}
	}
	scanner := bufio.NewScanner(r)
	scanner.Buffer(make([]byte, 1<<16), memoryFor(in)/16)
	return &proofReader{scanner: scanner}, nil
}

// memoryFor returns the bytes that a proof may make the checker remember.
func memoryFor(in *instance.Instance) int {
	size := in.NumVertices()
	for e := range instance.Edge(in.NumEdges()) {
		size += len(in.Ends(e))
	}
	return 1<<27 + size<<11
}

func (r *proofReader) next() ([]byte, error) {
	r.number++
	// After a failure to read, the scanner still hands out the piece of a line that it has.
	switch scanned, err := r.scanner.Scan(), r.scanner.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return nil, errors.New("the line is too long")
	case err != nil:
		return nil, fmt.Errorf("cannot read on: %w", err)
	case !scanned:
		return nil, errEnded
	}
	return r.scanner.Bytes(), nil
}

// step returns the words and the numbers of the next line, which last until the next call.
func (r *proofReader) step() (name []byte, numbers []int64, err error) {
	name, err = r.next()
	r.numbers = r.numbers[:0]
	if first := bytes.IndexAny(name, "-0123456789"); first >= 0 {
		for word := range bytes.FieldsSeq(name[first:]) {
			n, ok := parseNumber(word)
			if !ok {
				return nil, nil, fmt.Errorf("%.30q is not a whole number below 2^62", word)
			}
			r.numbers = append(r.numbers, n)
		}
		name = name[:first]
	}
	return bytes.TrimSpace(name), r.numbers, err
}

// parseNumber reads a whole number, which may end in a power of ten, as in -25e3.
func parseNumber(word []byte) (n int64, ok bool) {
	word, negative := bytes.CutPrefix(word, []byte("-"))
	word, power, scaled := bytes.Cut(word, []byte("e"))
	if n, ok = parseDigits(word); ok && scaled {
		var zeros int64
		for zeros, ok = parseDigits(power); ok && zeros > 0 && n > 0; zeros-- {
			n, ok = 10*n, n <= (huge-1)/10
		}
	}
	if negative {
		n = -n
	}
	return n, ok
}

func parseDigits(digits []byte) (n int64, ok bool) {
	for _, digit := range digits {
		if digit < '0' || digit > '9' || n > huge/10 {
			return 0, false
		}
		n = 10*n + int64(digit-'0')
	}
	return n, len(digits) > 0 && n < huge
}

// indices reads a rising list of numbers from 1 to count, each given by its distance from the
// last. It returns them counted from 0.
func indices(distances []int64, count int) ([]int, error) {
	list, last := make([]int, len(distances)), -1
	for i, distance := range distances {
		if distance < 1 || distance >= int64(count-last) {
			return nil, fmt.Errorf("its list does not rise from 1 to at most %d", count)
		}
		last += int(distance)
		list[i] = last
	}
	return list, nil
}

// A claim is that every cover costs more than limit, if the weights are multiplied
// by 2^shift and rounded down.
type claim struct {
	limit      int64
	shift      int
	weightless bool // every weight counts as 0
}

// header reads the lines before the first step.
func (r *proofReader) header(in *instance.Instance) (claim, error) {
	const version, largestShift = "capcover-proof 1", 1200
	if line, err := r.next(); err != nil {
		return claim{}, err
	} else if string(line) != version {
		return claim{}, fmt.Errorf("it starts with %.30q, and this release reads only %q", line, version)
	}
	if line, err := r.next(); err != nil {
		return claim{}, err
	} else if string(line) != "instance "+digest(in) {
		return claim{}, errors.New("it is for another instance; give the file and the input flags that were solved")
	}
	decimals := int64(-1)
	if in.WeightScale() > 0 {
		decimals = int64(math.Round(math.Log10(in.WeightScale())))
	}
	switch name, numbers, err := r.step(); {
	case err != nil:
		return claim{}, err
	case string(name) == "infeasible" && len(numbers) == 0:
		return claim{weightless: true}, nil
	case string(name) != "bound" || len(numbers) != 3 || numbers[0] != decimals || max(numbers[1], -numbers[1]) > largestShift:
		return claim{}, fmt.Errorf(`it must be "infeasible", or "bound %d" with a shift of at most %d and a limit`, decimals, largestShift)
	default:
		return claim{shift: int(numbers[1]), limit: numbers[2]}, nil
	}
}

// digest tells one instance from another. It only makes for a clear message: each step
// is checked against the instance anyway.
func digest(in *instance.Instance) string {
	hash := sha256.New()
	var word [8]byte
	var ends []instance.Vertex
	write := func(numbers ...int64) {
		for _, n := range numbers {
			binary.BigEndian.PutUint64(word[:], uint64(n))
			hash.Write(word[:])
		}
	}
	write(int64(in.NumVertices()), int64(in.NumEdges()))
	for v := range instance.Vertex(in.NumVertices()) {
		limit, _ := in.MaxCopies(v)
		write(int64(math.Float64bits(in.Weight(v))), int64(min(in.Capacity(v), in.IncidentDemand(v))), limit, in.MinCopies(v), in.Owned(v))
	}
	for e := range instance.Edge(in.NumEdges()) {
		write(int64(in.Demand(e)), int64(len(in.Ends(e))))
		ends = append(ends[:0], in.Ends(e)...)
		slices.Sort(ends)
		for _, v := range ends {
			write(int64(v) + 1)
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}
