package amd64

// The kernels of prime/residuechain_amd64.go. Each lane has a modulus of its own, from the
// prime.chainLanes at BX.

// chainVectors is the widest panel of extend, which has no planes. Its sums fill the registers.
const chainVectors = 6

func laneConstant(name string, vector int) string {
	return "(chainLanes_" + name + "+" + imm(vector)[1:] + "*chainLanes__size)(BX)"
}

// scaledProducts sets z to a b k + d, where a b and a b k are each reduced.
func (p panel) scaledProducts() {
	p.load("z", "DI", "a", "SI", "b", "DX", "d", "R8", "lanes_base", "BX", "lanes_len", "CX")
	rounder := p.double("rounder", 3<<51)
	p.countDown("CX", func() {
		x := p.Fresh("VMOVUPD", "(SI)")
		for _, factor := range []string{"(DX)", laneConstant("scale", 0)} {
			high := p.Fresh("VMULPD", factor, x)
			p.Op("VFMSUB132PD", factor, high, x)
			quotient := p.Fresh("VMOVUPD", laneConstant("reciprocal", 0))
			p.Op("VFMADD213PD", rounder, high, quotient)
			p.Op("VSUBPD", rounder, quotient, quotient)
			p.Op("VFNMADD231PD", laneConstant("q", 0), quotient, high)
			p.Op("VADDPD", high, x, x)
			p.Free(high, quotient)
		}
		p.Op("VADDPD", "(R8)", x, x)
		p.Op("VMOVUPD", x, "(DI)")
		p.advance("$32", "DI", "SI", "DX", "R8")
		p.advance("$chainLanes__size", "BX")
	})
}

// extend sets z to first plus the sum of each c[t] times a row of the table, reduced, and adds
// the z/q to the fraction. The rows have just the lanes of the panel.
func (p panel) extend() {
	p.load("z", "DI", "first", "SI", "c", "R9", "table", "AX", "terms", "CX", "lanes", "BX", "fraction", "DX")
	p.Op("LEAQ", "(R9)(CX*8)", "R9")
	p.Op("NEGQ", "CX")
	anchor, rounder := p.word(p.Arg("anchor")), p.double("rounder", 3<<51)
	high, low := p.fresh("VMOVAPD", anchor), []string(nil)
	for i := range p.vectors {
		low = append(low, p.Fresh("VMOVUPD", at(32*i, "SI")))
	}
	p.addTerms(high, low, anchor, imm(32*p.vectors))
	fraction := p.Vector()
	p.Op("VMOVSD", "(DX)", lowerHalf(fraction))
	for i, sum := range high {
		p.reduceSum(sum, low[i], anchor, rounder, laneConstant("q", i), laneConstant("reciprocal", i))
		p.Op("VMOVUPD", sum, at(32*i, "DI"))
		p.Op("VFMADD231PD", laneConstant("reciprocal", i), sum, fraction)
	}
	total, upper := lowerHalf(fraction), lowerHalf(p.Vector())
	p.Op("VEXTRACTF128", "$1", fraction, upper)
	p.Op("VADDPD", upper, total, total)
	p.Op("VHADDPD", total, total, total)
	p.Op("VMOVSD", total, "(DX)")
}
