package dense

// Modular composition after Brent and Kung. Cut g into blocks g_j of m coefficients, so that
// g(h) is the sum of the g_j(h) H^j with H = h^m. All the g_j(h) are one matrix product with
// the table of 1, h, ..., h^(m-1). They are added up by Horner's rule in H^s, with the
// s terms of each group as one sum of products.
//
// A row of the table costs a modular product, once, and a block less than half of one each
// time. So a table that serves u compositions is best with about sqrt(u n / 2) rows.

import (
	"math"
	"slices"
)

const (
	// maxComposerWords bounds a table, unless that would leave it fewer than minComposerRows.
	maxComposerWords = 1 << 25
	minComposerRows  = 4
	// maxGroup bounds s, since spectra are several times as long as rows.
	maxGroup = 16
	// combineWork bounds the products of words in one call of Combine, so that polls are frequent.
	combineWork = 1 << 22
	// rowsPerProduct is roughly how many rows Combine adds up in the time of one modular product.
	rowsPerProduct = 200
	// sharedTableWords is the size from which a table is worth the goroutines of a team.
	sharedTableWords = 1 << 14
)

// Composer evaluates polynomials at one residue h.
type Composer struct {
	mod     *Modulus
	workers int // the goroutines that share the work
	rows    int
	pitch   int       // the elements from one row to the next, at least n
	table   []uint64  // the powers of h below rows
	giants  []operand // H, H^2, ..., H^s
}

// CompositionCost estimates the modular products that each of so many compositions
// takes, with its share of the table, modulo a polynomial of degree n.
func CompositionCost(n, uses int) float64 {
	return math.Sqrt(float64(n)/float64(uses)) + float64(n)/rowsPerProduct
}

// NewComposer prepares about this many compositions with the residue h, for a modulus
// of degree n > 0. Together they take O(sqrt(uses n) M(n) + uses n^2) field operations.
func (m *Modulus) NewComposer(h []uint64, uses int) *Composer { return m.composerFor(h, m.n, uses) }

// Compose returns g(h) mod f for a residue h and any g, with a table that suits g.
func (m *Modulus) Compose(g, h []uint64) []uint64 {
	return m.composerFor(h, max(m.r.Len(g), 1), 1).Compose(g)
}

// composerFor returns a composer for so many polynomials of the given length.
func (m *Modulus) composerFor(h []uint64, length, uses int) *Composer {
	blocks := int(math.Ceil(math.Sqrt(2 * float64(length) / float64(uses+1))))
	c := m.newTable(h, (length+blocks-1)/blocks)
	group := min(blocks, maxGroup, int(math.Sqrt(float64(blocks)*float64(uses))))
	if group > 1 {
		top := m.Multiplier(c.giants[0].poly)
		for len(c.giants) < group {
			c.giants = append(c.giants, m.keep(m.MulBy(c.giants[len(c.giants)-1].poly, top)))
		}
	}
	return c
}

// newTable returns a composer with s = 1 and at most the given rows.
func (m *Modulus) newTable(h []uint64, rows int) *Composer {
	// Combine reads down the columns. Rows that lie a large power of two apart
	// would compete for a few lines of the cache, so make the pitch 8 times an odd number.
	r, pitch := m.r, (m.n+7)&^7|8
	words := pitch * r.W
	rows = min(rows, max(maxComposerWords/words, minComposerRows))
	c := Composer{mod: m, rows: rows, pitch: pitch, table: r.Make(rows * pitch)}.On(r)
	// Each of the k workers fills every k-th row.
	k := c.workers
	starts := [][]uint64{r.K.One(), h}
	for len(starts) <= k {
		starts = append(starts, m.Mul(starts[len(starts)-1], h))
	}
	step := m.Multiplier(starts[k])
	c.share(k, func(m *Modulus, first int) {
		i, power := first, starts[first]
		for ; i < rows; i += k {
			m.r.Poll()
			copy(c.table[i*words:], power)
			if i+k <= rows {
				power = m.MulBy(power, step)
			}
		}
		if i == rows {
			c.giants = []operand{m.keep(power)}
		}
	})
	return c
}

// On returns the same composer for use with another ring over the same field.
func (c Composer) On(r *Ring) *Composer {
	c.mod, c.workers = c.mod.On(r), 1
	if len(c.table) >= sharedTableWords {
		c.workers = max(min(r.Team.Size(), c.rows/2), 1)
	}
	return &c
}

// share runs n <= workers tasks side by side, each with a modulus of its own.
func (c *Composer) share(n int, task func(m *Modulus, i int)) {
	if n == 1 {
		task(c.mod, 0)
		return
	}
	c.mod.r.sideBySide(n, func(r *Ring, i int) { task(c.mod.On(r), i) })
}

// Compose returns g(h) mod f, for g of any degree.
func (c *Composer) Compose(g []uint64) []uint64 {
	m, r := c.mod, c.mod.r
	defer r.Release(r.Mark())
	blockWords, sumWords := c.rows*r.W, (2*m.n-1)*r.W
	g = r.padded(g, (len(g)+blockWords-1)/blockWords*c.rows)
	sums := r.Temp(c.workers * sumWords)
	var z []uint64
	for _, group := range slices.Backward(slices.Collect(slices.Chunk(g, len(c.giants)*blockWords))) {
		blocks := len(group) / blockWords
		parts := min(c.workers, blocks)
		c.share(parts, func(m *Modulus, i int) {
			sum := sums[i*sumWords:][:sumWords]
			clear(sum)
			c.addBlocks(m, sum, group, i*blocks/parts, (i+1)*blocks/parts)
		})
		total := sums[:sumWords]
		for i := 1; i < parts; i++ {
			r.K.Add(total, total, sums[i*sumWords:])
		}
		if len(z) > 0 {
			m.addProducts(total, []operand{{poly: z}}, c.giants[len(c.giants)-1:])
		}
		m.divide(r, nil, r.Trim(total))
		z = slices.Clone(r.Low(total, m.n))
	}
	return z
}

// addBlocks adds to sum the terms g_j(h) H^j of a group, for from <= j < to.
func (c *Composer) addBlocks(m *Modulus, sum, group []uint64, from, to int) {
	r := m.r
	defer r.Release(r.Mark())
	words, blockWords := m.n*r.W, c.rows*r.W
	values := r.Temp((to - from) * words)
	c.combine(r, values, group[from*blockWords:to*blockWords])
	if from == 0 {
		r.K.Add(sum[:words], sum, values)
		values, from = values[words:], 1
	}
	terms := make([]operand, to-from)
	for j := range terms {
		terms[j].poly = values[j*words:][:words]
	}
	m.addProducts(sum, terms, c.giants[from-1:])
}

// combine sets values to the g_j(h) for consecutive blocks g_j, with n coefficients each.
// A large table is taken in strips of columns, to poll between them.
func (c *Composer) combine(r *Ring, values, blocks []uint64) {
	count, n := r.Len(blocks)/c.rows, c.mod.n
	width := max(combineWork/r.W/len(blocks)&^7, 8)
	if width >= n {
		r.Poll()
		r.K.Combine(values, c.table, c.pitch, blocks, count)
		return
	}
	defer r.Release(r.Mark())
	strip := r.Temp(count * width * r.W)
	for from := 0; from < n; from += width {
		r.Poll()
		words := min(width, n-from) * r.W
		r.K.Combine(strip[:count*words], c.table[from*r.W:], c.pitch, blocks, count)
		for j := range count {
			copy(values[(j*n+from)*r.W:], strip[j*words:][:words])
		}
	}
}
