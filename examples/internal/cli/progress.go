package cli

// Long work keeps one line up to date on standard error, if that is a terminal.
// The line is gone before anything else is printed.

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"os"
	"strings"
	"sync"
	"time"

	"example.com/ffroots/internal/base/progress"
)

// refresh is the time before the first line, and between two.
const refresh = 250 * time.Millisecond

// CountProgress holds the Progress callbacks of package curves. They are nil if nobody watches.
type CountProgress struct {
	Fibres func(done, total *big.Int) // for a sweep or a sample
	Part   func(part float64)         // for a Counter
}

// WatchCount is WatchProgress for work that may come to know its length.
// The first callback then takes the line over, and shows the time left.
func (t *Tool) WatchCount(ctx context.Context) (context.Context, CountProgress) {
	if !isTerminal(t.Err) {
		return ctx, CountProgress{}
	}
	m := newMeter(t.Err)
	takeOver := sync.OnceValue(func() *meter {
		t.clearProgress()
		t.endProgress = m.erase
		return m
	})
	return t.WatchProgress(ctx), CountProgress{
		Fibres: func(done, total *big.Int) { takeOver().showCount(done, total) },
		Part:   func(part float64) { takeOver().showPart(part, "") },
	}
}

// WatchProgress returns the context for a search for roots or factors. If standard error
// is a terminal, it shows the stage of that search until the tool prints or ends.
func (t *Tool) WatchProgress(ctx context.Context) context.Context {
	if !isTerminal(t.Err) {
		return ctx
	}
	board := new(progress.Board)
	ticker := time.NewTicker(refresh)
	stop := newMeter(t.Err).follow(board, ticker.C)
	t.endProgress = func() {
		ticker.Stop()
		stop()
	}
	return board.Watch(ctx)
}

// clearProgress ends the line of progress, if there is one.
func (t *Tool) clearProgress() {
	if t.endProgress != nil {
		t.endProgress()
		t.endProgress = nil
	}
}

// afterProgress is standard output, which may share its terminal with the line of progress.
type afterProgress struct {
	tool *Tool
	out  io.Writer
}

func (w afterProgress) Write(text []byte) (int, error) {
	w.tool.clearProgress()
	return w.out.Write(text)
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// meter is the line of progress.
type meter struct {
	out          io.Writer
	start, shown time.Time
	width        int // of the line on the screen
}

func newMeter(out io.Writer) *meter { return &meter{out: out, start: time.Now(), shown: time.Now()} }

func (m *meter) showCount(done, total *big.Int) {
	if done.Cmp(total) == 0 {
		m.erase()
		return
	}
	part, _ := new(big.Rat).SetFrac(done, total).Float64()
	m.showPart(part, fmt.Sprintf(", %v fibres", done))
}

func (m *meter) showPart(part float64, detail string) {
	if time.Since(m.shown) < refresh {
		return
	}
	line := fmt.Sprintf("%.1f%%%s", 100*part, detail)
	if left := time.Since(m.start).Seconds() * (1 - part) / part; left < 1e9 {
		line += fmt.Sprintf(", %v left", time.Duration(left+0.5)*time.Second)
	}
	m.show(line)
}

var stageNames = map[progress.Stage]string{
	progress.Degrees:   "the degrees of factors",
	progress.Splitting: "the splitting",
	progress.Descent:   "the Graeffe transforms",
	progress.Resultant: "a resultant",
	progress.Power:     "a power modulo the polynomial",
}

// follow shows the board at each tick, until stop is called. It gives the time so far and
// not the time left, since nobody knows which stages are still to come.
func (m *meter) follow(board *progress.Board, ticks <-chan time.Time) (stop func()) {
	quit, ended := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(ended)
		defer m.erase()
		for {
			select {
			case <-quit:
				return
			case now := <-ticks:
				line := "working"
				if stage, part, ok := board.Read(); ok {
					line = fmt.Sprintf("%.1f%% of %s", 100*part, stageNames[stage])
				}
				m.show(fmt.Sprintf("%s, %v so far", line, now.Sub(m.start).Truncate(time.Second)))
			}
		}
	}()
	return func() {
		close(quit)
		<-ended
	}
}

func (m *meter) show(line string) {
	m.shown, m.width = time.Now(), max(m.width, len(line))
	fmt.Fprintf(m.out, "\r%-*s", m.width, line)
}

func (m *meter) erase() {
	if m.width > 0 {
		fmt.Fprintf(m.out, "\r%s\r", strings.Repeat(" ", m.width))
		m.width = 0
	}
}
