// Roots prints the roots, or the factors, of a polynomial over a finite field.
//
//	roots -field 2^255-19 'x^2 + 1'
//
// Run it with -h for its flags, or see docs/tools.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"example.com/ffroots/examples/internal/cli"
	"example.com/ffroots/fp"
	"example.com/ffroots/poly"
	"example.com/ffroots/roots"
)

const usage = `
Usage: roots -field SPEC [-method auto|shoup|bks|cz] [-one | -factor]
             [-coeffs low|high|packed] [-index] [-workers N] [POLY | -f FILE]

Prints the roots of a polynomial in a finite field, in increasing order, one a line,
each followed by a tab and its multiplicity. With neither POLY nor -f, it reads
standard input. It reads what PARI/GP, Sage, Magma, Oscar, Singular, SymPy and
galois print. Long work shows its progress if standard error is a terminal.

Examples:
  roots -field 1019 'x^3 - x'
  roots -field 2^255-19 -one 'x^2 = -1'
  roots -field 2^127-1 'x^(2^64+1) = 3'
  roots -field 3^2:a^2+1 -factor 'x^4 + a*x + 1'
  roots -field 7 -coeffs low '[6 0 1]'
  roots -field 2^8:0x11d -index 'x^2 + 6x + 15'
  roots -field 2 -factor -coeffs packed 0x18005

Exit status: 0 on success, also with no roots; 1 on an error, or with -one and no
root; 2 on wrong usage; 130 on an interrupt.`

var program = cli.Program{Name: "roots", Usage: usage, Run: run}

func main() {
	collectSooner()
	program.Main()
}

// collectSooner lets the heap grow by half between garbage collections, and not double, unless the
// user has chosen. A large job's heap is a few vectors without pointers, so collecting costs little.
func collectSooner() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(50)
	}
}

var methods = map[string]roots.Method{"auto": roots.Auto, "shoup": roots.Shoup, "bks": roots.BKS, "cz": roots.CantorZassenhaus}

func run(ctx context.Context, t *cli.Tool) error {
	t.FieldFlag("")
	t.PolyFlags()
	t.IndexFlag()
	method := cli.ChoiceFlag(t, "method", "split with this `METHOD`: auto (the default), shoup, bks or cz (Cantor-Zassenhaus)", methods)
	workers := t.WorkersFlag()
	one := t.Flags.Bool("one", false, "print one root, without its multiplicity")
	factor := t.Flags.Bool("factor", false, "print the monic irreducible factors in place of the roots")
	operands, err := t.Parse()
	if err != nil {
		return err
	}
	if *one && *factor {
		return cli.Usagef("give -one or -factor, not both")
	}
	k, err := t.Field()
	if err != nil {
		return err
	}
	f, err := t.Poly(k, operands)

	// Not sooner, since the user may be typing the input on that terminal.
	ctx = t.WatchProgress(ctx)
	finder := roots.Finder{Method: *method, Workers: *workers}
	switch {
	case errors.Is(err, fp.ErrLimit):
		return runSparse(ctx, t, finder, k, *one, *factor, err)
	case err != nil:
		return err
	case *one:
		return printOne(ctx, t, finder, f)
	case *factor:
		return printFactors(ctx, t, finder, f)
	default:
		return printAll(ctx, t, finder, f)
	}
}

func printAll(ctx context.Context, t *cli.Tool, finder roots.Finder, f poly.Poly) error {
	all, err := finder.All(ctx, f)
	for _, root := range all {
		fmt.Fprintf(t.Out, "%s\t%d\n", t.ShowElem(root.Value), root.Mult)
	}
	return err
}

func printOne(ctx context.Context, t *cli.Tool, finder roots.Finder, f poly.Poly) error {
	root, err := finder.One(ctx, f)
	if err == nil {
		fmt.Fprintln(t.Out, t.ShowElem(root))
	}
	return err
}

func printFactors(ctx context.Context, t *cli.Tool, finder roots.Finder, f poly.Poly) error {
	factors, err := finder.Factor(ctx, f)
	for _, factor := range factors {
		fmt.Fprintf(t.Out, "%s\t%d\n", t.ShowPoly(factor.Base), factor.Mult)
	}
	return err
}
