package roots

import (
	"math/bits"
	"slices"

	"example.com/ffroots/internal/dense"
)

const (
	// fewValues is the number of words up to which a plain sort is the fastest.
	fewValues = 64
	// fewElements is the number of wider elements up to which comparing them costs less
	// than allocating their indices.
	fewElements = 6
)

// sorted returns the elements of the vector x in the order of their indices. It may destroy x.
func (s search) sorted(x []uint64) []uint64 {
	k, w := s.K, s.W
	switch {
	case len(x) <= w:
		return x
	case w == 1: // a word is its own index
		return s.sortedWords(x)
	case len(x) <= fewElements*w:
		for end := 2 * w; end <= len(x); end += w { // by insertion
			for i := end - w; i > 0 && k.Cmp(x[i-w:i], x[i:i+w]) > 0; i -= w {
				for j := i; j < i+w; j++ {
					x[j-w], x[j] = x[j], x[j-w]
				}
			}
		}
		return x
	}
	return s.sortedByKeys(x)
}

// sortedByKeys is sorted for wide elements. Comparing two may convert both, so it converts each
// only once.
func (s search) sortedByKeys(x []uint64) []uint64 {
	k, w, n := s.K, s.W, s.Len(x)
	indices := make([]uint64, len(x)) // the highest word of each comes first
	used := make([]uint64, w)         // the bits that any of them has
	for i := range n {
		s.Poll()
		index := indices[i*w : (i+1)*w]
		k.IndexWords(index, x[i*w:(i+1)*w])
		slices.Reverse(index)
		for j, word := range index {
			used[j] |= word
		}
	}
	// A key is the leading bits of an index, and then its place. Those seldom tie.
	top := 0
	for top < w-2 && used[top] == 0 {
		top++
	}
	shift, mask := bits.LeadingZeros64(used[top]), uint64(1)<<bits.Len(uint(n))-1
	keys := make([]uint64, n)
	for i := range keys {
		index := indices[i*w+top:]
		keys[i] = (index[0]<<shift|index[1]>>(64-shift))&^mask | uint64(i)
	}
	keys = s.sortedWords(keys)
	at := func(vector []uint64, key uint64) []uint64 { return vector[int(key&mask)*w:][:w] }
	z := make([]uint64, 0, len(x))
	for len(keys) > 0 {
		tied := 1
		for tied < len(keys) && keys[tied]^keys[0] <= mask {
			tied++
		}
		slices.SortFunc(keys[:tied], func(a, b uint64) int {
			s.Poll()
			return slices.Compare(at(indices, a), at(indices, b))
		})
		for _, key := range keys[:tied] {
			z = append(z, at(x, key)...)
		}
		keys = keys[tied:]
	}
	return z
}

// sortedWords is sorted for plain words. For the fastest fields a comparison sort would be
// a tenth of the search, so it first deals the words into buckets by their top bits.
func (s search) sortedWords(x []uint64) []uint64 {
	if len(x) <= fewValues {
		slices.Sort(x)
		return x
	}
	z := make([]uint64, len(x))
	bucketBits := bits.Len(uint(len(x)))
	shift := max(bits.Len64(slices.Max(x))-bucketBits, 0)
	next := make([]int32, 1<<bucketBits+1)
	for _, v := range x {
		next[v>>shift+1]++
	}
	for i := 1; i < len(next); i++ {
		next[i] += next[i-1]
	}
	for _, v := range x {
		z[next[v>>shift]] = v
		next[v>>shift]++
	}
	ends := next[:len(next)-1]
	s.InRanges(len(ends), func(_ *dense.Ring, from, to int) {
		start := int32(0)
		if from > 0 {
			start = ends[from-1]
		}
		for _, end := range ends[from:to] {
			if end-start > 1 {
				slices.Sort(z[start:end])
			}
			start = end
		}
	})
	return z
}
