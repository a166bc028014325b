package main

import (
	"fmt"
	"io"
	"math"
	"runtime"
	"strconv"
	"strings"
)

// table prints each heat as it ends, and a summary of all.
type table struct {
	out    io.Writer
	peers  []runner
	builds []build
	heats  []*heat
}

func newTable(out io.Writer, peers []runner, builds []build) *table {
	t := &table{out: out, peers: peers, builds: builds}
	versions, columns := []string{runtime.Version()}, []string{"Row", "Field", "Degree", "Batch"}
	for _, peer := range peers {
		versions, columns = append(versions, peer.name+" "+peer.version), append(columns, peer.name)
	}
	columns = append(columns, "Ours")
	for _, b := range builds {
		columns = append(columns, b.name)
	}
	fmt.Fprintf(out, "%s.\nMilliseconds for the batch on one thread, then the speed-up over the fastest peer. Ours and 2 threads take the first tier. A loss is in bold.\n\n", strings.Join(versions, ", "))
	t.line(columns...)
	fmt.Fprintln(out, "|---|---|"+strings.Repeat("---:|", len(columns)-2))
	return t
}

func (t *table) line(cells ...string) { fmt.Fprintln(t.out, "|", strings.Join(cells, " | "), "|") }

const missing = "–"

func (t *table) add(h *heat) {
	t.heats = append(t.heats, h)
	milliseconds := func(name string) string {
		if seconds, ran := h.seconds[name]; ran {
			return figure(1000*seconds, 3)
		}
		return missing
	}
	cells := []string{"`" + h.Name + "`", shortField(h.Field), figure(float64(h.Degree), 1), figure(float64(h.Batch), 1)}
	for _, peer := range t.peers {
		cells = append(cells, milliseconds(peer.name))
	}
	cells = append(cells, milliseconds(t.builds[0].name))
	for _, b := range t.builds {
		switch ratio, ok := h.speedUp(b, t.peers); {
		case !ok:
			cells = append(cells, missing)
		case ratio < 1:
			cells = append(cells, "**"+figure(ratio, 2)+"**")
		default:
			cells = append(cells, figure(ratio, 2))
		}
	}
	t.line(cells...)
}

func (t *table) summarize() {
	fmt.Fprintln(t.out)
	t.line("Ours", "Geometric mean", "Least", "Rows where we lose")
	fmt.Fprintln(t.out, "|---|---:|---:|---:|")
	for _, b := range t.builds {
		logs, least, rows, losses := 0.0, math.Inf(1), 0, 0
		for _, h := range t.heats {
			if ratio, ok := h.speedUp(b, t.peers); ok {
				logs, least, rows = logs+math.Log(ratio), min(least, ratio), rows+1
				if ratio < 1 {
					losses++
				}
			}
		}
		if rows > 0 {
			t.line(b.name, figure(math.Exp(logs/float64(rows)), 2), figure(least, 2), fmt.Sprint(losses, " of ", rows))
		}
	}
}

// figure prints a positive x with at least so many significant digits, and commas between thousands.
func figure(x float64, digits int) string {
	decimals := max(digits-1-int(math.Floor(math.Log10(x))), 0)
	text := strconv.FormatFloat(x, 'f', decimals, 64)
	for i := len(text) - 3; decimals == 0 && i > 0; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}

// shortField drops the modulus and the middle of a long number, and keeps Markdown from taking * for emphasis.
func shortField(field string) string {
	const most, end = 24, 6
	field, _, _ = strings.Cut(field, ":")
	if letters := []rune(field); len(letters) > most {
		field = string(letters[:end]) + "…" + string(letters[len(letters)-end:])
	}
	return strings.ReplaceAll(field, "*", "·")
}
