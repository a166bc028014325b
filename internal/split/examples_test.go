package split

// These tests compute the worked examples of the package's comments, each with the code
// that it explains.

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/binary"
	"example.com/ffroots/internal/field/extension"
	"example.com/ffroots/internal/field/prime"
	"example.com/ffroots/internal/kernel/cpu"
)

// searchOver returns an empty search over F_p.
func searchOver(p string) *search {
	order, _ := new(big.Int).SetString(p, 0)
	if !order.ProbablyPrime(0) {
		panic("not a prime: " + p)
	}
	r := dense.NewRing(context.Background(), prime.New(order, cpu.Best()), nil)
	s := newSearch(r, factsOf(r.K))
	return &s
}

// withRoots returns the factor with these distinct units of one word as its roots.
func (s *search) withRoots(roots ...uint64) factor {
	return factor{f: s.FromRoots(roots), splits: true}
}

// expect compares a value with its printed form.
func expect[T any](t *testing.T, what string, got T, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("%s: got %v, want %s", what, got, want)
	}
}

// valuesAt returns the values of f at some points of one word.
func valuesAt(r *dense.Ring, f []uint64, points ...uint64) []uint64 {
	return r.EvalAll(f, r.NewPoints(points))
}

func TestExampleOfShifts(t *testing.T) { // doc.go
	s := searchOver("13")
	s.shifts = s.facts.counting
	g := s.withRoots(1, 3, 4)
	for _, want := range []string{"[1 3 4] [1 1 1]", "[2 4 5] [12 1 12]", "[3 5 6] [1 12 12]"} {
		roots := rootsByTrial(s.Ring, g.f)
		character := s.PowerOfX(s.facts.halfOrder, g.f)
		expect(t, "roots and characters", fmt.Sprint(roots, valuesAt(s.Ring, character, roots...)), want)
		g = s.atNextShift(g)
	}
	s.solveShort(g)
	expect(t, "roots", inOrder(s.Ring, s.roots), "[1 3 4]")
}

func TestExampleOfGraeffe(t *testing.T) {
	s := searchOver("13")
	f := s.withRoots(2, 3).f
	a, b := slices.Clone(f), append(s.Derivative(f), 0)
	s.Graeffe(dense.Jet{a, b}, 2, nil)
	expect(t, "A", a, "[10 0 1]")
	expect(t, "B", b, "[9 5 0]")
	expect(t, "zeros of A", rootsByTrial(s.Ring, a), "[4 9]")
	expect(t, "A'", valuesAt(s.Ring, s.Derivative(a), 4, 9), "[8 5]")
	expect(t, "B at the zeros", valuesAt(s.Ring, s.Trim(b), 4, 9), "[3 2]")
	roots, areAll := s.tangentGraeffe(f, descentPlan{orders: []int{2}, points: 6})
	expect(t, "result", fmt.Sprint(inOrder(s.Ring, roots), areAll), "[2 3] true")
}

func TestExampleOfDescent(t *testing.T) {
	s := searchOver("13")
	d := s.newDescent(s.Mul(s.withRoots(2).f, []uint64{2, 0, 1}), false)
	s.descend(d, []int{2, 2}, nil)
	expect(t, "transform", s.Monic(d.jet[0]), fmt.Sprint(s.withRoots(3, 4, 4).f))
	zeros, _ := s.zerosInSubgroup(d, descentPlan{points: 3}, math.Inf(1))
	expect(t, "zeros", zeros, "[3]")
	roots, _ := s.ascend(d, zeros, math.Inf(1))
	expect(t, "roots", roots, "[2]")
}

func TestExampleOfChain(t *testing.T) { // character.go
	s := searchOver("13")
	m := s.NewModulus(s.FromRoots(s.Integers(12)))
	powers := []function{{m.Pow(s.X(), big.NewInt(3))}, {s.X()}}
	first := &chain{group: s.facts.units, radices: []int{4, 3}, powers: powers}
	class := s.classFactors(m, first.group, powers[0], 4)[1]
	expect(t, "class", rootsByTrial(s.Ring, class), "[7 8 11]")
	expect(t, "x^3", valuesAt(s.Ring, powers[0][0], 7, 8, 11), "[5 5 5]")

	second := first.next(powers, first.laterScales(s.Ring), 1)
	character := s.charactersModulo(s.NewModulus(class), second)[0][0]
	expect(t, "second character", character, "[0 2]")
	expect(t, "its values", valuesAt(s.Ring, character, 7, 8, 11), "[1 3 9]")
}

