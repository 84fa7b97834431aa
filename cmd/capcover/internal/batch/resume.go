package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/internal/text/number"
)

// notInRun is the file of resumed instances that no operand names. They come first.
const notInRun = -1

// resume takes over the comparisons in an output, for a run of the given methods.
func (r *comparer) resume(ctx context.Context, methods []string) error {
	earlier, err := readEarlier(r.resumed)
	if err != nil {
		return err
	}
	if name, difference := otherMethods(earlier, methods); difference != "" {
		return fmt.Errorf("beside this run's methods, %s %s; give the same --methods, --prune, --run and --cover, or another output", name, difference)
	}
	earlier, _ = Join(earlier)
	r.adopt(earlier)
	return r.dropChanged(ctx)
}

// adopt puts comparisons in the ledger, and notes the finished ones of the run's files.
func (r *comparer) adopt(earlier []crosscheck.Comparison) {
	files := make(map[key]int, len(r.Paths))
	for i, path := range r.Paths {
		files[r.keyOf(FileName(path))] = i
	}
	r.finished = make(map[key]entry[crosscheck.Comparison])
	for i, c := range earlier {
		k, e := r.keyOf(c.Name), entry[crosscheck.Comparison]{c, place{file: notInRun, graph: i}}
		file, graph := splitName(c.Name)
		if at, ok := files[r.keyOf(file)]; ok {
			e.place = place{file: at, graph: graph}
		} else if at, ok := files[k]; ok {
			e.place = place{file: at}
		} else {
			k += key("\x00" + c.Fingerprint) // nothing says which instance of this name to keep
		}
		// A bad file is about to be read again, or else may have been removed.
		if !hasRows(c) && (e.file != notInRun || !exists(c.Name) && !exists(file)) {
			continue
		}
		r.ledger.entries[k], r.ledger.anyWork = e, r.ledger.anyWork || hasRows(c)
		if delete(r.finished, k); isFinished(c) && e.file != notInRun {
			r.finished[k] = e
		}
	}
}

// dropChanged reads the finished instances again, and forgets those that are now
// others. It comes before any work, so that an output never holds old beside new.
func (r *comparer) dropChanged(ctx context.Context) error {
	held := make([][]key, len(r.Paths))
	for k, e := range r.finished {
		held[e.file] = append(held[e.file], k)
	}
	var changed []string
	for file, keys := range held {
		if len(keys) == 0 || readsOnce(r.Paths[file]) {
			continue
		}
		now, fault := r.fingerprints(file)
		if ctx.Err() != nil { // the file was not read to its end
			return errors.New(interruptedNote)
		}
		for _, k := range keys {
			switch current, read := now[k]; {
			case !read && fault != nil: // a forgotten flag must not cost the rows
				return fmt.Errorf("it has rows of an instance that cannot be read now: %w", fault)
			case !read || current != r.finished[k].row.Fingerprint:
				changed = append(changed, r.finished[k].row.Name)
				delete(r.finished, k)
				delete(r.ledger.entries, k)
			}
		}
	}
	if len(changed) > 0 {
		r.Notify(fmt.Errorf("%s changed since %s was written, such as %s; the files or the input flags differ, so their old rows are replaced",
			number.Count(len(changed), "instance has", "instances have"), r.resumed, slices.Min(changed)))
	}
	return nil
}

// fingerprints returns those of the instances of a file, and its first fault.
func (r *comparer) fingerprints(file int) (all map[key]string, fault error) {
	all = make(map[key]string)
	for t := range r.tasksOf(file) {
		if fault = cmp.Or(fault, t.err); t.err == nil {
			all[r.keyOf(t.name)] = fingerprint(t.read.Instance)
		}
	}
	return all, fault
}

// readsOnce reports whether a file, such as a pipe, can be checked only as it is compared.
func readsOnce(path string) bool {
	info, err := os.Stat(path)
	return isStream(FileName(path)) || err == nil && !info.Mode().IsRegular()
}

func (r *comparer) cannotResume(cause error) error {
	return fmt.Errorf("cannot resume from %s: %w", r.resumed, cause)
}
