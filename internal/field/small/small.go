// Package small implements the extension fields of at most 2^16 elements, by tables.
// An element is one word, its index.
//
// Every unit is a power of one generator, so a product is the power at a sum of two
// logarithms (tables.go). Sums of products are what polynomials need most (sums.go). In
// characteristic 2 a sum is an exclusive or, which takes many elements at once
// (shuffle_asm.go, comb.go). Otherwise the coordinates lie side by side in a word, which
// takes many terms before it has to be reduced (digits.go).
//
// The tables take time in proportion to q, which one small problem would not repay. So a
// field starts without them (general.go), and makes them once it has done about as much work.
package small

import (
	"cmp"
	"context"
	"math/big"
	"math/bits"
	"sync/atomic"

	"example.com/ffroots/internal/base/cache"
	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/kernel/cpu"
)

// maxOrder is the largest q. An index then has 16 bits, and the tables fit a second-level cache.
const maxOrder = 1 << 16

// Serves reports whether an extension of order q is small enough for this package.
func Serves(q *big.Int) bool { return q.IsUint64() && q.Uint64() <= maxOrder }

// arithmetic is the part of field.Field that tables make faster.
type arithmetic interface {
	Add(z, x, y []uint64)
	Sub(z, x, y []uint64)
	Neg(z, x []uint64)
	Mul(z, x, y []uint64)
	Scale(z, x, c []uint64)
	AddMul(z, x, c []uint64)
	Dot(z, x, y []uint64)
	Combine(z, x []uint64, stride int, c []uint64, rows int)
	Convolve(z, x, y []uint64, from int)
	Frobenius(z, x []uint64)
	field.Word
}

// tabled is the arithmetic of a field that has its tables.
type tabled struct {
	vectors arithmetic
	short   field.Short
}

type small struct {
	general  field.Field // the same field, in the representation that serves any size
	p, q     uint64
	radix    radix
	one      []uint64
	features cpu.Features
	cross    field.Crossovers
	memo     field.Memo

	untabled arithmetic
	work     atomic.Int64 // the products that untabled has taken
	tabled   cache.Entry[tabled]
}

// New returns the same field as general, an extension whose order it Serves.
func New(general field.Field, features cpu.Features) field.Field {
	p := general.Characteristic().Uint64()
	k := &small{
		general:  general,
		p:        p,
		q:        general.Order().Uint64(),
		radix:    newRadix(p, general.Degree()),
		one:      []uint64{1},
		features: features,
	}
	if p == 2 {
		k.untabled = carryless{general, general.Word()}
	} else {
		k.untabled = &onCoords{k.radix, general}
	}
	k.cross = k.crossovers()
	k.cross.DearTerms = k.p == 2 && !features.HasVectors()
	return k
}

// The cost of making the tables, and of a call besides its products, in products of a
// vector without tables. Empirical; most of the first goes to touching fresh memory.
const (
	setUpWork, workPerElement = 2048, 4
	callWork                  = 16
)

// ready returns the arithmetic for a call that takes about so many products.
func (k *small) ready(products int) arithmetic { return k.readyFor(products + callWork) }

// readyFor returns the arithmetic for a call that counts as so much work.
func (k *small) readyFor(work int) arithmetic {
	if t := k.tabled.Peek(); t != nil {
		return t.vectors
	}
	return k.warmUp(work)
}

// warmUp counts work done without tables, and makes them when it has come to their cost.
// Goroutines that race may each make them.
func (k *small) warmUp(work int) arithmetic {
	if k.work.Add(int64(work)) < int64(setUpWork+workPerElement*k.q) {
		return k.untabled
	}
	return k.tabulate()
}

func (k *small) tabulate() arithmetic {
	t := k.newTables()
	fast := accelerate(t, k.features)
	k.tabled.Use(&fast, t.bytes())
	k.work.Store(0) // the cache may drop them
	return fast.vectors
}

// productsOf returns m n, or enough to call for tables if that is less.
func productsOf(m, n int) int { return int(min(int64(m)*int64(n), setUpWork+workPerElement*maxOrder)) }

func (k *small) Width() int               { return 1 }
func (k *small) Characteristic() *big.Int { return k.general.Characteristic() }
func (k *small) Order() *big.Int          { return k.general.Order() }
func (k *small) Degree() int              { return k.radix.degree }
func (k *small) Prime() field.Field       { return k.general.Prime() }
func (k *small) One() []uint64            { return k.one }

