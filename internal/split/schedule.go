package split

import (
	"example.com/ffroots/internal/base/progress"
	"example.com/ffroots/internal/dense"
)

// The open factors are independent, so goroutines can share them out. A long factor is
// a task of its own, for one step. Short ones are bundled, and one goroutine sees a
// bundle through to its roots, since it takes many factors to keep the lanes full.
// A wide field without lanes needs no bundles, and there every exponentiation is a task.
// The tasks depend on the factors alone, and their results are gathered in order; so
// the number of goroutines changes nothing.

// A factor counts as short up to shortWords words of roots, or up to minShortRoots
// roots if that is more. Both are empirical: a larger bundle fills the lanes better,
// and leaves fewer tasks to share.
const (
	shortWords    = 512
	minShortRoots = 96
)

// minStepwiseWork is the size, in words times bits of p, from which a short polynomial takes some
// milliseconds, and is worth tasks.
const minStepwiseWork = 1 << 14

// isStepwise reports whether even short factors are tasks for one step.
func (s *search) isStepwise() bool { return s.W > 1 && s.facts != nil && s.facts.lanes <= 1 }

// isWorthSteps reports whether the short f should go by way of open factors.
func (s *search) isWorthSteps(f []uint64) bool {
	return s.isStepwise() && s.Degree(f) > maxClosed && len(f)*s.K.Order().BitLen() >= minStepwiseWork
}

// shortRoots returns the highest degree of a factor that goes into a bundle.
func (s *search) shortRoots() int {
	switch {
	case s.isStepwise():
		return 0
	case s.facts != nil && s.facts.lanes <= 1: // there are none to keep full
		return minShortRoots
	}
	return max(shortWords/s.W, minShortRoots)
}

// finish solves all open factors.
func (s *search) finish() {
	shortRoots := s.shortRoots()
	job := progress.Begin(s.Ctx, progress.Splitting, s.splitWork(s.open))
	defer job.End()
	var short []factor
	for len(s.open) > 0 {
		var long [][]factor // one in each task
		for i, g := range s.open {
			if s.Degree(g.f) <= shortRoots {
				short = append(short, g)
			} else {
				long = append(long, s.open[i:i+1])
			}
		}
		s.open = nil
		s.share(long, func(s *search, task []factor) {
			s.takeStep(task[0])
			job.Add(s.splitWork(task) - s.splitWork(s.open))
		})
	}
	// A bundle ends with the factor that takes it over the limit, so a limit somewhat
	// below the size of the longest short factor makes bundles of about that size.
	limit := shortRoots * s.W * 2 / 3
	s.share(bundle(short, limit), func(s *search, task []factor) {
		s.solveLeaves(task)
		job.Add(s.splitWork(task))
	})
}

// takeStep solves or splits one factor, with at most one exponentiation unless that splits nothing.
func (s *search) takeStep(g factor) {
	s.keepsSpentOpen = true
	s.splitAlone(g)
	s.keepsSpentOpen = false
	s.Settle(g.f)
}

// splitWork returns the steps of progress that these factors have before them.
func (s *search) splitWork(gs []factor) (steps int64) {
	for _, g := range gs {
		steps += progress.SplitWork(s.Degree(g.f))
	}
	return steps
}

// bundle cuts a list of factors into runs, each as short as it can be with more than
// this many words. The last may have fewer.
func bundle(gs []factor, words int) (bundles [][]factor) {
	start, size := 0, 0
	for i, g := range gs {
		size += len(g.f)
		if size > words || i == len(gs)-1 {
			bundles = append(bundles, gs[start:i+1])
			start, size = i+1, 0
		}
	}
	return bundles
}

// share calls do for each task, with a search of its own, and gathers the roots and
// the open factors of those searches in order.
func (s *search) share(tasks [][]factor, do func(s *search, task []factor)) {
	switch len(tasks) {
	case 0:
		return
	case 1:
		do(s, tasks[0])
		return
	}
	words := 0
	for _, task := range tasks {
		for _, g := range task {
			words += len(g.f)
		}
	}
	parts := make([]search, len(tasks))
	s.Each(len(tasks), words, func(r *dense.Ring, i int) {
		parts[i] = newSearch(r, s.facts)
		parts[i].keepsOwners = s.keepsOwners
		do(&parts[i], tasks[i])
	})
	for _, part := range parts {
		s.roots = append(s.roots, part.roots...)
		s.owners = append(s.owners, part.owners...)
		s.open = append(s.open, part.open...)
	}
}
