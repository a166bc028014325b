//go:build !(amd64 || arm64) || purego

package prime

func (t *twoPairs) unpackInLanes(_, _ []uint64, _ int) int { return 0 }
