package clmul

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/kernel/cpu"
)

// The oracle keeps polynomials in a big.Int and works bit by bit.

func toInt(x []uint64) *big.Int {
	z := new(big.Int)
	for _, v := range slices.Backward(x) {
		z.Lsh(z, 64).Or(z, new(big.Int).SetUint64(v))
	}
	return z
}

func slowMulMod(x, y, m *big.Int) *big.Int {
	z := new(big.Int)
	for i := y.BitLen() - 1; i >= 0; i-- {
		if z.Lsh(z, 1).BitLen() == m.BitLen() {
			z.Xor(z, m)
		}
		if y.Bit(i) == 1 {
			z.Xor(z, x)
		}
	}
	return z
}

// residues returns n polynomials of degree below k, a third of them all ones.
func residues(rng *rand.Rand, k, n int) []uint64 {
	w := (k + 63) / 64
	z := make([]uint64, n*w)
	for i := 0; i < len(z); i += w {
		fill := ^uint64(0) * uint64(rng.IntN(3)/2)
		for j := range w {
			z[i+j] = rng.Uint64() | fill
		}
		z[i+w-1] >>= 64*w - k
	}
	return z
}

// eachModulus runs test on a trinomial, a pentanomial and a dense modulus, of degrees around each word boundary.
func eachModulus(t *testing.T, test func(t *testing.T, rng *rand.Rand, m []uint64)) {
	degrees := []int{2, 31, 32, 33, 63, 64, 65, 100, 127, 128, 129, 192, 233, 257, 384, 409, 512, 571, 577, 1024, 1100, 2100}
	if testing.Short() {
		degrees = []int{2, 32, 33, 64, 65, 128, 163, 256, 257, 571, 900}
	}
	for _, k := range degrees {
		rng := rand.New(rand.NewPCG(uint64(k), 1))
		sparse := make([]uint64, k/64+1)
		sparse[0] = 3
		pentanomial := slices.Clone(sparse)
		flip(pentanomial, k/5)
		flip(pentanomial, (k-1)/2)
		for _, m := range [][]uint64{sparse, pentanomial, append(residues(rng, k, 1), 0)} {
			flip(m, k)
			t.Run(fmt.Sprint(k), func(t *testing.T) { test(t, rng, m) })
		}
	}
}

// kernelSets returns the tiers, and each without its products on wide registers.
func kernelSets() (sets []cpu.Features) {
	for _, tier := range cpu.Tiers() {
		sets = append(sets, tier&^cpu.VPCLMUL, tier)
	}
	return slices.Compact(sets)
}

func TestMulAgainstBits(t *testing.T) {
	eachModulus(t, func(t *testing.T, rng *rand.Rand, poly []uint64) {
		k := Degree(poly)
		w, x := (k+63)/64, residues(rng, k, 15)
		for _, y := range [][]uint64{x, residues(rng, k, 15)} {
			var products []*big.Int
			for i := 0; i < len(x); i += w {
				products = append(products, slowMulMod(toInt(x[i:i+w]), toInt(y[i:i+w]), toInt(poly)))
			}
			for _, tier := range cpu.Variants() {
				z := make([]uint64, len(x))
				NewModulus(poly, tier).Mul(z, x, y)
				for i := 0; i < len(z); i += w {
					if want := products[i/w]; toInt(z[i:i+w]).Cmp(want) != 0 {
						t.Fatalf("%v: %x * %x = %x, want %x", tier, x[i:i+w], y[i:i+w], z[i:i+w], want)
					}
				}
			}
		}
	})
}

