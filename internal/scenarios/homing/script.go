package homing

type scriptKeys struct{}
