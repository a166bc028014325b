package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"slices"
	"time"

	"example.com/ffroots/internal/testkit/workload"
)

// runner is a program that speaks the protocol.
type runner struct {
	name, version string
	command, env  []string
}

func (r runner) run(ctx context.Context, task []byte) (result, error) {
	cmd := exec.CommandContext(ctx, r.command[0], r.command[1:]...)
	var stderr bytes.Buffer
	cmd.Env, cmd.Stdin, cmd.Stderr = append(cmd.Environ(), r.env...), bytes.NewReader(task), &stderr
	output, err := cmd.Output()
	switch {
	case ctx.Err() != nil:
		return result{}, ctx.Err()
	case err != nil:
		return result{}, fmt.Errorf("%w\n%.2000s", err, &stderr)
	}
	return decodeResult(string(output))
}

// heat is one row's run.
type heat struct {
	workload.Row
	task    []byte
	seconds map[string]float64 // by the runner's name; a peer that was stopped, or has no way, is missing
	answer  []string           // of the first that finished
	first   string
}

// A peer is stopped when its whole process has taken this many times as long as the
// quickest peer's, and some more. It could no longer be the fastest.
const (
	patience = 2
	grace    = 2 * time.Second
)

func runHeat(ctx context.Context, row workload.Row, o options, peers []runner, builds []build) (*heat, error) {
	jobs, err := row.Jobs(o.seed)
	if err != nil {
		return nil, err
	}
	h := &heat{Row: row, seconds: map[string]float64{}}
	if h.task, err = (task{row.Kind, o.budget, jobs}).encode(); err != nil {
		return nil, err
	}
	for range o.rounds {
		if peers, err = h.runPeers(ctx, peers); err != nil {
			return nil, err
		}
		for _, b := range builds {
			if err := h.enter(ctx, b.runner); err != nil {
				return nil, err
			}
		}
	}
	return h, nil
}

// runPeers returns those that finished.
func (h *heat) runPeers(ctx context.Context, peers []runner) (finished []runner, err error) {
	limit := time.Duration(math.MaxInt64)
	for _, peer := range peers {
		start := time.Now()
		limited, cancel := context.WithTimeout(ctx, limit)
		err := h.enter(limited, peer)
		cancel()
		switch {
		case err == nil:
			finished, limit = append(finished, peer), min(limit, patience*time.Since(start)+grace)
		case !errors.Is(err, errNotOffered) && !errors.Is(err, context.DeadlineExceeded):
			return nil, err
		}
	}
	return finished, nil
}

// enter times r, and holds its answer against the first.
func (h *heat) enter(ctx context.Context, r runner) error {
	got, err := r.run(ctx, h.task)
	if err != nil {
		return fmt.Errorf("%s: %w", r.name, err)
	}
	if h.first == "" {
		h.first, h.answer = r.name, got.items
	}
	if !slices.Equal(got.items, h.answer) {
		return fmt.Errorf("%s and %s give different answers", h.first, r.name)
	}
	if before, ran := h.seconds[r.name]; !ran || got.seconds < before {
		h.seconds[r.name] = got.seconds
	}
	return nil
}

// speedUp returns the time of the fastest peer over that of b, if a peer finished.
func (h *heat) speedUp(b build, peers []runner) (ratio float64, ok bool) {
	fastest := math.Inf(1)
	for _, peer := range peers {
		if seconds, ran := h.seconds[peer.name]; ran {
			fastest, ok = min(fastest, seconds), true
		}
	}
	return fastest / h.seconds[b.name], ok
}
