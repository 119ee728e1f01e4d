// Package experiments holds the shipped specs, with their scripts and maps.
package experiments

import "embed"

// Files has each spec as NAME.yaml, beside the files that it names.
//
//go:embed *
var Files embed.FS
