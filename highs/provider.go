package highs

import (
	"context"
	"errors"
)

// ErrFailed is wrapped by the error of any algorithm that needed HiGHS, and found
// it missing or at fault.
var ErrFailed = errors.New("could not finish with HiGHS")

// A Provider is how an algorithm gets HiGHS once it needs it. [Install] is one
// that may download. The nil Provider is [Find] with no path, which never does.
type Provider func(context.Context) (*Library, error)

// Library calls the provider, which may be nil.
func (p Provider) Library(ctx context.Context) (*Library, error) {
	if p == nil {
		return Find("")
	}
	return p(ctx)
}
