// Curve counts, lists, samples, intersects, factors and draws a plane curve over a finite field.
//
//	curve -field 1019 'y^2 = x^3 - x'
//
// Run it with -h for its flags, or see docs/curves.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"example.com/ffroots/curves"
	"example.com/ffroots/examples/internal/cli"
	"example.com/ffroots/fp"
)

const usage = `
Usage: curve -field SPEC [-list | -table | -factor | -sample N | -estimate EPSILON |
             -meet CURVE | -singular] [-projective] [-picture FILE] [-shard I/N]
             [-workers N] [CURVE | -f FILE]

Prints the number of affine points of a curve, given as a polynomial or an equation
in x and y. With neither CURVE nor -f, it reads standard input. Lines, graphs, conics,
cubics, the usual models of elliptic curves and their products need no sweep of the
field. Long work shows its progress if standard error is a terminal.

Examples:
  curve -field 2^127-1 'y^2 = x^3 + 2*x + 3'
  curve -field 13 -projective -list 'x^3 + y^3 + z^3'
  curve -field 2^255-19 -meet 'x*y = 2' 'x^2 + y^2 = 5'
  curve -field 1019 -table -shard 0/4 'x^2 = y^3 - y'
  curve -field 2^255-19 -sample 2 'y^2 = x^3 + 486662*x^2 + x'
  curve -field 2^255-19 -estimate 0.05 'x^3*y + y^3 + x'
  curve -field 7 -factor 'x^4 - y^4'
  curve -field 101 -picture circle.svg 'x^2 + y^2 = 1'

Exit status: 0 on success; 1 on an error, or with -sample and no point; 2 on wrong
usage; 130 on an interrupt.`

var program = cli.Program{Name: "curve", Usage: usage, Run: run}

func main() { program.Main() }

// job is one run of the tool, with the values of its flags.
type job struct {
	*cli.Tool
	list, table, factor, singular, projective bool

	meet, picture  string
	sample         uint
	epsilon, delta float64
	seed           uint64
	sweep          curves.Sweep
	progress       cli.CountProgress
}

func run(ctx context.Context, t *cli.Tool) error {
	j := job{Tool: t}
	text, k, err := j.readArguments()
	if err != nil {
		return err
	}
	// A list on the terminal is its own progress.
	if !j.list && !t.IsSet("sample") {
		ctx, j.progress = t.WatchCount(ctx)
		j.sweep.Progress = j.progress.Fibres
	}
	if j.projective {
		return j.runProjective(ctx, k, text)
	}
	return j.runAffine(ctx, k, text)
}

// readArguments sets the flags, and returns the text of the curve and its field.
func (j *job) readArguments() (text string, k *fp.Field, err error) {
	j.FieldFlag("")
	j.FileFlag()
	workers := j.WorkersFlag()
	j.Flags.BoolVar(&j.list, "list", false, "print the points, one a line: x, a tab and y")
	j.Flags.BoolVar(&j.table, "table", false, "print how many x-values have 0, 1, 2, ... points above them")
	j.Flags.BoolVar(&j.factor, "factor", false, "print the irreducible factors, their multiplicities, and whether they are absolutely irreducible")
	j.Flags.Func("meet", "list the points that lie on this other `CURVE` too", func(text string) error {
		if j.IsSet("meet") {
			return errors.New("only two curves can be intersected")
		}
		j.meet = text
		return nil
	})
	j.Flags.BoolVar(&j.singular, "singular", false, "list the singular points")
	j.Flags.BoolVar(&j.projective, "projective", false, "take the points at infinity too, and list x, y and z; a curve may be a form in those")
	j.Flags.UintVar(&j.sample, "sample", 0, "print `N` independent uniform points")
	j.Flags.Float64Var(&j.epsilon, "estimate", 0, "estimate the count, with a relative error of at most `EPSILON`")
	j.Flags.Float64Var(&j.delta, "delta", 1e-6, "the `PROBABILITY` that an estimate may be further off")
	j.Flags.Uint64Var(&j.seed, "seed", 1, "seed -sample and -estimate with `N`")
	j.Flags.StringVar(&j.picture, "picture", "", "draw the points, or those of -sample, in `FILE`, which ends in .svg or .png")
	j.Flags.Func("shard", "sweep only part `I/N` of the x-values, for I from 0 to N-1", func(text string) error {
		return parseShard(&j.sweep, text)
	})
	operands, err := j.Parse()
	if err != nil {
		return "", nil, err
	}
	if err := checkCombination(j.Tool); err != nil {
		return "", nil, err
	}
	j.sweep.Workers = *workers
	if k, err = j.Field(); err != nil {
		return "", nil, err
	}
	text, err = j.Input(operands)
	return text, k, err
}

func (j *job) runAffine(ctx context.Context, k *fp.Field, text string) error {
	c, err := j.parseAffine(k, text)
	if err != nil {
		return err
	}
	points := j.sweep.Points(ctx, c)
	if j.IsSet("sample") {
		points = randomPoints(ctx, c, j.source(), j.sample)
	}
	switch {
	case j.IsSet("picture"):
		if k.Order().BitLen() > 40 && !j.IsSet("sample") && !j.IsSet("shard") {
			return errors.New("the field is too large to draw every point; add -sample N")
		}
		return savePicture(j.picture, k, points)
	case j.list || j.IsSet("sample"):
		return printEach(j.Out, printPoint, points)
	case j.factor:
		return printComponents(ctx, j.Out, c)
	case j.table:
		return printTable(ctx, j.Out, j.sweep, c)
	case j.singular:
		return printEach(j.Out, printPoint, each(c.Singular(ctx)))
	case j.IsSet("meet"):
		other, err := j.parseAffine(k, j.meet)
		if err != nil {
			return fmt.Errorf("-meet: %w", err)
		}
		return printEach(j.Out, printPoint, each(curves.Intersect(ctx, c, other)))
	}
	count, err := j.count(ctx, c)
	return printCount(j.Out, count, err)
}

