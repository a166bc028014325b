package main

import (
	"context"
	"fmt"
	"io"
	"iter"
	"math/big"

	"example.com/ffroots/curves"
)

func printCount(out io.Writer, count *big.Int, err error) error {
	if err == nil {
		fmt.Fprintln(out, count)
	}
	return err
}

func printPoint(out io.Writer, point curves.Point) (int, error) {
	return fmt.Fprintf(out, "%v\t%v\n", point.X, point.Y)
}

// printFinitePoint prints an affine point as a projective one.
func printFinitePoint(out io.Writer, point curves.Point) (int, error) {
	return fmt.Fprintf(out, "%v\t%v\t1\n", point.X, point.Y)
}

func printProjectivePoint(out io.Writer, point curves.ProjectivePoint) (int, error) {
	return fmt.Fprintf(out, "%v\t%v\t%v\n", point.X, point.Y, point.Z)
}

// printEach stops at the first error, of the sequence or of the output.
func printEach[Point any](out io.Writer, printOne func(io.Writer, Point) (int, error), points iter.Seq2[Point, error]) error {
	for point, err := range points {
		if err == nil {
			_, err = printOne(out, point)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// each yields the error, if there is one, and otherwise the points.
func each[Point any](points []Point, err error) iter.Seq2[Point, error] {
	return func(yield func(Point, error) bool) {
		if err != nil {
			yield(*new(Point), err)
			return
		}
		for _, point := range points {
			if !yield(point, nil) {
				return
			}
		}
	}
}

func printComponents(ctx context.Context, out io.Writer, c *curves.Curve) error {
	components, err := c.Components(ctx)
	for _, component := range components {
		kind := "irreducible"
		if component.Absolute {
			kind = "absolutely irreducible"
		}
		fmt.Fprintf(out, "%v\t%d\t%s\n", component.Curve, component.Mult, kind)
	}
	return err
}

func printTable(ctx context.Context, out io.Writer, sweep curves.Sweep, c *curves.Curve) error {
	p, err := sweep.Projection(ctx, c)
	if err != nil {
		return err
	}
	for i, r := range p.Fibres {
		fmt.Fprintf(out, "%d\t%v\n", i, r)
	}
	fmt.Fprintf(out, "vertical\t%v\n", p.Vertical)
	return nil
}
