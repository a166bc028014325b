package bivariate

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/field"
)

// randomPairs returns pairs of these degrees.
func randomPairs(r Ring, source rand.Source, m, n int) [][][]uint64 {
	pairs := make([][][]uint64, pairsAtOnce)
	for t := range pairs {
		for _, degree := range []int{m, n} {
			a := r.Uni.Make(degree + 1)
			for field.IsZero(field.At(r.K, a, degree)) {
				field.Random(r.K, a, source)
			}
			pairs[t] = append(pairs[t], a)
		}
	}
	return pairs
}

// Over small fields the remainders often lose several degrees at once, or vanish.
func TestResultantsSideBySide(t *testing.T) {
	for _, spec := range []string{"2", "3", "7", "9", "2^127-1"} {
		r, source := newModel(spec).Ring, rand.NewPCG(1, 2)
		for m := range 7 {
			for n := range 7 {
				pairs := randomPairs(r, source, m, n)
				if want := r.resultantsInTurn(pairs); !slices.Equal(r.resultantsSideBySide(pairs), want) {
					t.Fatalf("degrees %d and %d over %s", m, n, spec)
				}
			}
		}
	}
}

// BenchmarkResultants shows the crossover of resultants.
func BenchmarkResultants(b *testing.B) {
	for _, spec := range []string{"2^31-1", "2^61-1", "2^255-19", "2^128", "(2^61-1)^2"} {
		r := newModel(spec).Ring
		for _, n := range []int{r.K.Crossovers().HalfGCD, 3 * r.K.Crossovers().HalfGCD} {
			for name, way := range map[string]func([][][]uint64) []uint64{"together": r.resultantsSideBySide, "apart": r.resultantsInTurn} {
				b.Run(fmt.Sprintf("%s/%d/%s", spec, n, name), func(b *testing.B) {
					for b.Loop() {
						way(randomPairs(r, rand.NewPCG(1, 2), n, n))
					}
				})
			}
		}
	}
}
