package main

// Every runner is a program that reads a task on its standard input. Each line of a task is
// an expression of GP, which is the only one of the readers that has a syntax of its own:
//
//	"roots"       the kind
//	400           the budget in milliseconds
//	7             the characteristic p
//	[0,1]         the field's modulus, of degree k, from the constant term up
//	1             the number of polynomials in a job
//	[6,0,1]       a polynomial on each further line: k coordinates for each coefficient
//
// It answers all the jobs, again and again until the budget is spent. It prints the seconds of
// the fastest run, and then a line for each item of the answers: the job's number, counted from
// 0, and the item's integers, between spaces. If it has no way to do the task, it prints nothing.

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/testkit/workload"
	"example.com/ffroots/poly"
)

type task struct {
	kind   workload.Kind
	budget time.Duration
	jobs   []workload.Job
}

// encode relies on GP's strings, integers and vectors being those of JSON.
func (t task) encode() ([]byte, error) {
	var text bytes.Buffer
	lines, k := json.NewEncoder(&text), t.jobs[0][0].Field()
	err := errors.Join(lines.Encode(t.kind), lines.Encode(t.budget.Milliseconds()),
		lines.Encode(k.Characteristic()), lines.Encode(k.Modulus()), lines.Encode(len(t.jobs[0])))
	for _, f := range slices.Concat(t.jobs...) {
		err = errors.Join(err, lines.Encode(append([]*big.Int{}, workload.Coordinates(f)...)))
	}
	return text.Bytes(), err
}

func decodeTask(r io.Reader) (t task, err error) {
	var (
		milliseconds, jobSize int
		p                     *big.Int
		modulus               []*big.Int
	)
	lines := json.NewDecoder(r)
	err = errors.Join(lines.Decode(&t.kind), lines.Decode(&milliseconds), lines.Decode(&p), lines.Decode(&modulus), lines.Decode(&jobSize))
	if err != nil {
		return t, err
	}
	k, err := fp.NewExtension(p, modulus)
	if err != nil {
		return t, err
	}
	var all workload.Job
	for lines.More() {
		var coordinates []*big.Int
		if err := lines.Decode(&coordinates); err != nil {
			return t, err
		}
		var coeffs []fp.Elem
		for c := range slices.Chunk(coordinates, k.Degree()) {
			coeffs = append(coeffs, k.FromCoords(c))
		}
		all = append(all, poly.New(k, coeffs))
	}
	t.budget, t.jobs = time.Duration(milliseconds)*time.Millisecond, slices.Collect(slices.Chunk(all, jobSize))
	return t, nil
}

// result is what a runner printed.
type result struct {
	seconds float64
	items   []string // sorted
}

var errNotOffered = errors.New("it has no way to do this task")

func decodeResult(output string) (result, error) {
	if output = strings.TrimSpace(output); output == "" {
		return result{}, errNotOffered
	}
	lines := strings.Split(output, "\n")
	seconds, err := strconv.ParseFloat(strings.TrimSpace(lines[0]), 64)
	if err != nil || !(seconds > 0) {
		return result{}, fmt.Errorf("it printed %.80q, and not its time", lines[0])
	}
	slices.Sort(lines[1:])
	return result{seconds, lines[1:]}, nil
}
