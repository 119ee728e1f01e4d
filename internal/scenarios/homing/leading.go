package homing

type leadingKeys struct{}
