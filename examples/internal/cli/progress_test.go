package cli

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"
	"time"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/base/progress"
	"example.com/ffroots/poly"
	"example.com/ffroots/roots"
)

func TestMeterOfACount(t *testing.T) {
	var screen strings.Builder
	m := meter{out: &screen, start: time.Now().Add(-time.Hour)}
	m.showCount(big.NewInt(25), big.NewInt(100))
	m.showCount(big.NewInt(100), big.NewInt(100))
	if got := screen.String(); !strings.HasPrefix(got, "\r25.0%, 25 fibres, 3h0m") || !strings.HasSuffix(got, " \r") {
		t.Errorf("%q", got)
	}
}

// The line is erased before the first output, however long that is, and before an error.
func TestProgressGivesWayToOutput(t *testing.T) {
	const line = "25.0% of the splitting, 1m5s so far"
	erased := "\r" + line + "\r" + strings.Repeat(" ", len(line)) + "\r"
	for _, c := range []struct {
		output, rest string
		err          error
	}{{output: "1\t1\n"}, {output: strings.Repeat("1\t1\n", 5000)}, {rest: "slow: no root\n", err: errors.New("no root")}} {
		slow := Program{Name: "slow", Run: func(ctx context.Context, tool *Tool) error {
			board, ticks, m := new(progress.Board), make(chan time.Time), newMeter(tool.Err)
			progress.Begin(board.Watch(ctx), progress.Splitting, 4).Add(1)
			tool.endProgress = m.follow(board, ticks)
			ticks <- m.start.Add(65 * time.Second)
			fmt.Fprint(tool.Out, c.output)
			return c.err
		}}
		var screen strings.Builder
		slow.Exec(t.Context(), nil, nil, &screen, &screen)
		if got := screen.String(); got != erased+c.output+c.rest {
			t.Errorf("%.200q", got)
		}
	}
}

func TestNoProgressWithoutATerminal(t *testing.T) {
	tool := &Tool{Err: new(strings.Builder)}
	if ctx, count := tool.WatchCount(t.Context()); count.Fibres != nil || count.Part != nil ||
		ctx != t.Context() || tool.WatchProgress(ctx) != ctx || tool.endProgress != nil {
		t.Error("progress is shown")
	}
}

// reader looks at a board whenever the library asks whether it is cancelled.
type reader struct {
	context.Context
	board *progress.Board
	lock  sync.Mutex
	seen  map[progress.Stage]map[float64]bool
}

func (r *reader) Err() error {
	r.lock.Lock()
	defer r.lock.Unlock()
	if stage, part, ok := r.board.Read(); ok && r.seen[stage] != nil {
		r.seen[stage][part] = true
	}
	return nil
}

func TestSearchesPostTheirProgress(t *testing.T) {
	for _, c := range []struct {
		field  string
		degree int
		method roots.Method
		stage  progress.Stage
	}{
		{"2^61-1", 400, roots.Auto, progress.Power}, {"2^61-1", 1200, roots.Auto, progress.Splitting},
		{"3^20", 100, roots.Auto, progress.Power}, {"3^20", 100, roots.Auto, progress.Splitting},
		{"1000003", 100, roots.CantorZassenhaus, progress.Splitting}, {"1000003", 100, roots.Shoup, progress.Splitting},
		{"1000003", 300, roots.Auto, progress.Degrees}, {"2", 2000, roots.Auto, progress.Degrees},
	} {
		k, _ := fp.Parse(c.field)
		elems, src := make([]fp.Elem, c.degree), rand.NewPCG(1, 2)
		for i := range elems {
			elems[i] = k.Random(src)
		}
		board, finder := new(progress.Board), roots.Finder{Method: c.method}
		ctx := &reader{Context: board.Watch(t.Context()), board: board, seen: map[progress.Stage]map[float64]bool{c.stage: {}}}
		var err error
		switch c.stage {
		case progress.Power:
			_, err = finder.All(ctx, poly.New(k, elems))
		case progress.Splitting:
			_, err = finder.All(ctx, poly.FromRoots(k, elems))
		case progress.Degrees:
			_, err = finder.Factor(ctx, poly.New(k, elems))
		}
		if _, _, running := board.Read(); err != nil || running || len(ctx.seen[c.stage]) < 3 {
			t.Errorf("%+v: saw %v, error %v, still running: %v", c, ctx.seen, err, running)
		}
	}
}