// runProjective gives the points at infinity to the last shard, so that the parts add up.
func (j *job) runProjective(ctx context.Context, k *fp.Field, text string) error {
	p, err := curves.ParseProjective(k, text)
	if err != nil {
		return err
	}
	isLast := j.sweep.Shard >= j.sweep.Shards-1
	switch {
	case j.list:
		if err := printEach(j.Out, printFinitePoint, j.sweep.Points(ctx, p.Affine())); err != nil || !isLast {
			return err
		}
		return printEach(j.Out, printProjectivePoint, p.PointsAtInfinity(ctx))
	case j.singular:
		return printEach(j.Out, printProjectivePoint, each(p.Singular(ctx)))
	case j.IsSet("meet"):
		other, err := curves.ParseProjective(k, j.meet)
		if err != nil {
			return fmt.Errorf("-meet: %w", err)
		}
		return printEach(j.Out, printProjectivePoint, each(p.Intersect(ctx, other)))
	}
	count, err := j.count(ctx, p.Affine())
	if err != nil || !isLast {
		return printCount(j.Out, count, err)
	}
	atInfinity, err := p.CountAtInfinity(ctx)
	if err != nil {
		return err
	}
	return printCount(j.Out, count.Add(count, atInfinity), nil)
}

// count returns the number of affine points, or of those in the shard, or its estimate.
func (j *job) count(ctx context.Context, c *curves.Curve) (count *big.Int, err error) {
	switch {
	case j.IsSet("estimate"):
		sampler := curves.Sampler{Delta: j.delta, Source: j.source(), Workers: j.sweep.Workers, Progress: j.sweep.Progress}
		count, _, err = sampler.Count(ctx, c, j.epsilon)
		return count, err
	case j.IsSet("shard"):
		if count, err = j.sweep.Count(ctx, c); errors.Is(err, fp.ErrLimit) {
			err = fmt.Errorf("%w: a shard is always swept, so drop -shard, or try -estimate 0.01 in its place", err)
		}
		return count, err
	}
	count, err = curves.Counter{Workers: j.sweep.Workers, Progress: j.progress.Part}.Count(ctx, c)
	if errors.Is(err, fp.ErrLimit) {
		err = fmt.Errorf("%w: try -estimate 0.01", err)
	}
	return count, err
}

func (j *job) source() rand.Source { return rand.NewPCG(j.seed, 0) }

func parseShard(sweep *curves.Sweep, text string) error {
	before, after, _ := strings.Cut(text, "/")
	i, errI := strconv.Atoi(before)
	n, errN := strconv.Atoi(after)
	if errI != nil || errN != nil || i < 0 || i >= n {
		return errors.New("want I/N with 0 <= I < N, such as 0/4")
	}
	sweep.Shard, sweep.Shards = i, n
	return nil
}

// onlyAffine holds the flags that do not go with -projective.
var onlyAffine = []string{"table", "factor", "sample", "picture"}

// checkCombination refuses flags that contradict each other, or of which one would be ignored.
func checkCombination(t *cli.Tool) error {
	for _, exclusive := range [][]string{
		{"list", "table", "factor", "sample", "estimate", "meet", "singular"},
		{"picture", "list", "table", "factor", "estimate", "meet", "singular"},
		{"shard", "factor", "sample", "estimate", "meet", "singular"},
	} {
		given := slices.DeleteFunc(exclusive, func(name string) bool { return !t.IsSet(name) })
		if len(given) > 1 {
			return cli.Usagef("give -%s or -%s, not both", given[0], given[1])
		}
	}
	if i := slices.IndexFunc(onlyAffine, t.IsSet); i >= 0 && t.IsSet("projective") {
		return cli.Usagef("give -projective or -%s, not both", onlyAffine[i])
	}
	return nil
}

// parseAffine is curves.Parse, with advice for a form in three variables.
func (j *job) parseAffine(k *fp.Field, text string) (*curves.Curve, error) {
	c, err := curves.Parse(k, text)
	if !errors.Is(err, fp.ErrSyntax) {
		return c, err
	}
	if _, errOfForm := curves.ParseProjective(k, text); errOfForm != nil {
		return nil, err
	}
	if i := slices.IndexFunc(onlyAffine, j.IsSet); i >= 0 {
		return nil, fmt.Errorf("%w; -%s takes the affine part of a form, so put 1 for its third variable", err, onlyAffine[i])
	}
	return nil, fmt.Errorf("%w; for a form in three variables, add -projective", err)
}

func randomPoints(ctx context.Context, c *curves.Curve, source rand.Source, n uint) iter.Seq2[curves.Point, error] {
	return func(yield func(curves.Point, error) bool) {
		for range n {
			if !yield(c.RandomPoint(ctx, source)) {
				return
			}
		}
	}
}