// Every tier must give the sums of the portable products, and write nothing else.
func TestSumsAgainstTwin(t *testing.T) {
	eachModulus(t, func(t *testing.T, rng *rand.Rand, poly []uint64) {
		twin := NewModulus(poly, cpu.Portable)
		k, w := twin.degree, twin.width
		lengths := []int{1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 25, 33, 70}
		if w > 2 {
			lengths = []int{1, 2, 5}
		}
		for _, n := range lengths {
			count := lengths[rng.IntN(len(lengths))]
			stride, from := n+rng.IntN(3), rng.IntN(n+count)*rng.IntN(2)
			x, y := residues(rng, k, count*stride), residues(rng, k, 2*count+n)
			check := func(name string, start []uint64, terms func(i int, add func(a, b int)), run func(m *Modulus, z []uint64)) {
				want, product := slices.Clone(start), make([]uint64, w)
				for i := range len(want) / w {
					terms(i, func(a, b int) {
						twin.Mul(product, x[a*w:], y[b*w:])
						addShifted(want[i*w:], product, 0)
					})
				}
				for _, tier := range kernelSets() {
					guard := residues(rng, 64, 9)
					z := slices.Concat(residues(rng, k, len(want)/w), guard)
					if name == "AddMul" {
						copy(z, start)
					}
					run(NewModulus(poly, tier), z[:len(want)])
					if !slices.Equal(z, slices.Concat(want, guard)) {
						t.Fatalf("%v: %s is wrong for n = %d, count = %d", tier, name, n, count)
					}
				}
			}
			zeros := func(n int) []uint64 { return make([]uint64, n*w) }
			check("Mul", zeros(n), func(i int, add func(a, b int)) { add(i, i) },
				func(m *Modulus, z []uint64) { copy(z, x); m.Mul(z, z, y) })
			check("Add", slices.Clone(y[:n*w]), func(i int, add func(a, b int)) { add(i, 0) },
				func(m *Modulus, z []uint64) { m.Scale(z, x, y[:w]); m.Add(z, z, y) })
			check("Scale", zeros(n), func(i int, add func(a, b int)) { add(i, 0) },
				func(m *Modulus, z []uint64) { copy(z, x); m.Scale(z, z, y[:w]) })
			check("AddMul", residues(rng, k, n), func(i int, add func(a, b int)) { add(i, 0) },
				func(m *Modulus, z []uint64) { m.AddMul(z, x, y[:w]) })
			check("Dot", zeros(1), func(_ int, add func(a, b int)) {
				for i := range n {
					add(i, i)
				}
			}, func(m *Modulus, z []uint64) { m.Dot(z, x[:n*w], y) })
			check("Combine", zeros(2*n), func(i int, add func(a, b int)) {
				for j := range count {
					add(j*stride+i%n, i/n*count+j)
				}
			}, func(m *Modulus, z []uint64) { m.Combine(z, x, stride, y[:2*count*w], 2) })
			check("Convolve", zeros(n+count+1), func(i int, add func(a, b int)) {
				for j := max(from+i-n+1, 0); j < count && j <= from+i; j++ {
					add(from+i-j, j)
				}
			}, func(m *Modulus, z []uint64) { m.Convolve(z, x[:n*w], y[:count*w], from) })
		}
	})
}

func TestInverse(t *testing.T) {
	eachModulus(t, func(t *testing.T, rng *rand.Rand, poly []uint64) {
		m := NewModulus(poly, cpu.Best())
		if m.width > 2 {
			return
		}
		for x := range slices.Chunk(residues(rng, m.degree, 20), m.width) {
			u, v := toInt(poly), toInt(x)
			for v.Sign() != 0 {
				if u.Xor(u, new(big.Int).Lsh(v, uint(u.BitLen()-v.BitLen()))).BitLen() < v.BitLen() {
					u, v = v, u
				}
			}
			if u.BitLen() != 1 {
				continue
			}
			z := make([]uint64, 2)
			if m.width == 1 {
				z[0] = m.InvWord(x[0])
			} else {
				z[0], z[1] = m.InvPair(x[0], x[1])
			}
			if slowMulMod(toInt(z), toInt(x), toInt(poly)).BitLen() != 1 {
				t.Fatalf("1/%x is not %x", x, z)
			}
		}
	})
}

func TestSumsOfNoTermsAreZero(t *testing.T) {
	eachModulus(t, func(t *testing.T, rng *rand.Rand, poly []uint64) {
		m := NewModulus(poly, cpu.Best())
		combined, dot := residues(rng, m.degree, 6), residues(rng, m.degree, 1)
		m.Combine(combined, nil, 3, nil, 2)
		m.Dot(dot, nil, nil)
		if Degree(combined) >= 0 || Degree(dot) >= 0 {
			t.Errorf("Combine gives %x and Dot %x", combined, dot)
		}
	})
}
