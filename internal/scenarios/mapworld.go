package scenarios

import (
	"flockbench/internal/spec"
	"flockbench/internal/world"
)

// MapKeys are the keys of a world that is read from a file.
type MapKeys struct {
	Map spec.File `key:"map,optional" doc:"A map file, relative to the spec."`
}

// load returns the map's world, which all runs share.
func (k MapKeys) load() (*world.World, error) {
	return nil, spec.Errorf("world.map", "this build reads no map format")
}
