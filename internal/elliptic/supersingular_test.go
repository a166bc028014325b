package elliptic

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/field/group"
	"example.com/ffroots/internal/field/raw"
)

func TestWalkAgreesWithHasseInvariant(t *testing.T) {
	for _, spec := range []string{"59", "101", "193", "257", "37^2"} {
		k, found := parseField(t, spec), 0
		for j := range k.Elements() {
			if j.IsZero() || j.Equal(k.FromInt64(1728)) {
				continue
			}
			c := withJ(j).simplified()
			want := c.moduloCharacteristic(alone.ring(c)).residues[0] == 0
			if got, err := c.isSupersingular(alone); err != nil || got != want {
				t.Fatalf("j = %v in %s: supersingular %v, %v", j, spec, got, err)
			}
			if want {
				found++
				checkTrace(t, c, bruteForce(c))
			}
		}
		if found == 0 {
			t.Errorf("no supersingular j in %s", spec)
		}
	}
}

// y^2 = x^3 + 6x^2 + x is supersingular if p = 3 mod 4, and so are the curves that are 2-isogenous to it.
func TestLargeSupersingularCurves(t *testing.T) {
	montgomery := func(a fp.Elem) Curve {
		k := a.Field()
		return Curve{k.Zero(), a, k.Zero(), k.One(), k.Zero()}
	}
	c := montgomery(parseField(t, "2^127-1").FromInt64(6))
	checkTrace(t, c, new(big.Int))

	k := parseField(t, "(2^127-1)^2:a^2+1")
	c = montgomery(k.FromInt64(6))
	source := rand.New(rand.NewPCG(9, 9))
	for range 40 {
		root := element(k, group.NewSquareRoots((*raw.Field)(k)).Sqrt(context.Background(), words(c.A4)))
		c.A2, c.A4 = isogenous(c.A2, times(1-2*source.Int64N(2), root))
	}
	if c.j().Degree() != 2 || c.Cost() > pricesIn(k).count()/10 {
		t.Errorf("the curve with j = %v costs %v ns", c.j(), c.Cost())
	}
	checkTrace(t, c, new(big.Int).Mul(k.Characteristic(), big.NewInt(-2)))
}

func TestOrdinaryCurveFallsThroughTheWalk(t *testing.T) {
	c := generalCurve(t, "1009", rand.New(rand.NewPCG(11, 11)))
	want := bruteForce(c)
	got, err := c.byVolcano(alone, method{run: func(job job) (*big.Int, error) { return c.sea(job, pricesIn(c.field())) }})
	if err != nil || want.Sign() == 0 || got.Cmp(want) != 0 {
		t.Errorf("trace %v, %v; want %v", got, err, want)
	}
	if _, err := c.byVolcano(alone, method{cost: math.Inf(1)}); !errors.Is(err, ErrOutOfReach) {
		t.Errorf("with no other method: error %v", err)
	}
}
