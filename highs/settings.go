package highs

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// relaxSetting is set from Options.Relax alone, since that decides how the results are read.
const relaxSetting = "solve_relaxation"

var defaultSettings = [][2]string{
	{"output_flag", "false"}, // first, so that nothing after it can print
	{"threads", "1"},
	// HiGHS otherwise calls a solution within 0.01% optimal:
	// https://github.com/ERGO-Code/HiGHS/issues/1259.
	{"mip_rel_gap", "0"},
	{"mip_abs_gap", "0"},
}

// configure replaces the settings of the last solve.
func (s *solver) configure(settings map[string]string, relax bool) error {
	if _, ok := settings[relaxSetting]; ok {
		return errors.New("the HiGHS option " + relaxSetting + " is set through Options.Relax")
	}
	if err := s.api.resetOptions(s.handle).check("reset its options"); err != nil {
		return err
	}
	for _, setting := range defaultSettings {
		if err := s.set(setting[0], setting[1]); err != nil {
			return err
		}
	}
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		if err := s.set(name, settings[name]); err != nil {
			return err
		}
	}
	return s.set(relaxSetting, strconv.FormatBool(relax))
}

// set parses numbers itself, because HiGHS reads a malformed one as 0.
func (s *solver) set(name, value string) error {
	var kind int32
	if strings.ContainsRune(name, 0) || s.api.optionType(s.handle, name, &kind) != returnOK {
		return fmt.Errorf("HiGHS has no option %q", name)
	}
	action := fmt.Sprintf("set its option %s to %q", name, value)
	switch kind {
	case optionInt:
		n, err := strconv.ParseInt(value, 10, 32)
		if err != nil {
			return fmt.Errorf("the HiGHS option %s takes a 32-bit integer, not %q", name, value)
		}
		return s.api.setIntOption(s.handle, name, int32(n)).check(action)
	case optionDouble:
		x, err := strconv.ParseFloat(value, 64)
		if err != nil || math.IsNaN(x) {
			return fmt.Errorf("the HiGHS option %s takes a number, not %q", name, value)
		}
		return s.api.setDoubleOption(s.handle, name, x).check(action)
	}
	if strings.ContainsRune(value, 0) {
		return fmt.Errorf("the HiGHS option %s takes text, not %q", name, value)
	}
	return s.api.setStringOption(s.handle, name, value).check(action)
}

// fitScheduler drops the thread's scheduler if it was made for another number
// of threads, since HiGHS would refuse to run.
func (s *solver) fitScheduler() error {
	var threads int32
	if err := s.api.intOption(s.handle, "threads", &threads).check("read its number of threads"); err != nil {
		return err
	}
	if threads != s.threads {
		s.api.resetScheduler(1)
		s.threads = threads
	}
	return nil
}
