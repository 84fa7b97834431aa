package highs

import (
	"sync"

	"github.com/ebitengine/purego"
)

// running maps the handle of each instance that is being run to its listener.
// C may not hold a Go pointer, so the handle serves as the callback's data.
var running sync.Map

// callbackAddress is the process's one C callback: purego never frees them.
var callbackAddress = sync.OnceValue(func() uintptr {
	return purego.NewCallback(func(kind callbackKind, _ uintptr, out callbackOutput, in *callbackInput, h handle) uintptr {
		if l, ok := running.Load(h); ok {
			l.(*listener).hear(kind, out, in)
		}
		return 0 // Windows insists on a result
	})
})

var callbackKinds = []callbackKind{
	callbackSimplexInterrupt, callbackIPMInterrupt, callbackMIPInterrupt,
	callbackMIPSolution, callbackMIPUserSolution,
}

// A listener passes the callbacks of one run to its job.
type listener struct {
	api *capi
	job *job
}

func (l *listener) hear(kind callbackKind, out callbackOutput, in *callbackInput) {
	interruptible := true
	switch kind {
	case callbackMIPInterrupt:
		// Bounds are taken from here alone: only the main search polls it.
		if bound := l.api.callbackItem(out, itemDualBound); bound != nil {
			l.job.hearBound(*bound)
		}
	case callbackMIPSolution:
		interruptible = false
		if values := l.api.callbackValues(out, itemSolution, len(l.job.program.columns)); values != nil {
			l.job.hearSolution(values)
		}
	case callbackMIPUserSolution:
		interruptible = false
		if offer := l.job.takeOffer(); offer != nil {
			l.submit(in, offer)
		}
	}
	if in != nil {
		// The flag is written every time, because it outlasts the run.
		in.interrupt = 0
		if interruptible && l.job.ctx.Err() != nil {
			in.interrupt = 1
		}
	}
}

// submit hands HiGHS a solution. It also raises the flag in the C struct, which
// would otherwise overwrite the one that the call raises and lose the solution:
// https://github.com/ERGO-Code/HiGHS/issues/2717.
func (l *listener) submit(in *callbackInput, values []float64) {
	if err := l.api.setCallbackSolution(in, int32(len(values)), values).check("take the offer"); err != nil {
		l.job.fail(err)
		return
	}
	in.hasSolution = 1
}
