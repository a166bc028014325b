package field

// Lanes does the same arithmetic on several independent problems. A block is one
// element for each lane, in a form private to the Lanes; zero is all zero words.
// A Lanes serves one goroutine at a time.
type Lanes interface {
	// Count is the number of lanes, and Words the size of a block.
	Count() int
	Words() int
	// Pack makes a block of each Count() elements of x, and Unpack undoes it.
	// z and x do not overlap.
	Pack(z, x []uint64)
	Unpack(z, x []uint64)
	// Execute runs a program on the blocks of an arena.
	Execute(arena []uint64, program []Run)
}

// SquaringLanes is Lanes with a kernel for the program that runs most. A program loads both
// factors of each product; the kernel keeps a short polynomial in registers, and loads half as much.
type SquaringLanes interface {
	Lanes
	// MaxSquareDegree is the highest d that Square takes.
	MaxSquareDegree() int
	// Square replaces the d >= 2 blocks of a by a^2 x^shift mod f, for a shift of 0 or 1. Block
	// i d + d - 1 - j of the table is the coefficient of x^i in x^(d+j) mod f, for i, j < d.
	Square(a, table []uint64, d, shift int)
}

// Run is one step of a program, whose state is a sum that starts as zero. For
// each t < Terms it adds the product of the blocks t before X and t after Y. Then,
// unless Z is negative, it moves the sum to the block at Z. Offsets are in words.
//
// Terms is at least 1, a sum has at most MaxTerms, and the last Run has a Z.
type Run struct{ X, Y, Terms, Z int32 }

// MaxTerms bounds the products in one sum of a program.
const MaxTerms = 64

// LanesOf returns the lanes of k, or lanes built on its vector methods if it has none.
func LanesOf(k Field) Lanes {
	if lanes := k.Lanes(); lanes != nil {
		return lanes
	}
	const count = 32
	return &vectorLanes{k, count, Make(k, count), Make(k, count)}
}

type vectorLanes struct {
	k         Field
	count     int
	sum, term []uint64
}

func (l *vectorLanes) Count() int           { return l.count }
func (l *vectorLanes) Words() int           { return len(l.sum) }
func (l *vectorLanes) Pack(z, x []uint64)   { copy(z, x) }
func (l *vectorLanes) Unpack(z, x []uint64) { copy(z, x) }

func (l *vectorLanes) Execute(arena []uint64, program []Run) {
	for _, run := range program {
		for t := range int(run.Terms) {
			l.k.Mul(l.term, arena[int(run.X)-t*len(l.sum):], arena[int(run.Y)+t*len(l.sum):])
			l.k.Add(l.sum, l.sum, l.term)
		}
		if run.Z >= 0 {
			copy(arena[run.Z:], l.sum)
			clear(l.sum)
		}
	}
}
