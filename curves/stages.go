package curves

import (
	"math/big"

	"example.com/ffroots/internal/bivariate"
	"example.com/ffroots/internal/field"
)

// sampleBatches is the most batches that a worker gets in one round of a sample. It keeps
// small the x-values of a round, which are all drawn before it starts.
const sampleBatches = 32

// stages is a random sample that grows for as long as its user wants.
type stages struct {
	Projection
	done     int64
	expected int64 // what progress is measured against, until the sample outgrows it
	counter  *sweeper
	draw     func(xs []uint64)
	progress func(done, total *big.Int)
}

func (v *survey) newStages(f bivariate.Poly, expected int64) *stages {
	return &stages{
		Projection: newProjection(len(f)),
		expected:   expected,
		counter:    newCountingSweeper(v.r, f, v.Workers),
		draw:       v.draw,
		progress:   v.Progress,
	}
}

// grow adds so many fibres. Their x-values are drawn a round at a time, and in the same order
// for any number of workers.
func (s *stages) grow(fibres int64) {
	r := s.counter.ring
	round := min(fibres, int64(s.counter.roundSize(sampleBatches)))
	buffer, end := field.Make(r.K, int(round)), s.done+fibres
	report := func(solved int) {
		if s.done += int64(solved); s.progress != nil {
			s.progress(big.NewInt(s.done), big.NewInt(max(s.expected, end)))
		}
	}
	for s.done < end {
		xs := buffer[:int(min(end-s.done, round))*r.Uni.W]
		s.draw(xs)
		s.Projection = s.Merge(s.counter.count(listStrip(r.Field, xs), nil, report))
	}
}
