// Package buffer resizes slices whose memory is used again and again.
package buffer

import "slices"

// Sized returns a slice of n elements, whose values are arbitrary.
func Sized[T any](old []T, n int) []T { return slices.Grow(old[:0], n)[:n] }

// Zeros returns a slice of n zeros.
func Zeros[T any](old []T, n int) []T {
	fresh := Sized(old, n)
	clear(fresh)
	return fresh
}