func (k *small) SetUint64(z []uint64, n uint64)      { z[0] = n % k.p }
func (k *small) SetIndex(z []uint64, index *big.Int) { z[0] = index.Uint64() }
func (k *small) Index(x []uint64) *big.Int           { return k.Prime().Index(x) } // both are the word itself
func (k *small) SetIndexWords(z, index []uint64)     { z[0] = index[0] }
func (k *small) IndexWords(index, x []uint64)        { index[0] = x[0] }
func (k *small) Cmp(x, y []uint64) int               { return cmp.Compare(x[0], y[0]) }

func (k *small) Coords(z, x []uint64)     { k.radix.splitAll(z, x[:len(z)/k.Degree()]) }
func (k *small) FromCoords(z, x []uint64) { k.radix.joinAll(z, x) }

func (k *small) Add(z, x, y []uint64)    { k.ready(len(z)).Add(z, x, y) }
func (k *small) Sub(z, x, y []uint64)    { k.ready(len(z)).Sub(z, x, y) }
func (k *small) Neg(z, x []uint64)       { k.ready(len(z)).Neg(z, x) }
func (k *small) Mul(z, x, y []uint64)    { k.ready(len(z)).Mul(z, x, y) }
func (k *small) Scale(z, x, c []uint64)  { k.ready(len(z)).Scale(z, x, c) }
func (k *small) AddMul(z, x, c []uint64) { k.ready(len(z)).AddMul(z, x, c) }
func (k *small) Dot(z, x, y []uint64)    { k.ready(len(x)).Dot(z, x, y) }
func (k *small) Frobenius(z, x []uint64) { k.ready(len(z)).Frobenius(z, x) }

func (k *small) Combine(z, x []uint64, stride int, c []uint64, rows int) {
	if len(z) == 0 || len(c) == 0 {
		clear(z)
		return
	}
	k.ready(productsOf(len(z), perRow(c, rows))).Combine(z, x, stride, c, rows)
}

// perRow returns the length of a row of the matrix x. It spares the division for a single row.
func perRow(x []uint64, rows int) int {
	if rows == 1 {
		return len(x)
	}
	return len(x) / rows
}

func (k *small) Convolve(z, x, y []uint64, from int) {
	if len(x) < len(y) {
		x, y = y, x
	}
	k.ready(productsOf(len(z), len(y))).Convolve(z, x, y, from)
}

func (k *small) Inv(z, x []uint64) { z[0] = k.ready(k.powerProducts() * callWork).InvWord(x[0]) }
func (k *small) Pow(z, x []uint64, e *big.Int) {
	z[0] = k.ready(k.powerProducts()*callWork).PowWord(x[0], e)
}
func (k *small) Lucas(z, first []uint64, n *big.Int) { field.Lucas(k, z, first, n) }

// powerProducts is about the number of products in a power or an inverse without tables.
func (k *small) powerProducts() int { return bits.Len64(k.q) }

// The methods on words count only their products, and not the calls. Callers rely on them not
// to allocate, so it takes a loop of some thousands before they make the tables, once.

func (k *small) AddWord(x, y uint64) uint64 { return k.readyFor(1).AddWord(x, y) }
func (k *small) SubWord(x, y uint64) uint64 { return k.readyFor(1).SubWord(x, y) }
func (k *small) MulWord(x, y uint64) uint64 { return k.readyFor(1).MulWord(x, y) }
func (k *small) InvWord(x uint64) uint64    { return k.readyFor(k.powerProducts()).InvWord(x) }

func (k *small) PowWord(x uint64, e *big.Int) uint64 {
	return k.readyFor(k.powerProducts()).PowWord(x, e)
}

func (k *small) Word() field.Word                    { return k }
func (k *small) Lanes() field.Lanes                  { return nil }
func (k *small) Crossovers() field.Crossovers        { return k.cross }
func (k *small) Polling(context.Context) field.Field { return k }
func (k *small) Memo() *field.Memo                   { return &k.memo }

// Short is nil until the field has its tables.
func (k *small) Short() field.Short {
	if t := k.tabled.Peek(); t != nil {
		return t.short
	}
	return nil
}

// Transform is that of the general representation, which tables would not speed up.
func (k *small) Transform(ctx context.Context, n int, team *par.Team) field.Transform {
	t := k.general.Transform(ctx, n, team)
	if t == nil || k.p == 2 {
		return t
	}
	return &transformOnCoords{t, &onCoords{k.radix, k.general}}
}
