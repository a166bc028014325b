// Cycles estimates what the arm64 kernels gain, on a machine that need not be an arm64.
// Run it from the top folder:
//
//	go run ./.ci/cycles [pattern]
//
// It builds itself for arm64, and runs each job of jobs.go whose name matches, in portable Go
// and on the tier neon, under qemu-aarch64. That lists the instructions as they are executed,
// and llvm-mca says how long a core would take for the list. So calls, bounds checks and the
// compiler's spills all count. Cache misses, wrongly predicted branches and the wait of a
// load for a store do not.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
)

func main() {
	log.SetFlags(0)
	emulated := flag.Bool("emulated", false, "only run the jobs, as this program does under the emulator")
	flag.Parse()
	pattern, err := regexp.Compile(flag.Arg(0))
	if err != nil {
		log.Fatal(err)
	}
	chosen := slices.DeleteFunc(jobs, func(j job) bool { return !pattern.MatchString(j.name) })
	if len(chosen) == 0 {
		log.Fatalf("no job matches %q", pattern)
	}
	if *emulated {
		run(chosen)
	} else if err := report(chosen, pattern); err != nil {
		log.Fatal(err)
	}
}

// run does each job, and prints its units of work. A first call builds the tables.
func run(chosen []job) {
	runtime.LockOSThread()
	debug.SetGCPercent(-1)
	for _, j := range chosen {
		call, units := j.prepare()
		call()
		measured(call)
		fmt.Println("units", units)
	}
}

// measured marks the calls that count; the emulator's log has its name.
//
//go:noinline
func measured(call func()) { call() }

// report prints a table in Markdown.
func report(chosen []job, pattern *regexp.Regexp) error {
	mca, err := findMCA()
	if err != nil {
		return err
	}
	folder, err := os.MkdirTemp("", "cycles")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	program := filepath.Join(folder, "cycles")
	build := exec.Command("go", "build", "-o", program, "./.ci/cycles")
	build.Env, build.Stderr = append(os.Environ(), "GOOS=linux", "GOARCH=arm64"), os.Stderr
	if err := build.Run(); err != nil {
		return fmt.Errorf("go build: %w", err)
	}
	portable, err := emulate(program, "go", chosen, pattern)
	if err != nil {
		return err
	}
	kernels, err := emulate(program, "neon", chosen, pattern)
	if err != nil {
		return err
	}

	fmt.Print("| Job | Cycles for each |")
	for _, c := range cores {
		fmt.Printf(" %s: Go | `neon` | gain |", c.name)
	}
	fmt.Printf("\n|---|---|%s\n", strings.Repeat("---:|", 3*len(cores)))
	for i, j := range chosen {
		row := fmt.Sprintf("| %s | %s |", j.name, j.unit)
		for _, c := range cores {
			cycles, err := c.estimate(mca, portable[i].trace, kernels[i].trace)
			if err != nil {
				return fmt.Errorf("%s: %w", j.name, err)
			}
			slow, fast := cycles[0]/portable[i].units, cycles[1]/kernels[i].units
			row += fmt.Sprintf(" %s | %s | %.1f |", rounded(slow), rounded(fast), slow/fast)
		}
		fmt.Println(row)
	}
	return nil
}

// rounded keeps two digits, or all before the point.
func rounded(x float64) string {
	if x < 9.95 {
		return fmt.Sprintf("%#.2g", x)
	}
	return fmt.Sprintf("%.0f", x)
}
