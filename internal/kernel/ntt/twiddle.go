package ntt

import (
	"math/bits"
	"sync"

	"example.com/ffroots/internal/base/cache"
)

// factor is a constant to multiply by, with its precomputed quotient by q, both
// in the form of one tier of kernels.
type factor struct{ value, quotient uint64 }

// twiddles holds the factor of each block, in two arrays that vectors can load.
type twiddles struct{ values, quotients []uint64 }

func (t *twiddles) at(block int) factor { return factor{t.values[block], t.quotients[block]} }

// tables has no inverse twiddles above pairedPoints, which halves their memory.
// Running backwards with the forward ones is the transposed transform, whose result
// is f(1/x) and not f(x).
type tables struct{ forward, inverse twiddles }

// backward returns the twiddles to undo a transform of n points with.
func (t *tables) backward(n int) *twiddles {
	if n > pairedPoints {
		return &t.forward
	}
	return &t.inverse
}

// reflect replaces f(1/x) by f(x), modulo x^n + 1.
func reflect(x []uint64, q uint64) {
	for i, j := 1, len(x)-1; i <= j; i, j = i+1, j-1 {
		x[i], x[j] = reduce(2*q-x[j], 2*q), reduce(2*q-x[i], 2*q)
	}
}

// pairedPoints is the size up to which tables have twiddles for both directions.
const pairedPoints = 1 << 18

// tableCache holds the tables of a prime. They are replaced when they grow, never
// changed, so readers need no lock.
type tableCache struct {
	paired, large cache.Entry[tables]
	building      sync.Mutex
}

func (t *tables) serve(n int) bool { return t != nil && len(t.forward.values) >= n }

func (t *tables) bytes() int {
	words := len(t.forward.values) + len(t.inverse.values)
	if &t.forward.values[0] != &t.forward.quotients[0] {
		words *= 2
	}
	return 8 * words
}

// tablesFor returns the twiddles of a transform of n points, a power of two.
func (p *Prime) tablesFor(n int) *tables {
	entry := &p.tables.paired
	if n > pairedPoints {
		entry = &p.tables.large
	}
	t := entry.Peek()
	if !t.serve(n) {
		p.tables.building.Lock()
		defer p.tables.building.Unlock()
		if t = entry.Peek(); !t.serve(n) {
			t = p.newTables(n)
		}
	}
	// The start of a table serves a smaller transform, but that is no reason to keep the whole.
	if !t.serve(2 * n) {
		entry.Use(t, t.bytes())
	}
	return t
}

func (p *Prime) newTables(n int) *tables {
	if p.kernels.complex != nil {
		return p.newComplexTables(n)
	}
	root := p.pow(p.root, 1<<(p.adicity-bits.Len(uint(n))))
	if n > pairedPoints {
		return &tables{forward: p.newTwiddles(n, root)}
	}
	return &tables{p.newTwiddles(n, root), p.newTwiddles(n, p.InvMod(root))}
}

// newTwiddles lists the powers of a root of order 2n, with bit-reversed exponents.
func (p *Prime) newTwiddles(n int, root uint64) twiddles {
	t := twiddles{values: make([]uint64, n)}
	if t.quotients = t.values; !p.kernels.oneWordTwiddles {
		t.quotients = make([]uint64, n)
	}
	t.values[0] = 1
	for done := 1; done < n; done *= 2 {
		step := p.MulMod(p.pow(root, uint64(n/done/2)), p.pow(2, 64))
		for i, w := range t.values[:done] {
			t.values[done+i] = fullProduct(w, step, p.q, p.inv)
		}
	}
	for i, w := range t.values {
		f := p.kernels.factor(w, p.q)
		t.values[i], t.quotients[i] = f.value, f.quotient
	}
	return t
}
