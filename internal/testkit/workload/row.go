// Package workload defines the jobs that the benchmarks and the race time: their random
// inputs, and the public calls that answer them.
package workload

import (
	_ "embed"
	"fmt"
	"strconv"
	"strings"

	"example.com/ffroots/fp"
	"example.com/ffroots/poly"
)

// Headline is the rows of the table in docs/performance.md, as Parse reads them.
//
//go:embed headline.txt
var Headline string

// Row is a batch of random jobs of one kind and size.
type Row struct {
	Name          string
	Kind          Kind
	Degree, Batch int
	Field         string // as fp.Parse reads it
}

// Job is the input of one call: a polynomial, a pair, or a curve's coefficients in y.
type Job []poly.Poly

// Parse reads a row from each line: its name, kind, degree, batch and field, between spaces.
// It skips empty lines and those that start with #.
func Parse(text string) (rows []Row, err error) {
	for i, line := range strings.Split(text, "\n") {
		words := strings.Fields(line)
		if len(words) == 0 || strings.HasPrefix(words[0], "#") {
			continue
		}
		row, err := parseRow(words)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", i+1, err)
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func parseRow(words []string) (row Row, err error) {
	if len(words) < 5 {
		return row, fmt.Errorf("%d words, where a row has a name, a kind, a degree, a batch and a field", len(words))
	}
	row = Row{Name: words[0], Kind: Kind(words[1]), Field: strings.Join(words[4:], " ")}
	if err := row.Kind.check(); err != nil {
		return row, err
	}
	if row.Degree, err = strconv.Atoi(words[2]); err != nil || row.Degree < 1 {
		return row, fmt.Errorf("the degree %q is not a positive integer", words[2])
	}
	if row.Batch, err = strconv.Atoi(words[3]); err != nil || row.Batch < 1 {
		return row, fmt.Errorf("the batch %q is not a positive integer", words[3])
	}
	return row, nil
}

// Jobs draws the batch. The same seed gives the same jobs.
func (r Row) Jobs(seed uint64) ([]Job, error) {
	k, err := fp.Parse(r.Field)
	if err != nil {
		return nil, err
	}
	if err := r.Kind.allows(k, r.Degree); err != nil {
		return nil, err
	}
	source := NewSource(k, seed)
	jobs := make([]Job, r.Batch)
	for i := range jobs {
		jobs[i] = kinds[r.Kind].draw(source, r.Degree)
	}
	return jobs, nil
}
