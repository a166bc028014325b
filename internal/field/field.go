// Package field defines the vector interface that every field representation
// implements, and that every algorithm of the library is written against.
//
// An element is Width() words and a vector is its elements back to back.
// Representations are canonical: equal elements have equal words, and zero is
// all zero words. In characteristic 2, and in any field of one word, the words of an
// element are those of its index, the lowest first.
//
// The interfaces here are the whole contract: no algorithm asks a field for another
// method. Package fieldtest checks a representation against it. Nothing here validates
// its arguments; the public packages do.
package field

import (
	"context"
	"math/big"

	"example.com/ffroots/internal/base/par"
)

// Field is one finite field. It is immutable and safe for concurrent use.
//
// In the vector methods z sets the length, and the operands have at least as
// many elements. Unless a method says otherwise, z may be the very same slice
// as a vector operand, but may not overlap one in any other way.
type Field interface {
	// Width is the number of words in an element.
	Width() int
	// Characteristic is p and Order is q = p^Degree. Callers must not change them.
	Characteristic() *big.Int
	Order() *big.Int
	Degree() int
	// Prime is the prime subfield; a prime field returns itself.
	Prime() Field
	// One is the element 1. Callers must not change it.
	One() []uint64

	// SetUint64 sets the element z to n mod p.
	SetUint64(z []uint64, n uint64)
	// SetIndex sets the element z to the one with this index, 0 <= index < q.
	SetIndex(z []uint64, index *big.Int)
	// Index returns the index of the element x, in a new big.Int.
	Index(x []uint64) *big.Int
	// SetIndexWords and IndexWords are SetIndex and Index for an index of Width() words,
	// the lowest first. The index and the element do not overlap.
	SetIndexWords(z, index []uint64)
	IndexWords(index, x []uint64)
	// Cmp orders two elements by index.
	Cmp(x, y []uint64) int
	// Coords writes Degree() elements of Prime() to z for each element of x,
	// the constant coordinate first. FromCoords is its inverse.
	Coords(z, x []uint64)
	FromCoords(z, x []uint64)

	// Add, Sub, Neg and Mul work element by element.
	Add(z, x, y []uint64)
	Sub(z, x, y []uint64)
	Neg(z, x []uint64)
	Mul(z, x, y []uint64)
	// Scale sets z[i] = c x[i] and AddMul sets z[i] += c x[i].
	// The element c does not overlap z.
	Scale(z, x, c []uint64)
	AddMul(z, x, c []uint64)
	// Dot sets the element z to the sum of x[i] y[i] over all of x.
	Dot(z, x, y []uint64)
	// Combine is a matrix product: for each of the given rows r,
	// z[r n + i] = the sum over t < m of c[r m + t] x[t stride + i],
	// where z has rows*n elements and c has rows*m. z overlaps neither operand.
	Combine(z, x []uint64, stride int, c []uint64, rows int)
	// Convolve is the schoolbook product of polynomials: z[i] is the coefficient
	// of degree from+i in x y. Neither x nor y is empty, and z overlaps neither.
	Convolve(z, x, y []uint64, from int)

	// Inv sets the element z to 1/x, for x != 0.
	Inv(z, x []uint64)
	// Pow sets the element z to x^e, for e >= 0.
	Pow(z, x []uint64, e *big.Int)
	// Lucas sets the two elements of z to V_n and V_(n+1), for n >= 0 and the sequence
	// V_j = t^j + t^-j with V_1 = first. z does not overlap first.
	Lucas(z, first []uint64, n *big.Int)
	// Frobenius sets z[i] = x[i]^p.
	Frobenius(z, x []uint64)

	// Word returns the same arithmetic on values if Width is 1, and otherwise nil.
	Word() Word
	// Lanes returns arithmetic on several problems side by side, for one goroutine, or
	// nil if the field has none that is faster than its vectors.
	Lanes() Lanes
	// Short returns arithmetic on polynomials of low degree, or nil if the field has none
	// that is faster than its vectors.
	Short() Short
	// Transform returns a transform for products of up to n coefficients, or nil
	// if the field has none. It may spread its work over team, which may be nil.
	// If it is long, it and its methods call par.Poll(ctx).
	Transform(ctx context.Context, n int, team *par.Team) Transform
	// Crossovers says where the fast polynomial algorithms start to pay.
	Crossovers() Crossovers

	// Polling returns the same field with methods that call par.Poll(ctx), if elements are
	// so large that a call on a few of them can be slow. Otherwise it returns the field itself.
	Polling(ctx context.Context) Field
	// Memo returns the place where algorithms keep what they have worked out about the field.
	Memo() *Memo
}

