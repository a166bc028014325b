package prime

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/kernel/cpu"
)

// forLanesAtTheirLimits runs a test on the lanes of the largest primes that each kernel takes. fill
// gives elements: random ones, or those near p/2 that are the largest as residues with signs.
func forLanesAtTheirLimits(test func(k *word, lanes field.Lanes, fill func(n int) []uint64)) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, p := range []*big.Int{big.NewInt(3), nearestPrime(24, -1), nearestPrime(25, -1), middlingPrime(44), nearestPrime(44, -1), nearestPrime(46, -1)} {
		for _, features := range []cpu.Features{cpu.Portable, cpu.Best()} {
			k := newWord(p.Uint64(), features)
			for _, spread := range []uint64{1, min(k.p/2, 1000), k.p} {
				test(k, k.Lanes(), func(n int) (x []uint64) {
					for range n {
						x = append(x, k.SubWord(k.p/2, random.Uint64N(spread)))
					}
					return x
				})
			}
		}
	}
}

func packedBlocks(lanes field.Lanes, x []uint64) []uint64 {
	z := make([]uint64, len(x))
	lanes.Pack(z, x)
	return z
}

func TestLongestSumInLanes(t *testing.T) {
	forLanesAtTheirLimits(func(k *word, lanes field.Lanes, fill func(int) []uint64) {
		const terms = field.MaxTerms
		n := lanes.Count()
		x := fill(terms * n)
		arena, got := packedBlocks(lanes, x), make([]uint64, n)
		lanes.Execute(arena, []field.Run{{X: int32((terms - 1) * n), Terms: terms}})
		lanes.Unpack(got, arena[:n])
		for lane := range n {
			var want uint64
			for i := range terms {
				want = k.AddWord(want, k.MulWord(x[i*n+lane], x[(terms-1-i)*n+lane]))
			}
			if got[lane] != want {
				t.Fatalf("%T modulo %d: lane %d has %d, want %d", lanes, k.p, lane, got[lane], want)
			}
		}
	})
}

func TestSquareInLanes(t *testing.T) {
	forLanesAtTheirLimits(func(k *word, lanes field.Lanes, fill func(int) []uint64) {
		squaring, ok := lanes.(field.SquaringLanes)
		for d := 2; ok && d <= squaring.MaxSquareDegree(); d++ {
			for shift := range 2 {
				n := lanes.Count()
				a, table := fill(d*n), fill(d*d*n)
				want := make([]uint64, 2*d*n)
				add := func(to int, x, y []uint64) {
					for lane := range n {
						want[to*n+lane] = k.AddWord(want[to*n+lane], k.MulWord(x[lane], y[lane]))
					}
				}
				for i := range d * d {
					add(i/d+i%d+shift, a[i/d*n:], a[i%d*n:])
				}
				for i := range d * d {
					add(i/d, table[i*n:], want[(2*d-1-i%d)*n:])
				}
				blocks := packedBlocks(lanes, a)
				squaring.Square(blocks, packedBlocks(lanes, table), d, shift)
				lanes.Unpack(a, blocks)
				if !slices.Equal(a, want[:d*n]) {
					t.Fatalf("%T modulo %d: wrong for degree %d and shift %d", lanes, k.p, d, shift)
				}
			}
		}
	})
}
