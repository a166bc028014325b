package clmul

// The methods of this file have the contracts of their namesakes in field.Field. They fill
// their sums field by field: a literal is built aside and copied, which a short call feels.

// laneWords is the number of words that the widest kernels take at once.
const laneWords = 8

// inLanes reports whether kernels with several residues to a register are in use.
func (m *Modulus) inLanes() bool { return Products(m.features) > 1 && m.width <= 2 }

// Add sets z[i] = x[i] + y[i].
func (m *Modulus) Add(z, x, y []uint64) { m.kernels.Xor(z, x, y) }

// Mul sets z[i] = x[i] y[i].
func (m *Modulus) Mul(z, x, y []uint64) {
	switch len(z) {
	case 0:
	case 1:
		z[0] = m.MulWord(x[0], y[0])
	default:
		var s sums
		s.z, s.x, s.y = z, x[:len(z)], y[:len(z)]
		s.count, s.yStep, s.square = 1, m.width, &x[0] == &y[0]
		m.run(&s)
	}
}

// Scale sets z[i] = c x[i].
func (m *Modulus) Scale(z, x, c []uint64) { m.scale(z, x, c, false) }

// AddMul sets z[i] += c x[i].
func (m *Modulus) AddMul(z, x, c []uint64) { m.scale(z, x, c, true) }

func (m *Modulus) scale(z, x, c []uint64, add bool) {
	var s sums
	s.z, s.x, s.y = z, x[:len(z)], c[:m.width]
	s.count, s.add = 1, add
	m.run(&s)
}

// residues returns the number of residues in so many words. Short calls feel a division.
func (m *Modulus) residues(words int) int {
	if m.width <= 2 {
		return words >> ((m.width - 1) & 1)
	}
	return words / m.width
}

// Dot sets the residue z to the sum of x[i] y[i].
func (m *Modulus) Dot(z, x, y []uint64) {
	w := m.width
	y = y[:len(x)]
	var partial [laneWords]uint64
	if whole := len(x) &^ (laneWords - 1); m.inLanes() && whole > 2*laneWords {
		t := terms{x: x, y: y, xTerm: laneWords, yTerm: laneWords, count: whole / laneWords}
		m.run(&sums{terms: t, z: partial[:], yStep: w})
		x, y = x[whole:], y[whole:]
	}
	if len(x) == 0 {
		clear(z[:w])
	} else {
		var s sums
		s.z, s.x, s.y = z[:w], x, y
		s.count, s.xTerm, s.yTerm = m.residues(len(x)), w, w
		m.run(&s)
	}
	if m.inLanes() {
		for i, v := range partial {
			z[i&(w-1)] ^= v
		}
	}
}

// combineTerms is the number of rows of x that Combine walks down at once: few
// enough that their cache lines survive until the next column.
const combineTerms = 64

// Combine sets z to the product of the matrices c and x.
func (m *Modulus) Combine(z, x []uint64, stride int, c []uint64, rows int) {
	if len(z) == 0 || len(c) == 0 {
		clear(z)
		return
	}
	w := m.width
	n, rowWords := len(z), len(c)
	if rows > 1 {
		n, rowWords = n/rows, rowWords/rows
	}
	count := m.residues(rowWords)
	var s sums
	s.x, s.y = x[:(count-1)*stride*w+n], c
	s.xTerm, s.yTerm = stride*w, w
	for first := 0; first < count; first += combineTerms {
		s.count, s.add = min(combineTerms, count-first), first > 0
		for r := range rows {
			s.z = z[r*n : (r+1)*n]
			s.xStart, s.yStart = first*stride*w, r*rowWords+first*w
			m.run(&s)
		}
	}
}

// Convolve sets z[i] to the coefficient of degree from+i in x y.
func (m *Modulus) Convolve(z, x, y []uint64, from int) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if inside := max(len(x)+len(y)-(from+1)*m.width, 0); inside < len(z) {
		clear(z[inside:])
		z = z[:inside]
	}
	switch {
	case len(z) == 0:
	case len(x) == len(y) && &x[0] == &y[0]:
		m.squarePolynomial(z, x, from)
	case !m.convolveAtOnce(z, x, y, from):
		m.convolveInRuns(z, x, y, from)
	}
}

// squarePolynomial is Convolve for a square, whose mixed terms cancel. It puts the squares
// of the coefficients at the start of z, and then moves them apart from the top.
func (m *Modulus) squarePolynomial(z, x []uint64, from int) {
	w, n, odd := m.width, m.residues(len(z)), from%2
	squares := z[:(n+1-odd)/2*w]
	x = x[(from+odd)/2*w:]
	m.Mul(squares, x, x)
	for i := n - 1; i >= 0; i-- {
		keep := -uint64((i + odd + 1) % 2)
		for j := range w {
			z[i*w+j] = z[i/2*w+j] & keep
		}
	}
}

// convolveInRuns is Convolve for a z that lies inside the product, and an x no shorter than y.
// A run of coefficients takes every term of y that meets x in one of them.
func (m *Modulus) convolveInRuns(z, x, y []uint64, from int) {
	w := m.width
	var s sums
	s.x, s.y, s.xTerm, s.yTerm = x, y, w, -w
	s.overhangs = m.inLanes() && len(z) > w
	for at := from * w; len(z) > 0; {
		n := w
		switch {
		case s.overhangs && len(y) <= laneWords:
			n = len(z)
		case at >= len(y)-w && at < len(x):
			n = len(x) - at
		}
		if s.overhangs {
			n = (n + 2*laneWords - 1) &^ (2*laneWords - 1)
		}
		n = min(n, len(z))
		low, high := max(at-len(x)+w, 0), min(at+n, len(y))-w
		s.z, s.count = z[:n], m.residues(high-low)+1
		s.xStart, s.yStart = at-high, high
		m.run(&s)
		z, at = z[n:], at+n
	}
}
