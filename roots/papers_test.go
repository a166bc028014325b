package roots

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/dense/coprime"
	"example.com/ffroots/internal/field/prime"
	"example.com/ffroots/internal/kernel/cpu"
)

// paperPrime is the field of these tests, whose elements are plain residues.
const paperPrime = 10007

func paperSearch() search {
	k := prime.New(big.NewInt(paperPrime), cpu.Best())
	return search{Ring: dense.NewRing(context.Background(), k, nil)}
}

// squaresAt returns the roots of g_u, by the Jacobi symbol.
func squaresAt(values []uint64, u uint64) []uint64 {
	return slices.DeleteFunc(slices.Clone(values), func(a uint64) bool {
		return big.Jacobi(new(big.Int).SetUint64(a+u), big.NewInt(paperPrime)) != 1
	})
}

func TestShoupGoesThroughTheCoprimeBase(t *testing.T) {
	s := paperSearch()
	values := []uint64{0}
	for _, a := range rand.New(rand.NewPCG(1, 1)).Perm(paperPrime - 1)[:99] {
		values = append(values, uint64(a+1))
	}
	// Each family must be a member of an earlier base with its g_u for the next shifts.
	nextShift, largestBatch := map[*uint64]uint64{}, 0
	f := s.FromRoots(values)
	nextShift[&f[0]] = 0
	factors := s.shoup(f, func(r *dense.Ring, family [][]uint64) [][]uint64 {
		u, known := nextShift[&family[0][0]]
		if !known {
			t.Fatal("a factor came from outside the coprime base")
		}
		own := slices.DeleteFunc(slices.Clone(values), func(a uint64) bool { return r.Eval(family[0], []uint64{a})[0] != 0 })
		for _, g := range family[1:] {
			if !slices.Equal(g, r.FromRoots(squaresAt(own, u))) {
				t.Fatalf("g_%d is wrong", u)
			}
			u++
		}
		base := coprime.Base(r, family)
		for i := range base {
			base[i] = slices.Clone(base[i])
			nextShift[&base[i][0]] = u
		}
		largestBatch = max(largestBatch, len(family)-1)
		return base
	})
	for _, factor := range factors {
		if _, known := nextShift[&factor[0]]; !known {
			t.Fatal("a linear factor came from outside the coprime base")
		}
	}
	slices.Sort(values)
	if found := s.sortedWords(s.rootsOf(factors)); !slices.Equal(found, values) || largestBatch < 4 {
		t.Errorf("roots %v from batches of up to %d shifts", found, largestBatch)
	}
}

func TestBKSUsesBothFamilies(t *testing.T) {
	s := paperSearch()
	// alike returns the first translate of the offsets, by at least from, that g_1, ..., g_h do not split.
	alike := func(from, h uint64, offsets ...uint64) []uint64 {
		for a := from; ; a++ {
			values, separated := slices.Clone(offsets), false
			for i := range values {
				values[i] += a
			}
			for u := range h {
				separated = separated || len(squaresAt(values, u+1))%len(values) != 0
			}
			if !separated {
				return values
			}
		}
	}
	for u := uint64(1); u <= 4; u++ {
		// No character helps, and two roots differ by u: the factor is gcd(f(x), f(x+u)).
		values := alike(1, u+1, 0, u, 100)
		g, reached := s.lemma7(s.FromRoots(values), tried{})
		if !slices.Equal(g, s.FromRoots(values[:1])) || reached != (tried{u - 1, u - 1, true}) {
			t.Errorf("roots %v: the factor %v after %+v, want the difference %d", values, g, reached, u)
		}
		// The roots are far apart, and u is the first shift that separates them: the factor is g_u.
		for values = alike(1, u-1, 0, 100, 300); len(squaresAt(values, u))%3 == 0; {
			values = alike(values[0]+1, u-1, 0, 100, 300)
		}
		g, reached = s.lemma7(s.FromRoots(values), tried{})
		if !slices.Equal(g, s.FromRoots(squaresAt(values, u))) || reached != (tried{u, u, false}) {
			t.Errorf("roots %v: the factor %v after %+v, want g_%d", values, g, reached, u)
		}
	}
}
