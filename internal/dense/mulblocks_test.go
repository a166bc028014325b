package dense

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"example.com/ffroots/internal/field/prime"
	"example.com/ffroots/internal/kernel/cpu"
)

// Modulo this prime a spectrum has a word for each coefficient, so MulInto itself takes blocks.
func TestLongProductAtRandomPoints(t *testing.T) {
	if testing.Short() {
		t.Skip("a long product")
	}
	k := prime.New(new(big.Int).SetUint64(1<<64-1<<32+1), cpu.Best())
	r := bench{NewRing(context.Background(), k, nil), t, rand.New(rand.NewPCG(3, 4))}
	x, y := r.poly(blockedWords/2), r.poly(blockedWords/2-5)
	product := r.Mul(x, y)
	if r.blocksFor(r.Transform(len(product)), len(product)) == nil {
		t.Fatal("no blocks")
	}
	for range 3 {
		a := r.poly(1)
		r.same("Mul", [2]int{len(x), len(y)}, r.Eval(product, a), r.Scale(r.Eval(x, a), r.Eval(y, a)))
	}
}

// The products have 2^k - 1, 2^k and 2^k + 1 coefficients, and lengths between.
func TestProductInBlocksAgainstSchoolbook(t *testing.T) {
	taken := 0
	forEachRing(t, func(r bench) {
		if r.cross.Short > 0 { // the crossovers have no part in it
			return
		}
		for _, size := range [][2]int{{2048, 2048}, {4000, 97}, {1500, 550}, {2300, 600}} {
			x, y := r.poly(size[0]), r.poly(size[1])
			if size[0] == size[1] {
				y = x
			}
			want := r.slowMul(x, y)
			sizes := r.productBlocks(r.Len(want))
			if sizes == nil {
				continue
			}
			taken++
			for _, window := range [][2]int{{0, r.Len(want)}, {100, 1900}} {
				got := r.poly(window[1] - window[0])
				r.inDirtyScratch(func() { r.mulInBlocks(got, x, y, window[0], sizes) })
				r.same("mulInBlocks", size, got, want[window[0]*r.W:window[1]*r.W])
			}
		}
	})
	if taken < 8 {
		t.Errorf("only %d products were taken in blocks", taken)
	}
}
