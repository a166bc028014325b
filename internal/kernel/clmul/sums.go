package clmul

// terms describes the sum over t < count of x[xStart + t xTerm] y[yStart + t yTerm].
// Positions are in words, and count is at least 1.
type terms struct {
	x, y           []uint64
	xStart, yStart int
	xTerm, yTerm   int
	count          int
}

// sums is the one shape that all the vector operations take: z[i] is the sum of
// the terms, with xStart moved on by i residues and yStart by i yStep words.
// Each sum is reduced once, however many terms it has.
type sums struct {
	terms
	z     []uint64
	yStep int  // 0 or the width
	add   bool // add to z and do not overwrite it

	square    bool // there is one term, whose factors are equal
	overhangs bool // some terms lie outside x and count as zero, which needs inLanes
}
