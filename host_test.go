//go:build unix

package ffroots_test

import (
	"fmt"
	"runtime"
	"sync"
	"syscall"
	"testing"
	"time"

	"example.com/ffroots/roots"
)

// processorTime returns the time that all threads of the process have run.
func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// BenchmarkCrowded runs roots.All with far more GOMAXPROCS than processors, from one
// caller and from many. The figure cpu-ratio is its processor time over that of the same
// calls with one worker each.
func BenchmarkCrowded(b *testing.B) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, job := range []struct {
		name, field string
		splits      bool
		degree      int
	}{
		{"roots-safe60", safe60, true, 10000},
		{"roots-safe255", safe255, true, 500},
		{"dense-safe60", safe60, false, 30000},
	} {
		for _, callers := range []int{1, 8} {
			b.Run(fmt.Sprintf("%s/callers=%d", job.name, callers), func(b *testing.B) {
				runtime.GOMAXPROCS(16 * runtime.NumCPU())
				in := newInputs(b, job.field)
				f := in.Dense(job.degree)
				if job.splits {
					f = in.Split(job.degree)
				}
				solve := func(finder roots.Finder) time.Duration {
					start := processorTime(b)
					var all sync.WaitGroup
					for range callers {
						all.Add(1)
						go func() {
							defer all.Done()
							if _, err := finder.All(b.Context(), f); err != nil {
								b.Error(err)
							}
						}()
					}
					all.Wait()
					return processorTime(b) - start
				}
				solve(roots.Finder{Workers: 1}) // makes the tables
				var alone, crowded time.Duration
				for b.Loop() {
					b.StopTimer()
					alone += solve(roots.Finder{Workers: 1})
					b.StartTimer()
					crowded += solve(roots.Finder{})
				}
				b.ReportMetric(float64(crowded)/float64(alone), "cpu-ratio")
			})
		}
	}
}

// BenchmarkLeftBehind reports the heap that stays after a large product, once its field is dropped.
func BenchmarkLeftBehind(b *testing.B) {
	for _, job := range []struct {
		name, field string
		degree      int
	}{
		{"2^4423-1", "2^4423-1", 20_000},
		{"safe255", safe255, 200_000},
		{"safe60", safe60, 2_000_000},
		{"gf2^64", "2^64", 200_000},
	} {
		b.Run(job.name, func(b *testing.B) {
			multiply := func() {
				in := newInputs(b, job.field)
				in.check(in.Dense(job.degree).Mul(in.Dense(job.degree)).Degree() == 2*job.degree, nil)
			}
			for b.Loop() {
				multiply()
			}
			runtime.GC()
			runtime.GC()
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.HeapAlloc)/(1<<20), "heap-MiB")
		})
	}
}
