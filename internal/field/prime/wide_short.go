package prime

import (
	"unsafe"

	"example.com/ffroots/internal/base/scratch"
	"example.com/ffroots/internal/field"
)

// wideShort is the field.Short of a wide prime. Each step is one program (wide_sums.go), so
// each coefficient of a result is reduced once, however many products go into it.
type wideShort struct{ k *wide }

func (k *wide) Short() field.Short { return wideShort{k} }

// runWords is the size of a field.Run.
const runWords = 2

// runsIn returns the words as room for runs. That is sound: a Run holds no pointer, and asks
// for no more alignment than a word has.
func runsIn(words []uint64) []field.Run {
	return unsafe.Slice((*field.Run)(unsafe.Pointer(&words[0])), len(words)/runWords)
}

// shortLayout says where the parts of a table start, in words. At 0 is the first factor.
type shortLayout struct {
	n, w int
	y    int // the second factor
	high int // the upper half of their product
	low  int // the result
	// The coefficient of x^i in x^(n+j) mod f is element i n + j of the powers.
	powers int
	// Four programs, each after a word with its length: for a product and a square, by shift.
	programs, programWords int
}

func (s wideShort) layout(size int) shortLayout {
	const runsPerDegree = 5 // at most two for a coefficient of the upper half, and three for one of the lower
	w := len(s.k.p)
	n := size / w
	return shortLayout{
		n: n, w: w, y: size, high: 2 * size, low: 3 * size, powers: 4 * size,
		programs: (4 + n) * size, programWords: 1 + runsPerDegree*n*runWords,
	}
}

func (s wideShort) TableWords(n int) int {
	l := s.layout(n * len(s.k.p))
	return l.programs + 4*l.programWords
}

func (s wideShort) Tabulate(table, f []uint64) {
	w := len(s.k.p)
	size := len(f) - w
	l := s.layout(size)
	s.eachPower(f, table[:3*size], func(j int, power []uint64) {
		for i := range l.n {
			copy(table[l.powers+i*size+j*w:][:w], power[i*w:])
		}
	})
	for i := range 4 {
		table[l.programs+i*l.programWords] = 0
	}
}

// eachPower visits x^(n+j) mod f, for each j < n = deg f. It works in a space of 3n elements,
// and a power is followed by at least n other elements of that.
func (s wideShort) eachPower(f, space []uint64, visit func(j int, power []uint64)) {
	k, w := s.k, len(s.k.p)
	size := len(f) - w
	// Each power is the one before it moved up a place, with the tail in the place of x^n.
	line, tail := space[:2*size], space[2*size:3*size]
	k.Neg(tail, f)
	clear(line)
	copy(line[size:], tail)
	for j, at := 0, size; at > 0; j, at = j+1, at-w {
		if j > 0 {
			k.AddMul(line[at:at+size], tail, line[at+size:])
		}
		visit(j, space[at:])
	}
}

func (s wideShort) MulMod(z, x, y, table []uint64, shift int) {
	z = withoutMargins(z)
	l, isSquare, kind := s.layout(len(z)), &x[0] == &y[0], shift
	copy(table, withoutMargins(x))
	if isSquare {
		kind += 2
	} else {
		copy(table[l.y:], withoutMargins(y))
	}
	stored := table[l.programs+kind*l.programWords:][:l.programWords]
	program := runsIn(stored[1:])
	if stored[0] == 0 {
		stored[0] = uint64(len(l.appendMulMod(program[:0], isSquare, shift)))
	}
	s.k.execute(table, table, table, program[:stored[0]], l.w, -l.w)
	copy(z, table[l.low:])
}

// appendMulMod writes the program of MulMod.
func (l shortLayout) appendMulMod(program []field.Run, isSquare bool, shift int) []field.Run {
	n, w := l.n, l.w
	product := convolution{m: n, n: n, w: w, isSquare: isSquare}
	if !isSquare {
		product.y = l.y
	}
	highs := n - 1 + shift
	for j := range highs {
		// The upper half is kept in reverse, since second factors run down.
		program = product.appendCoefficient(program, n+j-shift, l.high+(n-1-j)*w)
	}
	for i := range n {
		if i >= shift {
			program = product.appendCoefficient(program, i-shift, sumGoesOn)
		}
		program = append(program, newRun(l.powers+i*n*w, l.high+(n-1)*w, highs, l.low+i*w))
	}
	return program
}

// Divide goes down from the top. Each coefficient is that of a, less that of the product of b
// with the part of the quotient that is known.
func (s wideShort) Divide(a, b []uint64) {
	var space scratch.Stack
	defer space.Release(space.Mark())
	k, w := s.k, len(s.k.p)
	m, n := len(a)/w, len(b)/w-1
	factors := space.Temp(len(b))
	k.Neg(factors[:n*w], b)
	copy(factors[n*w:], k.one)
	program := runsIn(space.Temp(2 * m * runWords))[:0]
	for i := m - 2; i >= 0; i-- {
		first, end := max(i-n+1, 0), min(i+1, m-n)
		program = append(program, newRun(i*w, n*w, 1, sumGoesOn))
		program = append(program, newRun((n+first)*w, (i-first)*w, end-first, i*w))
	}
	k.execute(a, a, factors, program, w, -w)
}

// Cancel multiplies a by c, and adds one or two shifted multiples of b. With the top
// coefficients a_0, a_1 and b_0, b_1, the factors are b_0 and -a_0 for one multiple, and for
// two b_0^2, -a_0 b_0 and a_0 b_1 - a_1 b_0.
func (s wideShort) Cancel(a, b []uint64) []uint64 {
	var space scratch.Stack
	defer space.Release(space.Mark())
	k, w, gap := s.k, len(s.k.p), len(a)-len(b)
	both, factors := space.Temp(len(a)+len(b)), space.Temp(3*w)
	copy(both[copy(both, a):], b)
	copy(factors, b[len(b)-w:])
	k.Neg(factors[w:2*w], a[len(a)-w:])
	multiples := 1
	if gap > 0 && len(b) > w {
		multiples = 2
		seconds := []field.Run{newRun(len(a)-2*w, 0, 1, sumGoesOn), newRun(len(both)-2*w, w, 1, 2*w)}
		k.execute(factors, both, factors, seconds, w, w)
		k.Neg(factors[2*w:], factors[2*w:])
		k.Scale(factors[:2*w], factors, b[len(b)-w:])
	}
	z := a[:len(a)-multiples*w]
	program := runsIn(space.Temp(2 * len(a) / w * runWords))[:0]
	for at := 0; at < len(z); at += w {
		// Below x^gap, the first multiple of b has no coefficients.
		absent := min(max(gap-at, 0), multiples*w)
		program = append(program, newRun(at, 0, 1, sumGoesOn))
		program = append(program, newRun(len(a)+at-gap+absent, w+absent, multiples-absent/w, at))
	}
	k.execute(z, both, factors, program, w, w)
	return z
}
