// Package limits holds every limit of the library; docs/limits.md explains them.
// Input past a limit is refused before any large allocation, with an error that
// wraps ErrLimit.
package limits

import (
	"errors"
	"fmt"
	"math/bits"
)

// ErrLimit is wrapped by every refusal of input that is too large.
var ErrLimit = errors.New("limit exceeded")

// Fields.
const (
	// PrimeBits bounds the length of the characteristic.
	PrimeBits = 1 << 14
	// ExtensionDegree bounds the degree of a field over its prime field.
	ExtensionDegree = 1 << 13
	// OrderBits bounds the length of the order of a field.
	OrderBits = 1 << 20
	// DefaultModulusBits bounds the length of p times the degree m of the search
	// for a default modulus.
	DefaultModulusBits = 1 << 16
	// ConwayWork bounds the expected cost of a search for Conway's polynomial, in units of
	// about a nanosecond that are counted and not timed.
	ConwayWork = 1.5e9
	// EmbeddingWords bounds the matrix of an embedding: the product of the two
	// degrees and the words in p.
	EmbeddingWords = 1 << 24
	// LogPrime bounds the prime order of a group in which logarithms are taken.
	LogPrime int64 = 1 << 40
	// SumOrder bounds the order of the character in a double sum, and SumTerms the
	// number of terms, h times the square of the size of the set.
	SumOrder       = 1 << 24
	SumTerms int64 = 1 << 62
)

// Polynomials and curves.
const (
	// Degree bounds the degree of a polynomial in each variable.
	Degree = 1 << 25
	// ListedRoots bounds the roots that are listed for an exponent of any size. They may take
	// Words words.
	ListedRoots = 1 << 24
	// Words bounds the 64-bit words that the coefficients of one polynomial or
	// curve take: 2 GiB, or 256 MiB where an int has 32 bits.
	Words = 1 << (22 + 3*bits.UintSize/32)
)

// Sweeps of curves.
const (
	// Fibres bounds the fibres that one count or one sample may solve.
	Fibres = 1 << 56
	// DistinctFibres bounds a sample without repeats, which is held in memory.
	DistinctFibres = 1 << 24
	// ExceptionalDegree bounds the lesser of the degrees in x and y at which a sweep
	// first asks whether the curve is exceptional.
	ExceptionalDegree = 1 << 9
	// FormulaLesserDegree and FormulaGreaterDegree bound the two degrees of a curve, other
	// than a graph, at which a count looks for a formula. They keep a refusal quick.
	FormulaLesserDegree  = 1 << 8
	FormulaGreaterDegree = 1 << 16
)

// Traces of elliptic curves.
const (
	// TraceCandidateBits bounds the logarithm of the number of candidates in a search by baby steps
	// and giant steps, which then takes hours. It keeps their counts within an int64.
	TraceCandidateBits = 60
	// ModularLevel is the largest prime whose modular polynomial is computed. Those up to it
	// have two million coefficients.
	ModularLevel = 997
	// AGMDegree bounds n for the arithmetic-geometric mean over F_(2^n). Its time grows with
	// about the fourth power of n, and is a quarter of an hour there.
	AGMDegree = 1 << 11
	// SupersingularBits bounds the length of q where a curve is tested for being supersingular,
	// unless its j is 0 or 1728. It keeps a refusal quick.
	SupersingularBits = 1 << 12
)

// Diagonal equations of exponent n, where d = gcd(n, q-1), and quadratic forms.
const (
	// DiagonalDegree bounds d in sums of powers, selective roots and searches,
	// and the classes modulo d-th powers that the dynamic programme keeps.
	DiagonalDegree = 1 << 20
	// TrapeziumDegree bounds d in the trapezium, whose lists hold d^2 entries.
	TrapeziumDegree = 1 << 11
	// ProgrammeSteps is where the dynamic programme gives up.
	ProgrammeSteps = 1 << 24
	// FormVariables bounds the variables of a quadratic form.
	FormVariables = 1 << 11
)

// Texts.
const (
	// TextBytes bounds the length of a text.
	TextBytes = 1 << 30
	// Nesting bounds the depth of brackets and of towers of exponents.
	Nesting = 1 << 17
	// Expansion bounds the terms that the products and powers of one text add to
	// those written in it. Their coefficients may take Words words.
	Expansion = 1 << 26
	// ExponentBits bounds the length of an exponent, unless twice that of q is more.
	ExponentBits = 1 << 16
	// IntegerBits bounds the total length of the integers that are computed for
	// the exponents and moduli of a text, beyond IntegerBitsPerByte for each of its bytes.
	IntegerBits        = 1 << 23
	IntegerBitsPerByte = 64
)

// ReconcileCapacity bounds the differences that examples/reconcile recovers.
const ReconcileCapacity = 1 << 16

// Exceeded returns an error that wraps ErrLimit and says that a quantity, such as
// "the degree", is above its limit.
func Exceeded(quantity string, limit int64) error {
	return fmt.Errorf("%w: %s is above %d", ErrLimit, quantity, limit)
}
