// Package prime implements field.Field for prime fields.
//
// A prime below 2^64 has plain residues (word.go), and a wider one has residues
// in Montgomery's form (wide.go). Both are complete in portable Go. A set of
// kernels wraps one of them and replaces the methods that it does faster.
package prime

import (
	"context"
	"math/big"
	"math/bits"

	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/kernel/cpu"
)

// New returns F_p, with the kernels that these features allow. p must be prime.
func New(p *big.Int, features cpu.Features) field.Field {
	if p.IsUint64() {
		return accelerateWord(newWord(p.Uint64(), features))
	}
	return accelerateWide(newWide(p, features))
}

// The features that each set of kernels needs.
const (
	mulxNeeds = cpu.BMI2                         // sums of products of words
	ifmaNeeds = cpu.AVX512 | cpu.IFMA | cpu.BMI2 // everything on 52-bit limbs
)

// maxIFMABits bounds the primes whose products the IFMA kernels can hold in registers.
const maxIFMABits = 728

func (k *common) hasIFMA() bool { return k.features.Has(ifmaNeeds) && k.order.BitLen() <= maxIFMABits }

// maxResidueBits bounds the primes with sums in residues, so that their moduli are few enough to join.
const maxResidueBits = 1 << 13

// hasResidues reports whether the field can take sums of products in residues.
func (k *common) hasResidues() bool {
	return k.Width() > 1 && k.features.HasFusedVectors() && k.order.BitLen() <= maxResidueBits
}

// common is the part of a field that does not depend on its representation.
type common struct {
	memo     field.Memo
	order    *big.Int
	one      []uint64
	features cpu.Features
	self     representation // the outermost wrapper
	cross    field.Crossovers
	cache    planCache
}

// representation is a prime field that can take part in Chinese remaindering.
type representation interface {
	field.Field
	newConverter(b *basis) converter
}

func (k *common) Width() int               { return len(k.one) }
func (k *common) Characteristic() *big.Int { return k.order }
func (k *common) Order() *big.Int          { return k.order }
func (k *common) Degree() int              { return 1 }
func (k *common) Prime() field.Field       { return k.self }
func (k *common) One() []uint64            { return k.one }
func (k *common) Coords(z, x []uint64)     { copy(z, x) }
func (k *common) FromCoords(z, x []uint64) { copy(z, x) }
func (k *common) Frobenius(z, x []uint64)  { copy(z, x) }
func (k *common) Memo() *field.Memo        { return &k.memo }

func (k *common) Polling(context.Context) field.Field { return k.self }

// setWords writes 0 <= n < 2^(64 len(z)) to z, the lowest word first.
func setWords(z []uint64, n *big.Int) {
	clear(z)
	for i, v := range n.Bits() {
		z[i*bits.UintSize/64] |= uint64(v) << (i * bits.UintSize % 64)
	}
}

// wordsInt is the inverse of setWords.
func wordsInt(x []uint64) *big.Int {
	var z *big.Int
	var words []big.Word
	if len(x) == 1 { // spare an allocation
		both := new(struct {
			z     big.Int
			words [64 / bits.UintSize]big.Word
		})
		z, words = &both.z, both.words[:]
	} else {
		z, words = new(big.Int), make([]big.Word, len(x)*64/bits.UintSize)
	}
	for i := range words {
		words[i] = big.Word(x[i*bits.UintSize/64] >> (i * bits.UintSize % 64))
	}
	return z.SetBits(words)
}

func powerOfTwo(n int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(n)) }
