// Package highs finds, installs and calls the HiGHS solver (https://highs.dev).
//
// It loads the shared library at run time and needs no cgo. [Find] looks for
// the library and [Install] fetches it. [Library.Open] then gives a program to
// HiGHS, and [Session.Solve] solves it or its linear relaxation, as often as
// needed, with [Session.AddRows] in between.
//
// HiGHS computes in floating point and is sometimes wrong. Its solutions and
// bounds are claims for the caller to check.
//
// # Environment
//
//	CAPCOVER_HIGHS    the library to use, or its folder
//	CAPCOVER_CACHE    where Install puts HiGHS; capcover in os.UserCacheDir if unset
//	CAPCOVER_OFFLINE  1 forbids Install to download
package highs
