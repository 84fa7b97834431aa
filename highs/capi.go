package highs

import (
	"fmt"
	"unsafe"

	"github.com/ebitengine/purego"
)

// This file mirrors the part of highs_c_api.h that the package uses. HighsInt
// is int32, which load checks.

// A handle points to an instance of HiGHS in C memory.
type handle uintptr

// A returnCode is a HighsStatus.
type returnCode int32

const (
	returnOK      returnCode = 0
	returnWarning returnCode = 1
)

// check turns the code of a call into an error. A warning is none: HiGHS warns
// of every limit that it reaches.
func (c returnCode) check(action string) error {
	if c == returnOK || c == returnWarning {
		return nil
	}
	return fmt.Errorf("HiGHS could not %s", action)
}

type modelStatus int32

const (
	modelOptimal               modelStatus = 7
	modelInfeasible            modelStatus = 8
	modelUnboundedOrInfeasible modelStatus = 9
	modelTimeLimit             modelStatus = 13
	modelSolutionLimit         modelStatus = 16 // also the node limit
	modelInterrupt             modelStatus = 17
)

var modelStatusNames = []string{
	"not set", "load error", "model error", "presolve error", "solve error",
	"postsolve error", "empty", "optimal", "infeasible", "unbounded or infeasible",
	"unbounded", "objective bound", "objective target", "time limit",
	"iteration limit", "unknown", "solution limit", "interrupted", "memory limit",
}

func (s modelStatus) String() string {
	if s < 0 || int(s) >= len(modelStatusNames) {
		return fmt.Sprintf("number %d", int32(s))
	}
	return modelStatusNames[s]
}

type callbackKind int32

const (
	callbackSimplexInterrupt callbackKind = 1
	callbackIPMInterrupt     callbackKind = 2
	callbackMIPSolution      callbackKind = 3
	callbackMIPInterrupt     callbackKind = 6
	callbackMIPUserSolution  callbackKind = 9
)

const (
	variableInteger  = 1
	optionInt        = 1
	optionDouble     = 2
	solutionFeasible = 2
	basisValid       = 1
	basisBasic       = 1
)

// A callbackOutput points to a HighsCallbackDataOut, whose fields have moved
// between versions and so are read by name.
type callbackOutput uintptr

// The names are C strings already, since callbacks come often.
const (
	itemDualBound = "mip_dual_bound\x00"
	itemSolution  = "mip_solution\x00"
)

// callbackInput is the start of HighsCallbackDataIn.
type callbackInput struct {
	interrupt   int32
	_, _        uintptr
	hasSolution int32
}

// capi holds the functions of one loaded library.
type capi struct {
	clock *clock // nil if it is out of reach

	versionMajor, versionMinor, versionPatch func() int32

	create         func() handle
	destroy        func(h handle)
	sizeofInt      func(h handle) int32
	resetScheduler func(blocking int32)

	addCols        func(h handle, n int32, cost, lower, upper []float64, terms int32, start, index []int32, value []float64) returnCode
	addRows        func(h handle, n int32, lower, upper []float64, terms int32, start, index []int32, value []float64) returnCode
	setIntegrality func(h handle, first, last int32, integrality []int32) returnCode

	resetOptions    func(h handle) returnCode
	optionType      func(h handle, name string, kind *int32) returnCode
	setIntOption    func(h handle, name string, value int32) returnCode
	setDoubleOption func(h handle, name string, value float64) returnCode
	setStringOption func(h handle, name, value string) returnCode
	intOption       func(h handle, name string, value *int32) returnCode
	doubleOption    func(h handle, name string, value *float64) returnCode

	clearSolver func(h handle) returnCode
	zeroClocks  func(h handle) returnCode
	setSolution func(h handle, columns, rows, columnDuals, rowDuals []float64) returnCode
	setBasis    func(h handle, columns, rows []int32) returnCode
	run         func(h handle) returnCode

	modelStatus func(h handle) modelStatus
	solution    func(h handle, columns, columnDuals, rows, rowDuals []float64) returnCode
	basis       func(h handle, columns, rows []int32) returnCode
	intInfo     func(h handle, name string, value *int32) returnCode
	doubleInfo  func(h handle, name string, value *float64) returnCode

	setCallback         func(h handle, callback, data uintptr) returnCode
	startCallback       func(h handle, kind callbackKind) returnCode
	callbackItem        func(out callbackOutput, name string) *float64
	setCallbackSolution func(in *callbackInput, n int32, values []float64) returnCode
}

// A binder looks functions up in a library and keeps the first failure.
type binder struct {
	library uintptr
	err     error
}

func bind[F any](b *binder, function *F, name string) {
	if b.err != nil {
		return
	}
	address, err := lookUpSymbol(b.library, name)
	if err != nil {
		b.err = fmt.Errorf("it has no function %s", name)
		return
	}
	purego.RegisterFunc(function, address)
}

// bindVersion comes first, so that an old library is refused for its age and
// not for a function that it lacks.
func (c *capi) bindVersion(library uintptr) error {
	b := &binder{library: library}
	bind(b, &c.versionMajor, "Highs_versionMajor")
	bind(b, &c.versionMinor, "Highs_versionMinor")
	bind(b, &c.versionPatch, "Highs_versionPatch")
	return b.err
}

func (c *capi) bindSolver(library uintptr) error {
	b := &binder{library: library}
	bind(b, &c.create, "Highs_create")
	bind(b, &c.destroy, "Highs_destroy")
	bind(b, &c.sizeofInt, "Highs_getSizeofHighsInt")
	bind(b, &c.resetScheduler, "Highs_resetGlobalScheduler")
	bind(b, &c.addCols, "Highs_addCols")
	bind(b, &c.addRows, "Highs_addRows")
	bind(b, &c.setIntegrality, "Highs_changeColsIntegralityByRange")
	bind(b, &c.resetOptions, "Highs_resetOptions")
	bind(b, &c.optionType, "Highs_getOptionType")
	bind(b, &c.setIntOption, "Highs_setIntOptionValue")
	bind(b, &c.setDoubleOption, "Highs_setDoubleOptionValue")
	bind(b, &c.setStringOption, "Highs_setStringOptionValue")
	bind(b, &c.intOption, "Highs_getIntOptionValue")
	bind(b, &c.doubleOption, "Highs_getDoubleOptionValue")
	bind(b, &c.clearSolver, "Highs_clearSolver")
	bind(b, &c.zeroClocks, "Highs_zeroAllClocks")
	bind(b, &c.setSolution, "Highs_setSolution")
	bind(b, &c.setBasis, "Highs_setBasis")
	bind(b, &c.run, "Highs_run")
	bind(b, &c.modelStatus, "Highs_getModelStatus")
	bind(b, &c.solution, "Highs_getSolution")
	bind(b, &c.basis, "Highs_getBasis")
	bind(b, &c.intInfo, "Highs_getIntInfoValue")
	bind(b, &c.doubleInfo, "Highs_getDoubleInfoValue")
	bind(b, &c.setCallback, "Highs_setCallback")
	bind(b, &c.startCallback, "Highs_startCallback")
	bind(b, &c.callbackItem, "Highs_getCallbackDataOutItem")
	bind(b, &c.setCallbackSolution, "Highs_setCallbackSolution")
	return b.err
}

// callbackValues views an array of n numbers, until the callback returns.
func (c *capi) callbackValues(out callbackOutput, name string, n int) []float64 {
	first := c.callbackItem(out, name)
	if first == nil {
		return nil
	}
	return unsafe.Slice(first, n)
}
