package spec

// The limits on a spec, all far above real use. docs/spec.md states them.
const (
	// MaxRuns is the most runs that one spec may ask for.
	MaxRuns = 10_000_000

	maxSpecBytes  = 8 << 20 // also of its text with aliases expanded
	maxInputBytes = 256 << 20
	maxDepth      = 64
	maxNodes      = 300_000 // keys and values, with aliases expanded
	maxEntries    = 1000    // keys of one mapping, methods, or claims
	maxAxisValues = 100_000
	maxCorners    = 5000 // the test for a crossed outline is quadratic
	maxFormula    = 500  // bytes
	maxName       = 200  // bytes; file systems allow 255, and a batch adds suffixes
	maxProblems   = 100
)
