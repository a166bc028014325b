//go:build (amd64 || arm64) && !purego

package prime

// unpackInLanes does the start of unpack, and returns its length.
func (t *twoPairs) unpackInLanes(z, s []uint64, from int) int {
	bulk := len(z) &^ 3
	if bulk > 0 {
		fromTwoPairs(z[:bulk], s, from, t)
	}
	return bulk
}
