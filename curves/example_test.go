package curves_test

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"math/rand/v2"

	"example.com/ffroots/curves"
	"example.com/ffroots/fp"
	"example.com/ffroots/poly"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// Example 2.4 of von zur Gathen and Shparlinski: both projections of an elliptic curve,
// over the whole field and above 0, ..., 49.
func Example() {
	ctx := context.Background()
	k := must(fp.Parse("1019"))
	c := must(curves.Parse(k, "y^2 = x^3 - x"))
	strip := curves.Sweep{Strip: must(curves.Interval(k.Zero(), big.NewInt(50)))}
	for _, c := range []*curves.Curve{c, c.Transpose()} {
		fmt.Println(must(c.Projection(ctx)).Fibres, must(strip.Projection(ctx, c)).Fibres)
	}
	// Output:
	// [508 3 508] [26 2 22]
	// [340 508 2 169] [14 24 0 12]
}

func ExampleCurve_Points() {
	c := must(curves.Parse(must(fp.Parse("13")), "y^2 = x^3 + 7"))
	for point, err := range c.Points(context.Background()) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Print(point)
	}
	// Output: {7 5}{7 8}{8 5}{8 8}{11 5}{11 8}
}

func ExampleCurve_Components() {
	c := must(curves.Parse(must(fp.Parse("7")), "x^4 - y^4"))
	for _, component := range must(c.Components(context.Background())) {
		fmt.Println(component.Curve, component.Absolute)
	}
	// Output:
	// y + x true
	// y + 6*x true
	// y^2 + x^2 false
}

// An Edwards curve needs no sweep.
func ExampleCurve_Count() {
	c := must(curves.Parse(must(fp.Parse("2^61-1")), "x^2 + y^2 = 1 + 3*x^2*y^2"))
	fmt.Println(c.Count(context.Background()))
	// Output: 2305843007510266340 <nil>
}

// Klein's quartic has as many points over F_8 as a curve of genus 3 can.
func ExampleParseProjective() {
	klein := must(curves.ParseProjective(must(fp.Parse("2^3")), "x^3*y + y^3*z + z^3*x"))
	fmt.Println(klein.Count(context.Background()))
	// Output: 24 <nil>
}

func ExampleIntersect() {
	k := must(fp.Parse("13"))
	circle, hyperbola := must(curves.Parse(k, "x^2 + y^2 = 5")), must(curves.Parse(k, "x*y = 2"))
	fmt.Println(curves.Intersect(context.Background(), circle, hyperbola))
	// Output: [{1 2} {2 1} {11 12} {12 11}] <nil>
}

func ExampleCurve_RandomPoint() {
	c := must(curves.Parse(must(fp.Parse("2^255-19")), "y^2 = x^3 + 486662*x^2 + x"))
	point := must(c.RandomPoint(context.Background(), rand.NewPCG(1, 2)))
	fmt.Println(c.Eval(point.X, point.Y))
	// Output: 0
}

// Each shard could run on another machine.
func ExampleProjection_Merge() {
	k := must(fp.Parse("10007"))
	c := must(curves.Parse(k, "y^3 + x^3*y + x"))
	var whole curves.Projection
	for shard := range 3 {
		whole = whole.Merge(must(curves.Sweep{Shard: shard, Shards: 3}.Projection(context.Background(), c)))
	}
	fmt.Println(whole.Fibres, whole.Count(k))
	// Output: [3336 5003 1 1667] 10006
}

func ExampleSampler_Lambdas() {
	c := must(curves.Parse(must(fp.Parse("2^61-1")), "x^2 = y^3 - y"))
	s := curves.Sampler{Delta: 0.01, Source: rand.NewPCG(1, 2)}
	fmt.Println(s.Lambdas(context.Background(), c))
	// Output: [1/3 1/2 0/1 1/6] {27467 0.01} <nil>
}

func ExampleSampler_Permutes() {
	dickson := must(poly.Parse(must(fp.Parse("10007")), "x^5 - 5*x^3 + 5*x"))
	s := curves.Sampler{Delta: 1e-9, Source: rand.NewPCG(1, 2)}
	fmt.Println(s.Permutes(context.Background(), dickson))
	// Output: true {7297 1e-09} <nil>
}
