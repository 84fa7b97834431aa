package formats_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/remark"
)

// summary writes an instance as "a:2/5 b/3x4>2+1 | a-b*7". After a name come its
// weight, capacity, and most, least and owned copies, and after an edge its
// demand, unless they have their defaults.
func summary(in *instance.Instance) string {
	var parts []string
	for v := range instance.Vertex(in.NumVertices()) {
		part := in.Name(v)
		if in.Weight(v) != 1 {
			part += fmt.Sprint(":", in.Weight(v))
		}
		if in.Capacity(v) != instance.UnlimitedAmount {
			part += "/" + in.FormatAmount(in.Capacity(v))
		}
		if copies, limited := in.MaxCopies(v); limited {
			part += fmt.Sprint("x", copies)
		}
		if in.MinCopies(v) > 0 {
			part += fmt.Sprint(">", in.MinCopies(v))
		}
		if in.Owned(v) > 0 {
			part += fmt.Sprint("+", in.Owned(v))
		}
		parts = append(parts, part)
	}
	parts = append(parts, "|")
	for e := range instance.Edge(in.NumEdges()) {
		var names []string
		for _, v := range in.Ends(e) {
			names = append(names, in.Name(v))
		}
		part := strings.Join(names, "-")
		if name := in.EdgeName(e); name != "" {
			part = name + "=" + part
		}
		if demand := in.FormatAmount(in.Demand(e)); demand != "1" {
			part += "*" + demand
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, " ")
}

// A readCase is a file with either the summary of its instance or its error.
type readCase struct {
	name, text string
	table      string // the content of a vertex table, v.csv
	opts       formats.Options

	want    string
	format  formats.Format // if it is to be checked
	notices []string       // a piece of each one
	says    string         // a piece of File.Summary

	at     string // "file:line" of the error
	code   remark.Code
	option string // that it names, as in "header 1" or "header"
	err    string // a piece of its message, where the code and the place do not tell it from another
}

func runCases(t *testing.T, file string, cases []readCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			c.opts.CapacityOptional = true
			if c.table != "" {
				c.opts.Vertices = writeFile(t, "v.csv", c.table)
			}
			// One byte at a time, every token crosses the end of a read.
			for _, r := range []io.Reader{strings.NewReader(c.text), iotest.OneByteReader(strings.NewReader(c.text))} {
				got, err := formats.Read(r, file, c.opts)
				switch {
				case c.at != "":
					c.checkError(t, err)
				case err != nil:
					t.Fatal(err)
				default:
					c.checkFile(t, got)
				}
			}
		})
	}
}

func (c readCase) checkError(t *testing.T, err error) {
	t.Helper()
	parseErr, ok := errors.AsType[*formats.ParseError](err)
	if !ok {
		t.Fatalf("got error %v, want a ParseError with %q", err, c.err)
	}
	if at := fmt.Sprint(filepath.Base(parseErr.File), ":", parseErr.Line); at != c.at || !strings.Contains(err.Error(), c.err) {
		t.Fatalf("got error %q, want %q at %s", err, c.err, c.at)
	}
	names := func(o remark.Option) bool { return c.option == o.Name || c.option == o.Name+" "+o.Value }
	if c.code != "" && parseErr.Code != c.code || c.option != "" && !slices.ContainsFunc(parseErr.Options(), names) {
		t.Fatalf("got error %q with the code %s, want %s and the option %q", err, parseErr.Code, c.code, c.option)
	}
}

func (c readCase) checkFile(t *testing.T, got *formats.File) {
	t.Helper()
	if s := summary(got.Instance); s != c.want {
		t.Fatalf("got %q, want %q", s, c.want)
	}
	if c.format != "" && got.Format != c.format {
		t.Fatalf("got format %s, want %s", got.Format, c.format)
	}
	if !strings.Contains(got.Summary, c.says) {
		t.Fatalf("got the summary %q, want %q", got.Summary, c.says)
	}
	if len(got.Notices) != len(c.notices) {
		t.Fatalf("got notices %q, want %q", got.Notices, c.notices)
	}
	for i, want := range c.notices {
		if !strings.Contains(got.Notices[i].Error(), want) {
			t.Fatalf("got notice %q, want %q", got.Notices[i].Error(), want)
		}
	}
}

func writeFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}
