//go:build !gmp

package main

var gmpGroups []group

func describeGMP() string { return "" }

func raceLengthBesideGMP(*table, size) {}
