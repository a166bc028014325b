// Package peak lets a benchmark report the most memory that a job has resident.
//
// The system knows that only of a whole process, so the job runs in one of its own: the test
// binary again, for this benchmark alone.
package peak

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"
)

const (
	// statusFile is where Linux describes a process.
	statusFile = "/proc/self/status"
	// inChild is set in the environment of the job's process.
	inChild = "FFROOTS_PEAK_CHILD"
)

var (
	highWaterMark = regexp.MustCompile(`VmHWM:\s*(\d+) kB`)
	childReport   = regexp.MustCompile(`peak: (\d+) kB, (\d+) ns`)
)

// Report runs prepare, and then the job that it returns, in a new process. It reports the peak of
// that process as peak-MiB, and the time of the job as ns/op. It skips where there is no such figure.
func Report(b *testing.B, prepare func() (job func())) {
	if _, err := os.Stat(statusFile); err != nil {
		b.Skip("the peak is read from", statusFile)
	}
	if os.Getenv(inChild) != "" {
		runJob(b, prepare())
		return
	}
	levels := strings.Split(b.Name(), "/")
	for i, level := range levels {
		levels[i] = "^" + regexp.QuoteMeta(level) + "$"
	}
	var kilobytes, nanoseconds float64
	for b.Loop() {
		child := exec.CommandContext(b.Context(), os.Args[0], "-test.run=^$", "-test.benchtime=1x", "-test.bench="+strings.Join(levels, "/"))
		child.Env = append(os.Environ(), inChild+"=1", fmt.Sprint("GOMAXPROCS=", runtime.GOMAXPROCS(0)))
		output, err := child.CombinedOutput()
		figures := childReport.FindStringSubmatch(string(output))
		if err != nil || figures == nil {
			b.Fatalf("the job failed (%v):\n%s", err, output)
		}
		kilobytes, _ = strconv.ParseFloat(figures[1], 64)
		nanoseconds, _ = strconv.ParseFloat(figures[2], 64)
	}
	b.ReportMetric(nanoseconds, "ns/op")
	b.ReportMetric(kilobytes/1024, "peak-MiB")
}

func runJob(b *testing.B, job func()) {
	start := time.Now()
	job()
	elapsed := time.Since(start)
	status, err := os.ReadFile(statusFile)
	mark := highWaterMark.FindSubmatch(status)
	if err != nil || mark == nil {
		b.Fatalf("%s has no peak (%v)", statusFile, err)
	}
	fmt.Printf("peak: %s kB, %d ns\n", mark[1], elapsed.Nanoseconds())
}
