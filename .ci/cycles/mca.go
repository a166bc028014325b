package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
)

// core is a processor of which LLVM has a model of its own. It accepts the names of many
// others, but takes the Apple A7 for all of Apple's.
type core struct{ name, model string }

var cores = []core{{"N1", "neoverse-n1"}, {"V2", "neoverse-v2"}}

// minLLVM has both models, and knows that nothing waits for a write to the zero register.
const minLLVM = 19

// findMCA returns the oldest llvm-mca that will do, so that a newer one beside it changes no figure.
func findMCA() (string, error) {
	for version := minLLVM; version < 2*minLLVM; version++ {
		if path, err := exec.LookPath("llvm-mca-" + strconv.Itoa(version)); err == nil {
			return path, nil
		}
	}
	text, _ := exec.Command("llvm-mca", "--version").Output()
	if versions := numbersAfter("LLVM version", text); len(versions) > 0 && versions[0] >= minLLVM {
		return "llvm-mca", nil
	}
	return "", fmt.Errorf("llvm-mca %d or later is not installed", minLLVM)
}

func numbersAfter(label string, text []byte) (numbers []float64) {
	for _, match := range regexp.MustCompile(label+` +(\d+)`).FindAllSubmatch(text, -1) {
		n, _ := strconv.ParseFloat(string(match[1]), 64)
		numbers = append(numbers, n)
	}
	return numbers
}

// estimate returns the cycles that the core takes for each trace.
func (c core) estimate(mca string, traces ...trace) ([]float64, error) {
	var source strings.Builder
	for _, t := range traces {
		source.WriteString("# LLVM-MCA-BEGIN\n")
		for _, b := range t {
			source.WriteString(b.text)
		}
		source.WriteString("# LLVM-MCA-END\n")
	}
	command := exec.Command(mca, "-mtriple=aarch64", "-mcpu="+c.model, "-mattr=+aes",
		"-iterations=1", "-instruction-info=false", "-resource-pressure=false")
	command.Stdin, command.Stderr = strings.NewReader(source.String()), os.Stderr
	summary, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", mca, err)
	}
	cycles := numbersAfter("Total Cycles:", summary)
	if len(cycles) != len(traces) {
		return nil, errors.New("cannot read the summary of llvm-mca")
	}
	return cycles, nil
}