func TestExampleOfTorusFailing(t *testing.T) { // character.go
	s := searchOver("11")
	inTorus := &chain{group: newNormOneTorus(s.Ring, s.facts.k), startDegree: 100}
	inUnits := &chain{group: s.facts.units, startDegree: 100}
	for _, c := range []struct {
		chain           *chain
		degree          int
		unitsOnly, want bool
	}{
		{inTorus, 80, false, true}, {inTorus, 20, false, false},
		{inTorus, 76, false, true}, {inTorus, 75, false, false},
		{inUnits, 80, false, false}, {inUnits, 80, true, true}, {inUnits, 75, true, false},
	} {
		g := factor{f: s.Make(c.degree + 1), chain: c.chain, unitsOnly: c.unitsOnly}
		if s.torusFailed(g) != c.want {
			t.Errorf("%+v", c)
		}
	}
}

func TestExampleOfPlan(t *testing.T) {
	s := searchOver("0x1fffffffffffffff")
	all := s.facts.units
	for i, want := range []string{
		"[2] 66.6 1.00 66.6",
		"[6] 73.5 2.58 28.4",
		"[6 3] 80.4 4.17 19.3",
		"[6 3 5] 89.9 6.58 13.7",
		"[6 3 5 5] 96.7 7.72 12.5",
		"[6 3 5 5] 96.7 7.72 12.5", // with the prime 7 on offer
	} {
		some := &cyclicGroup{order: all.order, primes: all.primes[:i+1], costs: all.costs}
		radices, costOfLevel := s.plan(some, 4096)
		levels := levelsGained(4096, float64(product(radices).Int64()))
		cost := math.Round(10*costOfLevel*levels) / 10
		expect(t, "row", fmt.Sprintf("%v %.1f %.2f %.1f", radices, cost, levels, costOfLevel), want)
	}
}

func TestExampleOfClasses(t *testing.T) {
	s := searchOver("13")
	m := s.NewModulus(s.withRoots(1, 2, 3, 4, 5).f)
	g := s.facts.units.raise(s.Ring, m, big.NewInt(4))
	expect(t, "character", valuesAt(s.Ring, g[0], 1, 2, 3, 4, 5), "[1 3 3 9 1]")
	c := newClasses(s.Ring, m, s.facts.units, g, 3)
	for j, want := range []string{"[5 2]", "[4 5]", "[10 11]"} {
		row := c.rows[5*j:][:5]
		expect(t, "sums for k = 0, 1", m.Expand(row[3:]), want)
	}
	expect(t, "size of class 0", c.sizes(s.Ring)[0], "2")
	expect(t, "class 0", rootsByTrial(s.Ring, c.factor(s.Ring, 0, 2)), "[1 5]")
}

func TestExampleOfNormOneTorus(t *testing.T) {
	s := searchOver("11")
	torus := newNormOneTorus(s.Ring, s.facts.k)
	expect(t, "D", torus.arithmetic, "{[2]}")
	m := s.NewModulus(s.withRoots(1, 3, 10).f)
	z := torus.raise(s.Ring, m, big.NewInt(1))
	expect(t, "z at 1", fmt.Sprint(valuesAt(s.Ring, z[0], 1), valuesAt(s.Ring, z[1], 1)), "[8] [9]")
	for _, g := range []function{torus.raise(s.Ring, m, big.NewInt(4)), torus.power(s.Ring, m, z, 4)} {
		expect(t, "re z^4", valuesAt(s.Ring, g[0], 1, 3, 10), "[5 1 5]")
		expect(t, "im z^4", valuesAt(s.Ring, g[1], 1, 3, 10), "[1 0 10]")
	}
}

func closedSolverOver(p string) *closedSolver {
	s := searchOver(p)
	c := newClosedSolver(s.Ring, s.facts.formulas)
	c.prepareCubics()
	return &c
}

func TestExampleOfCardano(t *testing.T) { // closed.go
	c := closedSolverOver("13")
	e := c.depressCubic(element{0}, element{6}, element{6})
	d := c.mul(c.sub(e.m3, e.h2), c.third)
	expect(t, "m, h and d", slices.Concat(e.m, e.h, d), "[11 10 3]")
	u := eisenstein{element{7}, element{10}}
	expect(t, "u^3", c.times(u, c.times(u, u)), "{[10] [4]}")
	c.emitThreeRootsOrNone(&e, element{4}, allRoots)
	expect(t, "roots", inOrder(c.r, c.roots), "[1 2 10]")
}

