package roots_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/fp"
	"example.com/ffroots/poly"
	"example.com/ffroots/roots"
)

// Wide roots are sorted by their leading bits first, so these sets agree in many of them.
func TestRootsThatAreCloseComeSorted(t *testing.T) {
	for _, spec := range []string{"2^65+131", "2^128-159", "2^130-5", "2^130", "(2^31-1)^3"} {
		k := fieldOf(spec)
		for _, starts := range [][]string{{"0"}, {"2^64-9"}, {"0", "2^63", "2^65"}} {
			var values []fp.Elem
			for _, start := range starts {
				for i := range int64(12) {
					values = append(values, k.At(new(big.Int).Add(integer(start), big.NewInt(i))))
				}
			}
			if all := got(roots.All(background, poly.FromRoots(k, values))); !slices.EqualFunc(all, simple(values), sameRoot) {
				t.Errorf("over %s, near %v: got %v", spec, starts, all)
			}
		}
	}
}

// These are enough roots for a team to share their Graeffe transforms, their ratios and the sorting.
func TestManyRootsComeSortedFromATeam(t *testing.T) {
	k := fieldOf("998244353")
	values := distinctElems(k, 13000, rand.NewPCG(4, 4))
	f := poly.FromRoots(k, values)
	for _, workers := range []int{1, 3} {
		if all := got(roots.Finder{Workers: workers}.All(background, f)); !slices.EqualFunc(all, simple(values), sameRoot) {
			t.Errorf("%d workers: wrong roots", workers)
		}
	}
}
