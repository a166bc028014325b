package main

import (
	"errors"
	"os"
	"strings"
	"testing"

	"example.com/ffroots/internal/testkit/workload"
)

func TestMain(m *testing.M) {
	serveIfAsked()
	os.Exit(m.Run())
}

// smallRows asks each kind over each representation that a peer has.
func smallRows() (rows []workload.Row) {
	for _, field := range []string{"2", "101", "65537", "2^64-59", "2^127-1", "2^70", "3^5", "(2^61-1)^2:a^2+1", "(2^127-1)^2:a^2+1"} {
		for _, kind := range []workload.Kind{workload.Dense, workload.Factor, workload.Mul, workload.GCD} {
			rows = append(rows, workload.Row{Kind: kind, Degree: 9, Batch: 3, Field: field})
		}
		for _, kind := range []workload.Kind{workload.Roots, workload.One} {
			rows = append(rows, workload.Row{Kind: kind, Degree: min(2*len(field), 9), Batch: 2, Field: field})
		}
	}
	return append(rows,
		workload.Row{Kind: workload.Curve, Degree: 5, Batch: 2, Field: "101"},
		workload.Row{Kind: workload.Components, Degree: 10, Batch: 2, Field: "101"},
		workload.Row{Kind: workload.Elliptic, Degree: 3, Batch: 2, Field: "10007"},
		workload.Row{Kind: workload.Elliptic, Degree: 3, Batch: 2, Field: "7^3"})
}

func builds(t *testing.T) []build {
	builds, err := ourBuilds()
	if err != nil {
		t.Fatal(err)
	}
	return builds
}

func TestPeersAgree(t *testing.T) {
	peers, err := installedPeers(t.Context(), t.TempDir())
	if errors.Is(err, errNoPeers) {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
	answered := map[string]int{}
	rows := smallRows()
	for _, row := range rows {
		h, err := runHeat(t.Context(), row, options{seed: 1, rounds: 1}, peers, builds(t))
		if err != nil {
			t.Errorf("%+v: %v", row, err)
			continue
		}
		for name := range h.seconds {
			answered[name]++
		}
	}
	for _, peer := range peers {
		if answered[peer.name] < len(rows)*3/4 {
			t.Errorf("%s answered only %d of %d rows", peer.name, answered[peer.name], len(rows))
		}
	}
}

// printing is a peer that prints these lines, whatever the task.
func printing(name string, lines ...string) runner {
	return runner{name: name, command: []string{"printf", strings.Join(lines, `\n`)}}
}

// Over F_2 the only product of two distinct linear factors has the roots 0 and 1.
var bothElements = workload.Row{Name: "both", Kind: workload.Roots, Degree: 2, Batch: 1, Field: "2"}

func TestWrongAnswerEndsTheRace(t *testing.T) {
	for _, items := range [][]string{{}, {"0 0"}, {"0 0", "1 1"}, {"0 0", "0 1", "0 1"}} {
		peers := []runner{printing("wrong", append([]string{"1"}, items...)...)}
		_, err := runHeat(t.Context(), bothElements, options{rounds: 1}, peers, builds(t))
		if err == nil || !strings.Contains(err.Error(), "different answers") {
			t.Errorf("the answer %q gave the error %v", items, err)
		}
	}
}

func TestTable(t *testing.T) {
	peers := []runner{printing("slow", "5", "0 1", "0 0"), printing("fast", "2", "0 0", "0 1"), printing("silent")}
	ours := builds(t)[:1]
	var out strings.Builder
	table := newTable(&out, peers, ours)
	for _, seconds := range []float64{0.125, 8} {
		h, err := runHeat(t.Context(), bothElements, options{rounds: 2}, peers, ours)
		if err != nil {
			t.Fatal(err)
		}
		h.seconds[ours[0].name] = seconds
		table.add(h)
	}
	table.summarize()
	for _, line := range []string{
		"| `both` | 2 | 2 | 1 | 5,000 | 2,000 | – | 125 | 16 |",
		"| `both` | 2 | 2 | 1 | 5,000 | 2,000 | – | 8,000 | **0.25** |",
		"| " + ours[0].name + " | 2.0 | 0.25 | 1 of 2 |",
	} {
		if !strings.Contains(out.String(), line+"\n") {
			t.Errorf("no line %s in\n%s", line, &out)
		}
	}
}

func TestBadRows(t *testing.T) {
	for line, want := range map[string]string{
		"a roots 3 1":         "4 words",
		"a root 3 1 7":        `the kind "root"`,
		"a roots -3 1 7":      "degree",
		"a roots 3 many 7":    "batch",
		"a roots 3 1 15":      "15",
		"a roots 8 1 7":       "fewer than 8 elements",
		"a elliptic 3 1 9":    "characteristic",
		"a components 5 1 11": "at least 10",
	} {
		rows, err := workload.Parse(line)
		if err == nil {
			_, err = rows[0].Jobs(1)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave the error %v, not one with %q", line, err, want)
		}
	}
}