// Word is the arithmetic of a Field of width 1. Its operands are values, so that
// arithmetic on single elements does not allocate.
type Word interface {
	AddWord(x, y uint64) uint64
	SubWord(x, y uint64) uint64
	MulWord(x, y uint64) uint64
	InvWord(x uint64) uint64
	PowWord(x uint64, e *big.Int) uint64
}

// Transform multiplies polynomials by evaluation and interpolation. A spectrum
// is Size() words in a form private to the transform. A Transform may lead
// a team, so it serves one goroutine at a time; but spectra may be shared among
// the transforms that one field returns for the same n.
type Transform interface {
	// Len is the number of coefficients that a product may have, at least n.
	// The field returns an equal transform when asked for Len.
	Len() int
	// Size is the number of words in a spectrum.
	Size() int
	// Blocks returns sizes s that add up to Len, if longer products come out
	// reduced modulo the product of the x^s + 1. If it returns nil, longer
	// products are not allowed.
	Blocks() []int
	// Forward sets s to the spectrum of x, which has at most Len coefficients.
	Forward(s, x []uint64)
	// Mul sets z to the spectrum of a b, and MulAdd to that of a b + c d. The
	// operands come from Forward; z may be one of them, and is fit for Inverse only.
	Mul(z, a, b []uint64)
	MulAdd(z, a, b, c, d []uint64)
	// Inverse sets z[i] to the coefficient of degree from+i, below Len, of the
	// product with spectrum s. It destroys s.
	Inverse(z, s []uint64, from int)
	// Product is Forward(s, x), Mul(s, s, spectrum) and Inverse(z, s, from), which may be
	// faster taken together. For a square, spectrum is s.
	Product(z, s, x, spectrum []uint64, from int)
}

// SharedSpectrum is the Size from which a transform is worth two members of a team. There two
// processors that share a cache gain a third, and two that do not lose about a tenth.
const SharedSpectrum = 5 << 9

// ProductInSteps is Transform.Product for a transform that has nothing faster.
func ProductInSteps(t Transform, z, s, x, spectrum []uint64, from int) {
	t.Forward(s, x)
	t.Mul(s, s, spectrum)
	t.Inverse(z, s, from)
}

// Crossovers holds the least sizes, in coefficients, from which an algorithm
// beats the one before it.
type Crossovers struct {
	Short     int // a degree, for everything else against the steps of Short; these come first
	Cancel    int // an operand of Euclid's steps, for vector methods against Short.Cancel; no less than Short counts
	Karatsuba int // the shorter factor of a product, against Convolve
	Transform int // the same, for Transform against both
	Modulus   int // a modulus, for products with kept transforms
	Newton    int // divisor and quotient, for Newton against long division
	HalfGCD   int // the operands of a gcd, against Euclid's algorithm
	Packed    int // any operand, for packed bits against all these; 0 unless the field is F_2

	// SharedShort is the degree from which a team, on the vector methods, takes a modular product
	// faster than Short does. If it is 0, that never happens.
	SharedShort int
	// SharedPower is the degree from which two members of a team take a power of x faster by
	// Graeffe transforms than by squarings. It is at least 2, or 0 if that never happens.
	SharedPower int

	// DearTerms says that Combine takes its terms one at a time where most processors take a
	// vector of them, so that methods which trade other work for terms pay later.
	DearTerms bool
}
