package arm64

// There is one carry flag, and a product comes in two instructions, one for each half. So a
// row of products is added in two chains of carries, of the low halves and of the high ones.
// The processor renames the flag, and runs chains side by side that are written one after another.

// chain names the first instruction of a chain of carries, and then the others.
type chain struct{ upcoming, later string }

func additions() *chain    { return &chain{"ADDS", "ADCS"} }
func subtractions() *chain { return &chain{"SUBS", "SBCS"} }

func (c *chain) next() string {
	name := c.upcoming
	c.upcoming = c.later
	return name
}

// combine sets z to x + y or x - y, for integers in registers with the lowest word first.
func (f *file) combine(c *chain, z, x, y []string) {
	for i := range z {
		f.Op(c.next(), y[i], x[i], z[i])
	}
}

// combineHalves is combine for a y that is the low halves (MUL) or the high ones (UMULH) of
// the products of c with words. They pass through t.
func (f *file) combineHalves(op *chain, z, x []string, half, c string, words []string, t string) {
	for i, word := range words {
		f.Op(half, c, word, t)
		f.Op(op.next(), t, x[i], z[i])
	}
}

// zero sets general registers to zero. It leaves the flags alone.
func (f *file) zero(registers ...string) {
	for _, register := range registers {
		f.Op("MOVD", "$0", register)
	}
}

// below takes x < 2 bound to x mod bound, by way of t.
func (f *file) below(x, bound, t string) {
	f.Op("SUBS", bound, x, t)
	f.Op("CSEL", "HS", t, x, x)
}
