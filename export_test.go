package combinadic

import "example.com/combinadic/internal/cursor"

// CursorOf returns a cursor over s, which is not empty, and whether any part of s is written as counts.
func CursorOf(s *Space) (cur cursor.Cursor, counts bool) { return s.cursor(), s.allOpts.has(AsCounts) }

// LowerResultLimit makes the memory limit of p fall at a result of the given length.
func LowerResultLimit[T comparable](p *Pool[T], length int) { p.maxItems = length }