func TestExampleOfDescartes(t *testing.T) { // closed.go
	c := closedSolverOver("13")
	resolventRoots := rootsByTrial(c.r, []uint64{12, 6, 8, 1})
	y := c.resolventRoot(element{4}, element{12}, element{9})
	if !slices.Contains(resolventRoots, 9) || !slices.Contains(resolventRoots, y[0]) {
		t.Errorf("the resolvent has the roots %v; got %v", resolventRoots, y)
	}
	expect(t, "product", c.r.Mul([]uint64{11, 3, 1}, []uint64{2, 10, 1}), "[9 12 4 0 1]")
	c.quartic(element{0}, element{4}, element{12}, element{9})
	expect(t, "roots", inOrder(c.r, c.roots), "[1 2 4 6]")
}

func TestExampleOfCubeRoot(t *testing.T) {
	c := closedSolverOver("17")
	g := c.cubes.sylow
	expect(t, "e and 3^s", fmt.Sprint(c.cubes.exponent, len(g)), "1 9")
	root, ok := c.cubeRoot(g[3], c.inv(g[3].im))
	if !ok || !root.equal(g[4]) {
		t.Errorf("the cube root of g^3 is %v, not g^4 = %v", root, g[4])
	}
	if _, ok := c.cubeRoot(g[1], c.inv(g[1].im)); ok {
		t.Error("g is no cube")
	}
}

// gaussianRing returns the polynomials over F_p(i), where i^2 = -1.
func gaussianRing(p string) *dense.Ring {
	k := extension.New(searchOver(p).K, []uint64{1, 0, 1})
	return dense.NewRing(context.Background(), k, nil)
}

// fromCoords returns the vector with these coordinates, of one word each.
func fromCoords(r *dense.Ring, coords ...uint64) []uint64 {
	x := r.Make(len(coords) / r.K.Degree())
	r.K.FromCoords(x, coords)
	return x
}

func TestExampleOfTraces(t *testing.T) {
	r := gaussianRing("3")
	roots := fromCoords(r, 1, 0, 0, 1, 1, 1)
	p := withTraces(r, r.FromRoots(roots), r.K.One(), conjugatesModulo(r, r.FromRoots(roots)))
	for i, want := range []string{"[2 0 0 0 2 0]", "[0 0 1 0 1 0]"} {
		values := r.EvalAll(p.traces[i], r.NewPoints(roots))
		expect(t, "coordinates of the values", field.Coords(r.K, values), want)
	}
}

func TestExampleOfProjection(t *testing.T) {
	r, base := gaussianRing("7"), searchOver("7").Ring
	roots := fromCoords(r, 1, 1, 2, 3)
	p := withTraces(r, r.FromRoots(roots), r.K.One(), conjugatesModulo(r, r.FromRoots(roots)))
	sums, y := projectPowers(r, p.f, p.traces[0])
	expect(t, "power sums", field.Coords(r.K, sums), "[2 0 6 0 6 0]")
	expect(t, "y", field.Coords(r.K, y), "[3 4 3 0]")
	charPoly := base.FromPowerSums([]uint64{6, 6})
	expect(t, "P", charPoly, "[1 1 1]")
	numerators, slopes := fractionsAt(r.K, base, charPoly, y, base.NewPoints([]uint64{0, 2}), 2)
	expect(t, "N(0) and N(2)", numerators, "[6 4 5 5]")
	expect(t, "P'(0) and P'(2)", slopes, "[1 5]")
	got := simpleRoots(r, p.f, p.traces[0], allRoots)
	expect(t, "roots", field.Coords(r.K, inOrder(r, got)), "[1 1 2 3]")
}

func TestExampleOfArtinSchreier(t *testing.T) {
	r := dense.NewRing(context.Background(), binary.New([]uint64{1, 1, 1}, cpu.Best()), nil)
	roots := binaryQuadratic(r, fromCoords(r, 0, 1), fromCoords(r, 1, 1))
	expect(t, "roots", field.Coords(r.K, inOrder(r, roots)), "[1 0 1 1]")
}

func TestExampleOfIdleShifts(t *testing.T) { // idle.go
	s := searchOver("71")
	class := func(x ...uint64) []uint64 { return s.smallerClass(x, map[string]int{}) }
	expect(t, "at the shift 3", class(4, 5, 6), "[4 5 6]")
	expect(t, "at the shift 4", class(5, 6, 7), "[7]")
	expect(t, "the squares win a tie, as in classFactors", class(7, 6), "[6]")
}
