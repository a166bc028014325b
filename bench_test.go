package ffroots_test

import (
	"fmt"
	"runtime"
	"testing"

	"example.com/ffroots/fp"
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

// BenchmarkGrowth shows how time and memory grow with the degree. The figure
// peak-MiB is all that the process has ever taken from the system.
func BenchmarkGrowth(b *testing.B) {
	for _, degree := range []int{1e4, 1e5, 1e6} {
		b.Run(fmt.Sprint(degree), func(b *testing.B) {
			timeRow(b, workload.Row{Kind: workload.Roots, Field: safe60, Degree: degree, Batch: 1})
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys)/(1<<20), "peak-MiB")
		})
	}
}

func timeRow(b *testing.B, row workload.Row) {
	jobs, err := row.Jobs(1)
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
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
