// Race times ffroots beside whichever of FLINT, NTL and PARI/GP are installed. All get the
// same inputs in the same run, and must give the same answers. It prints a table in Markdown.
//
// It is a module of its own, so that the library's users never download or build it.
// From the top of a clone:
//
//	go -C race run . -match '^roots'
//
// It compiles its drivers for FLINT and NTL with $CXX, or c++. FLINT_PREFIX and NTL_PREFIX
// name installations outside the compiler's own paths. PARI/GP must be in $PATH as gp.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"regexp"
	"slices"
	"time"

	"example.com/ffroots/internal/testkit/workload"
)

type options struct {
	rows, match string
	seed        uint64
	budget      time.Duration
	rounds      int
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("race: ")
	serveIfAsked()
	var o options
	flag.StringVar(&o.rows, "rows", "", "a `file` with lines of a name, a kind, a degree, a batch and a field (default: the manual's rows)")
	flag.StringVar(&o.match, "match", "", "run only the rows whose names match this `regexp`")
	flag.Uint64Var(&o.seed, "seed", 1, "the seed of the inputs")
	flag.DurationVar(&o.budget, "budget", 400*time.Millisecond, "repeat each batch for this long, and keep its fastest run")
	flag.IntVar(&o.rounds, "rounds", 1, "let the programs take turns so many times, against the noise of a shared machine")
	flag.Parse()
	if flag.NArg() > 0 || o.rounds < 1 || o.budget < 0 {
		log.Fatal("it takes flags only, at least one round and no negative budget; see -help")
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if err := run(ctx, o, os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, o options, out io.Writer) error {
	rows, err := o.chosenRows()
	if err != nil {
		return err
	}
	folder, err := os.MkdirTemp("", "race")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	peers, err := installedPeers(ctx, folder)
	if err != nil {
		return err
	}
	builds, err := ourBuilds()
	if err != nil {
		return err
	}
	t := newTable(out, peers, builds)
	for _, row := range rows {
		h, err := runHeat(ctx, row, o, peers, builds)
		if err != nil {
			return fmt.Errorf("%s: %w", row.Name, err)
		}
		t.add(h)
	}
	t.summarize()
	return nil
}

func (o options) chosenRows() ([]workload.Row, error) {
	text := workload.Headline
	if o.rows != "" {
		file, err := os.ReadFile(o.rows)
		if err != nil {
			return nil, err
		}
		text = string(file)
	}
	rows, err := workload.Parse(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", o.rows, err)
	}
	pattern, err := regexp.Compile(o.match)
	if err != nil {
		return nil, err
	}
	rows = slices.DeleteFunc(rows, func(row workload.Row) bool { return !pattern.MatchString(row.Name) })
	if len(rows) == 0 {
		return nil, errors.New("no row to run")
	}
	return rows, nil
}
