package bodies

import "fmt"

// A Fault is a physically impossible value, under its key within a body's parameters.
type Fault struct{ Key, Message string }

// Faultf makes a Fault.
func Faultf(key, format string, args ...any) Fault { return Fault{key, fmt.Sprintf(format, args...)} }
