package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
)

// block is instructions that run one after another, up to a branch.
type block struct {
	function string
	text     string // a line for each instruction
	descent  int    // 1 if it ends with a call, and -1 with a return
}

// trace is the blocks that a thread has run, in order.
type trace []*block

// within keeps the calls of the functions whose names match, with all that they call.
func (t trace) within(pattern string) (kept trace) {
	names, depth := regexp.MustCompile(pattern), 0
	for _, b := range t {
		if depth == 0 && names.MatchString(b.function) {
			depth = 1
		}
		if depth > 0 {
			kept, depth = append(kept, b), depth+b.descent
		}
	}
	return kept
}

// sample is what a job has run.
type sample struct {
	trace
	units float64
}

// emulate runs the program on a tier, for the jobs that the pattern has chosen.
func emulate(program, tier string, chosen []job, pattern *regexp.Regexp) (samples []sample, err error) {
	logPath := program + ".log"
	emulator := exec.Command("qemu-aarch64", "-cpu", "neoverse-n1", "-d", "in_asm,exec,nochain", "-D", logPath,
		program, "-emulated", pattern.String())
	emulator.Env = []string{"FFROOTS_KERNELS=" + tier, "GODEBUG=asyncpreemptoff=1", "GOMAXPROCS=1"}
	emulator.Stderr = os.Stderr
	printed, err := emulator.Output()
	if err != nil {
		return nil, fmt.Errorf("qemu-aarch64: %w", err)
	}
	log, err := os.Open(logPath)
	if err != nil {
		return nil, err
	}
	defer log.Close()
	calls, err := readLog(log)
	if err != nil {
		return nil, err
	}
	units := numbersAfter("units", printed)
	if len(calls) != len(chosen) || len(units) != len(chosen) {
		return nil, fmt.Errorf("the emulator ran %d jobs and logged %d, want %d", len(units), len(calls), len(chosen))
	}
	for i, j := range chosen {
		samples = append(samples, sample{calls[i].within(j.within), units[i]})
		if len(samples[i].trace) == 0 {
			return nil, fmt.Errorf("%s calls no function that matches %q", j.name, j.within)
		}
	}
	return samples, nil
}

// readLog reads what the emulator writes when it translates a block, and whenever it runs one:
//
//	IN: main.measured
//	0x000c2e40:  f9400b90  ldr      x16, [x28, #0x10]
//	...
//	Trace 0: 0x7f8b34000100 [0000000001009331/00000000000c2e40/00000001/00000200] main.measured
func readLog(log io.Reader) ([]trace, error) {
	var (
		blocks      = map[uint64]*block{} // by address
		translating *block
		r           recorder
	)
	lines := bufio.NewScanner(log)
	for lines.Scan() {
		switch label, rest, _ := strings.Cut(lines.Text(), ":"); {
		case label == "IN":
			translating = &block{function: strings.TrimSpace(rest)}
		case strings.HasPrefix(label, "0x"):
			if translating.text == "" {
				blocks[hexadecimal(label[2:])] = translating
			}
			translating.add(strings.Fields(rest)[1:])
		case strings.HasPrefix(label, "Trace"):
			_, rest, _ = strings.Cut(rest, "/")
			address, _, _ := strings.Cut(rest, "/")
			b := blocks[hexadecimal(address)]
			if b == nil || b.text == "" {
				return nil, errors.New("this qemu-aarch64 was built without a disassembler")
			}
			r.step(label, b)
		}
	}
	return r.calls, lines.Err()
}

func hexadecimal(digits string) uint64 {
	n, _ := strconv.ParseUint(digits, 16, 64) // 0 is the address of no block
	return n
}

// add appends an instruction. The trace has followed the branches, so their targets are
// dropped. Calls become plain branches, since llvm-mca would charge for the function again.
func (b *block) add(words []string) {
	if len(words) == 0 {
		return
	}
	switch name := words[0]; {
	case name == "bl" || name == "blr":
		b.descent, words = 1, []string{"b", "#0"}
	case name == "ret":
		b.descent, words = -1, []string{"b", "#0"}
	case hasTarget.MatchString(name):
		words[len(words)-1] = "#0"
	}
	b.text += strings.Join(words, " ") + "\n"
}

var hasTarget = regexp.MustCompile(`^(b|b\..*|[ct]bn?z|adrp?)$`)

// recorder picks the calls of measured out of the blocks of all threads.
type recorder struct {
	calls   []trace
	thread  string // that is in a call
	current trace
	depth   int
	resume  *block // if not nil, the thread is in the scheduler until it gets here
}

func (r *recorder) step(thread string, b *block) {
	if r.thread == "" && b.function == "main.measured" {
		r.thread, r.depth = thread, 1
	}
	if thread != r.thread || r.resume != nil && b != r.resume {
		return
	}
	r.resume = nil
	if strings.HasPrefix(b.function, "runtime.morestack") {
		// The goroutine is preempted, which depends on the clock. Forget the two blocks that
		// led here: the function's check of its stack, which it will repeat, and the call.
		n := len(r.current) - 2
		r.resume, r.current, r.depth = r.current[n], r.current[:n], r.depth-1
		return
	}
	r.current, r.depth = append(r.current, b), r.depth+b.descent
	if r.depth == 0 {
		r.calls, r.current, r.thread = append(r.calls, r.current), nil, ""
	}
}
