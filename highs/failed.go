package highs

import "errors"

// ErrFailed is wrapped by the error of any algorithm that needed HiGHS, and found
// it missing or at fault.
var ErrFailed = errors.New("could not finish with HiGHS")
