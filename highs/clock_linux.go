package highs

import (
	"debug/elf"
	"maps"
	"os"
	"slices"
	"sync"
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"

	"github.com/ebitengine/purego"
)

// This file stops the LPs and sub-MIPs inside HiGHS, which nothing but their own copy of the
// time limit can end. While a run is being stopped, the library's calls for the time go to
// Go, which answers that run's thread with a time far in the future. The thread is "hurried".

const (
	// nowSymbol is std::chrono::system_clock::now in libstdc++. Every time limit in
	// HiGHS 1.12 to 1.15 is checked against it.
	nowSymbol = "_ZNSt6chrono3_V212system_clock3nowEv"

	// A hurried clock leaps by longestRun again and again, because a timer that starts
	// just after one leap sees only the next. mostLeaps keeps it within 64 bits.
	leapInterval = 20 * time.Millisecond
	mostLeaps    = 150
)

// A clock is the entry of a library's global offset table through which it asks for
// the time. It points to [hurriedNow] only while a run is being stopped.
type clock struct {
	entry    *atomic.Uintptr
	original uintptr
}

// A haste is the clock through which a thread is hurried, and since when.
type haste struct {
	clock clock
	since time.Time
}

// hurried holds the threads whose time runs fast, by their ids.
var hurried = struct {
	sync.Mutex
	threads map[int]haste
}{threads: map[int]haste{}}

// hurriedNow stands in for nowSymbol. Other threads get the true time from it.
var hurriedNow = sync.OnceValue(func() uintptr {
	return purego.NewCallback(func() int64 {
		hurried.Lock()
		h, ok := hurried.threads[threadID()]
		hurried.Unlock()
		now := time.Now()
		if ok {
			now = now.Add(min(1+now.Sub(h.since)/leapInterval, mostLeaps) * longestRun)
		}
		return now.UnixNano()
	})
})

func threadID() int { return syscall.Gettid() }

// hurry makes time run fast for one thread, until restore is called.
func (c *clock) hurry(thread int) (restore func()) {
	hurried.Lock()
	defer hurried.Unlock()
	hurried.threads[thread] = haste{*c, time.Now()}
	c.entry.Store(hurriedNow())
	return func() {
		hurried.Lock()
		defer hurried.Unlock()
		delete(hurried.threads, thread)
		if !slices.ContainsFunc(slices.Collect(maps.Values(hurried.threads)), func(h haste) bool { return h.clock == *c }) {
			c.entry.Store(c.original)
		}
	}
}

// findClock returns the clock of a library that has just been loaded from path, or nil
// if it gets the time in another way.
func findClock(library uintptr, path string) *clock {
	const anchorSymbol = "Highs_create"
	anchor, anchorErr := lookUpSymbol(library, anchorSymbol)
	now, nowErr := lookUpSymbol(library, nowSymbol)
	distance, found := entryDistance(path, anchorSymbol, nowSymbol)
	if anchorErr != nil || nowErr != nil || !found {
		return nil
	}
	address := anchor + distance
	c := &clock{entry: *(**atomic.Uintptr)(unsafe.Pointer(&address)), original: now} // C memory, which never moves
	if c.entry.Load() != now {
		return nil
	}
	// The table of a library that was linked with "-z now" is read-only.
	size := os.Getpagesize()
	page := unsafe.Add(unsafe.Pointer(c.entry), -int(address%uintptr(size)))
	if syscall.Mprotect(unsafe.Slice((*byte)(page), size), syscall.PROT_READ|syscall.PROT_WRITE) != nil {
		return nil
	}
	return c
}

// entryDistance returns how far the table's entry for an imported function lies, in
// memory, from a function that the library exports.
func entryDistance(path, exported, imported string) (distance uintptr, found bool) {
	file, err := elf.Open(path)
	if err != nil {
		return 0, false
	}
	defer func() { _ = file.Close() }()
	symbols, _ := file.DynamicSymbols()
	from := slices.IndexFunc(symbols, func(s elf.Symbol) bool { return s.Name == exported })
	to := slices.IndexFunc(symbols, func(s elf.Symbol) bool { return s.Name == imported })
	if from < 0 || to < 0 || file.Class != elf.ELFCLASS64 {
		return 0, false
	}
	for _, section := range file.Sections {
		if section.Type != elf.SHT_RELA || section.Flags&elf.SHF_ALLOC == 0 { //nolint:misspell // RELA is the name in ELF
			continue
		}
		data, _ := section.Data()
		const size = int(unsafe.Sizeof(elf.Rela64{}))
		for ; len(data) >= size; data = data[size:] {
			offset, info := file.ByteOrder.Uint64(data), file.ByteOrder.Uint64(data[8:])
			if int(elf.R_SYM64(info)) == to+1 { // DynamicSymbols leaves out symbol 0
				return uintptr(offset - symbols[from].Value), true
			}
		}
	}
	return 0, false
}
