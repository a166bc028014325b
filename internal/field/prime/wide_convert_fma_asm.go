//go:build (amd64 || arm64) && !purego

package prime

import "example.com/ffroots/internal/base/scratch"

// panelConverter converts in doubles; see panel_asm.go. Fewer elements than fill a vector
// go through a copy that does.
type panelConverter struct {
	cutter *residueCutter
	joiner *joiner
}

func (k *wide) newConverter(b *basis) converter {
	if k.features.HasFusedVectors() {
		if joiner := k.newJoiner(b.moduli, k.shiftedWeights(b.weights, 0), asInteger); joiner != nil {
			return panelConverter{k.newResidueCutter(b.moduli, asInteger), joiner}
		}
	}
	return k.newScalarConverter(b)
}

func (c panelConverter) toResidues(s []uint64, stride int, x []uint64, first, end int) {
	if len(x) == 0 || first == end {
		return
	}
	var space scratch.Stack
	defer space.Release(space.Mark())
	if least := vectorLanes * c.cutter.width; len(x) < least {
		padded := space.Zeros(least)
		copy(padded, x)
		x = padded
	}
	c.cutter.cut(s, stride, x, first, end, space.Temp(c.cutter.panelWords()))
}

func (c panelConverter) fromResidues(z, s []uint64, stride int) {
	var space scratch.Stack
	defer space.Release(space.Mark())
	planes, least := space.Temp(c.joiner.panelWords()), vectorLanes*c.joiner.width
	if len(z) >= least {
		c.joiner.join(z, s, stride, planes)
		return
	}
	// The words after the residues may be anything, and the kernel takes only residues.
	rows := len(c.joiner.residues)
	padded, elements := space.Zeros(rows*vectorLanes), space.Temp(least)
	for j := range rows {
		copy(padded[j*vectorLanes:], s[j*stride:][:len(z)/c.joiner.width])
	}
	c.joiner.join(elements, padded, vectorLanes, planes)
	copy(z, elements)
}
