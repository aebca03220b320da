package combinadic

// checkRepeats reports an element that the sorted c has more often than s allows.
func (s *Space) checkRepeats(c []int) error {
	for i := 1; !s.opts.has(Repetition) && i < len(c); i++ {
		if c[i] == c[i-1] {
			return &elementError{c[i], "appears more than once, which needs Repetition"}
		}
	}
	return nil
}
