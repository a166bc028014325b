package api

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/ffroots/curves"
	"example.com/ffroots/diagonal"
	"example.com/ffroots/fp"
	"example.com/ffroots/poly"
	"example.com/ffroots/roots"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func values(list ...any) (converted []reflect.Value) {
	for _, v := range list {
		converted = append(converted, reflect.ValueOf(v))
	}
	return converted
}

var functions = values(
	fp.New, fp.NewExtension, fp.Parse, fp.NewCharacter, fp.InvAll,
	poly.New, poly.FromInts, poly.FromRoots, poly.Parse, poly.GCD, poly.XGCD, poly.InvMod, poly.PowMod,
	poly.Product, poly.Resultant, poly.NewModulus, poly.NewTree, poly.Interpolate, poly.PowerSums,
	poly.BerlekampMassey, poly.FromPowerSums, poly.CoprimeBase, poly.FactorOver,
	poly.InterpolateRational, poly.Compose, poly.ComposeMod, poly.InvSeries, roots.Squarefree,
	roots.All, roots.One, roots.Count, roots.Factor, roots.FactorDegrees, roots.IsIrreducible,
	roots.Split, roots.ProperFactor, roots.Nth, roots.AllNth, roots.Sqrt, roots.NewEmbedding,
	curves.New, curves.Parse, curves.Box, curves.Interval, curves.List, curves.Progression,
	curves.Intersect, curves.ParseProjective,
	diagonal.Solve, diagonal.SumOfPowers, diagonal.ZeroSum, diagonal.SelectiveRoot, diagonal.PowerGenerator,
	diagonal.PrimitiveProduct, diagonal.NewForm, diagonal.FormFromGram, diagonal.Isometry,
	diagonal.IsometryWithDeterminant,
)

// samples returns a value that is set, of each type that has methods or is an argument.
func samples(ctx context.Context) []reflect.Value {
	k := must(fp.Parse("101"))
	a, f, src := k.FromInt64(4), must(poly.Parse(k, "x^2 - 1")), rand.NewPCG(1, 2)
	c := must(curves.Parse(k, "y - x"))
	return values(
		k, a, big.NewInt(7), 1, int64(1), 0.5, "x", src, must(fp.NewCharacter(ctx, k, 2)), fp.CharacterSum{1},
		f, must(poly.NewModulus(f)), must(poly.NewTree(k, []fp.Elem{a})),
		roots.Finder{Method: roots.BKS}, roots.BKS, must(roots.NewEmbedding(ctx, k, k)),
		c, curves.Sweep{Workers: 1}, curves.Sampler{Delta: 0.5, Source: src}, must(c.Projection(ctx)),
		curves.Amortized, curves.ShiftedBox, c.Closure(), curves.Counter{Workers: 1},
		diagonal.Solver{Workers: 1}, diagonal.Trapezium, must(diagonal.Solver{}.Prepare(k, 2)),
		must(diagonal.NewForm([][]fp.Elem{{a}})),
	)
}

// choices returns the set and unset values of a type: a sample, the zero value, a
// pointer to a zero value, and slices of those.
func choices(ctx context.Context, samples []reflect.Value, t reflect.Type) []reflect.Value {
	if t == reflect.TypeFor[context.Context]() {
		return values(ctx)
	}
	list := []reflect.Value{reflect.Zero(t)}
	if i := slices.IndexFunc(samples, func(v reflect.Value) bool { return v.Type().AssignableTo(t) }); i >= 0 {
		list = append(list, samples[i])
	}
	switch t.Kind() {
	case reflect.Pointer:
		list = append(list, reflect.New(t.Elem()))
	case reflect.Slice:
		for _, v := range choices(ctx, samples, t.Elem()) {
			list = append(list, reflect.Append(reflect.Zero(t), v))
		}
	}
	return list
}

// combinations yields each way to pick one value from each list.
func combinations(lists [][]reflect.Value) iter.Seq[[]reflect.Value] {
	return func(yield func([]reflect.Value) bool) {
		if len(lists) == 0 {
			yield(nil)
			return
		}
		for rest := range combinations(lists[1:]) {
			for _, first := range lists[0] {
				if !yield(append([]reflect.Value{first}, rest...)) {
					return
				}
			}
		}
	}
}

// panicOf calls f, and returns what it panics with.
func panicOf(f reflect.Value, args []reflect.Value) (err error) {
	defer func() {
		if v := recover(); v != nil {
			if err, _ = v.(error); err == nil {
				err = fmt.Errorf("no error value: %v", v)
			}
		}
	}()
	call := f.Call
	if f.Type().IsVariadic() {
		call = f.CallSlice
	}
	for _, result := range call(args) {
		if result.Type() == reflect.TypeFor[iter.Seq2[curves.Point, error]]() || result.Type() == reflect.TypeFor[iter.Seq2[curves.ProjectivePoint, error]]() {
			for range result.Seq2() {
			}
		}
	}
	return nil
}

// Every function and method meets every mix of set and unset arguments. One that
// returns an error never panics, and any other only with an error of package fp.
func TestUnsetValuesNeverCrash(t *testing.T) {
	set, calls := samples(t.Context()), map[string]reflect.Value{}
	for _, f := range functions {
		calls[runtime.FuncForPC(f.Pointer()).Name()] = f
	}
	for _, folder := range packages {
		for _, d := range declarations(t, folder) {
			name, _, _ := strings.Cut(d.text, "(")
			if name, ok := strings.CutPrefix(name, "func "); ok && name != "" && !calls["example.com/ffroots/"+folder+"."+name].IsValid() {
				t.Errorf("add %s.%s to the functions of this test", folder, name)
			}
		}
	}
	for _, v := range set {
		if path := reflect.Indirect(v).Type().PkgPath(); path == "math/big" || path == "math/rand/v2" {
			continue
		}
		for i := range v.NumMethod() {
			if m := v.Type().Method(i); m.Name != "Format" {
				calls[v.Type().String()+"."+m.Name] = m.Func
			}
		}
	}
	bugs := []error{fp.ErrUnset, fp.ErrRange, fp.ErrDivisionByZero}
	for name, f := range calls {
		var lists [][]reflect.Value
		for i := range f.Type().NumIn() {
			lists = append(lists, choices(t.Context(), set, f.Type().In(i)))
		}
		results := f.Type().NumOut()
		reports := results > 0 && f.Type().Out(results-1) == reflect.TypeFor[error]()
		for args := range combinations(lists) {
			err := panicOf(f, args)
			if err != nil && (reports || !slices.ContainsFunc(bugs, func(bug error) bool { return errors.Is(err, bug) })) {
				t.Errorf("%s%v panics: %v", name, args, err)
				break
			}
		}
	}
}

func TestUnsetValuesHaveNoField(t *testing.T) {
	for i, v := range []interface{ Field() *fp.Field }{
		fp.Elem{}, poly.Poly{}, new(curves.Curve), (*curves.Curve)(nil), new(curves.Projective), (*curves.Projective)(nil),
		new(diagonal.Form), (*diagonal.Form)(nil),
	} {
		if v.Field() != nil {
			t.Errorf("value %d has a field", i)
		}
	}
}

func TestValuesCannotBeComparedByOperator(t *testing.T) {
	for _, v := range values(fp.Elem{}, poly.Poly{}) {
		if v.Type().Comparable() {
			t.Errorf("== compiles on %v", v.Type())
		}
	}
}
