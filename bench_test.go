package ffroots_test

import (
	"fmt"
	"testing"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/testkit/peak"
	"example.com/ffroots/internal/testkit/workload"
)

const (
	safe60  = "2^60-3677"
	safe255 = "2^255-46545"
)

// BenchmarkHeadline times our side of the race's table. Run it with -cpu 1 for one thread.
func BenchmarkHeadline(b *testing.B) {
	rows, err := workload.Parse(workload.Headline)
	if err != nil {
		b.Fatal(err)
	}
	for _, row := range rows {
		b.Run(row.Name, func(b *testing.B) { timeRow(b, row) })
	}
}

// BenchmarkPeakMemory shows how time and memory grow with the degree. The peak is that of a process
// which draws the input and solves it once.
func BenchmarkPeakMemory(b *testing.B) {
	for _, job := range []struct {
		kind        workload.Kind
		name, field string
		degrees     []int
	}{
		{workload.Dense, "goldilocks", "2^64-2^32+1", []int{82354, 823543, 8235430}},
		{workload.Dense, "koalabear", "2^31-2^24+1", []int{1e6}},
		{workload.Dense, "safe60", safe60, []int{1e5}},
		{workload.Roots, "safe60", safe60, []int{1e4, 1e5, 1e6}},
		{workload.Roots, "safe255", safe255, []int{1e4}},
		{workload.Mul, "safe60", safe60, []int{1e6}},
		{workload.Mul, "safe255", safe255, []int{2e5}},
		{workload.GCD, "safe60", safe60, []int{2e5}},
		{workload.Factor, "safe60", safe60, []int{1e4}},
	} {
		for _, degree := range job.degrees {
			row := workload.Row{Kind: job.kind, Field: job.field, Degree: degree, Batch: 1}
			b.Run(fmt.Sprintf("%s-%s/%d", job.kind, job.name, degree), func(b *testing.B) {
				peak.Report(b, func() func() { return prepareRow(b, row) })
			})
		}
	}
}

func timeRow(b *testing.B, row workload.Row) {
	solve := prepareRow(b, row)
	for b.Loop() {
		solve()
	}
}

// prepareRow draws the inputs of a row, and returns a function that solves them.
func prepareRow(b *testing.B, row workload.Row) func() {
	jobs, err := row.Jobs(1)
	if err != nil {
		b.Fatal(err)
	}
	return func() {
		for _, job := range jobs {
			if _, err := row.Kind.Solve(b.Context(), job); err != nil {
				b.Fatal(err)
			}
		}
	}
}

// inputs draws polynomials for a benchmark.
type inputs struct {
	*testing.B
	workload.Source
	k *fp.Field
}

func newInputs(b *testing.B, field string) *inputs {
	k, err := fp.Parse(field)
	in := &inputs{b, workload.NewSource(k, 1), k}
	in.check(true, err)
	return in
}

func (in *inputs) check(right bool, err error) {
	if err != nil || !right {
		in.Fatal("wrong answer; error:", err)
	}
}
