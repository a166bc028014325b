//go:build !purego

package prime

import "example.com/ffroots/internal/field"

func (k *word) Lanes() field.Lanes {
	switch {
	case !k.features.HasFusedVectors() || k.p == 2 || k.p >= 1<<maxSplitLaneBits:
		return k.portableLanes()
	case k.p < 1<<maxFloatLaneBits:
		return floatVectorLanes{floatBlocks{k}}
	}
	return splitVectorLanes{floatBlocks{k}}
}
