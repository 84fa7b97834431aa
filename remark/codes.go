package remark

// A Code is the kind of a remark.
type Code string

// General is the code of any error or notice that has none of its own.
const General Code = "general"

// The codes of errors.
const (
	Unreadable Code = "unreadable" // the file cannot be opened or unpacked
	Encoding   Code = "encoding"   // it is not text in the expected encoding
	Malformed  Code = "malformed"  // it breaks the rules of its format
	CutOff     Code = "cut-off"    // it ends before it should
	OverLimit  Code = "over-limit" // it is past a stated limit
	Ambiguous  Code = "ambiguous"  // two readings fit, and would give different instances
	BadValue   Code = "bad-value"  // a name or a number that is used cannot be one
	Missing    Code = "missing"    // a vertex or a value that is needed is not there
	Unmatched  Code = "unmatched"  // an option or a vertex table matches nothing in the input
	BadOption  Code = "bad-option" // an option is wrong whatever the input
)

// The codes of notices.
const (
	Understood Code = "understood" // how the input was read
	Unused     Code = "unused"     // data that was left out
	Merged     Code = "merged"     // repeated edges that became one
	Loops      Code = "loops"      // loops that were kept or dropped
	Doubtful   Code = "doubtful"   // something that was read as it stands, and may be a slip
)

// The codes of notices about a solve or a result.
const (
	Start        Code = "start"         // all of a start fits the instance
	PartialStart Code = "partial-start" // some of it does not
	Changes      Code = "changes"       // how a result differs from its start
	Unchecked    Code = "unchecked"     // a result's bound is taken on its word
)

// The codes of a solution that does not fit its instance.
const (
	Misfit           Code = "misfit"            // for any other reason than those below
	BareListOrder    Code = "bare-list"         // a bare list of ends gives an edge to a vertex that is not its end
	OtherColumns     Code = "other-columns"     // a solver's file has other columns than the model
	OtherFormulation Code = "other-formulation" // the first such column is one of another formulation
)
