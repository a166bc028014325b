package prime

// All schoolbook arithmetic on polynomials over a field of one word is sums of products in
// one shape, so that a processor needs one kernel for it. The kernels take a group of
// neighbouring results at once: a term is then one scalar times a run of a vector.

// wordSums is a call of that kernel. It sets z[i] to the sum of
//
//	the coefficient of degree from+i in x y, and
//	c[t] rows[t stride + i], over all t,
//
// with one reduction. Either part may have no terms. z overlaps no operand, and has at
// least a group of elements.
type wordSums struct {
	z []uint64
	// x has field.ShortMargin zeros at each end, which do not count towards its degrees.
	x, y []uint64
	from int
	// square says that y is x without its margins, and that from+len(z) is at most
	// 2 len(y) + 2. A product of two different coefficients can then be taken once.
	square  bool
	rows, c []uint64
	stride  int
}

// sumsKernel names a kernel for wordSums.
type sumsKernel struct {
	holder holder
	group  int // the number of results that it takes at once
}

// holder is where a kernel keeps a sum. The values other than 0 are for assembly.
type holder int

var portableSums = sumsKernel{0, 1}

// sumsGo is the portable kernel.
func (k *word) sumsGo(job *wordSums) {
	x, y, c := job.x, job.y, job.c
	if len(y) > 0 {
		x = withoutMargins(x)
	}
	fitsWord := uint64(min(len(x), len(y))+len(c)) <= k.lazy
	for i := range job.z {
		degree := job.from + i
		first, end := overlap(max(degree, -1), len(y), len(x))
		var middle []uint64 // of a square: the coefficient that meets itself, if there is one
		if job.square {
			middle = y[(first+end)/2 : (first+end+1)/2]
			end = (first + end) / 2
		}
		if fitsWord {
			sum := accumulateWord(0, y[first:end], x, degree-first, -1)
			if job.square {
				sum = accumulateWord(2*sum, middle, middle, 0, 0)
			}
			job.z[i] = k.reduceWord(accumulateWord(sum, c, job.rows, i, job.stride))
			continue
		}
		s2, s1, s0 := accumulate(0, 0, 0, y[first:end], x, degree-first, -1)
		if job.square {
			s2, s1, s0 = s2<<1|s1>>63, s1<<1|s0>>63, s0<<1
			s2, s1, s0 = accumulate(s2, s1, s0, middle, middle, 0, 0)
		}
		job.z[i] = k.reduceSum(accumulate(s2, s1, s0, c, job.rows, i, job.stride))
	}
}
