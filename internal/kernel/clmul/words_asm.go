//go:build (amd64 || arm64) && !purego

package clmul

// These methods have a kernel of the same name on each architecture.

// shortWords is the length up to which a plain loop is done before a kernel has started.
const shortWords = 3

// Xor has the contract of xorGo.
func (k Kernels) Xor(z, x, y []uint64) {
	if k.Portable() || len(z) <= shortWords {
		xorGo(z, x, y)
		return
	}
	xorWords(&z[0], &x[:len(z)][0], &y[:len(z)][0], len(z))
}

// Halves has the contract of halvesGo.
func (k Kernels) Halves(z, x, y []uint64) {
	if k.Portable() {
		halvesGo(z, x, y)
		return
	}
	addHalves(&z[0], &x[0], &y[0], len(z)/2, len(x)-len(z)/2)
}

// Fold has the contract of foldGo.
func (k Kernels) Fold(z, middle []uint64) {
	if k.Portable() {
		foldGo(z, middle)
		return
	}
	h := len(middle) / 2
	foldMiddle(&z[0], &middle[0], h, len(z)-3*h)
}

// Square has the contract of squareGo.
func (k Kernels) Square(z, x []uint64) {
	if k.Portable() || len(x) == 0 {
		squareGo(z, x)
		return
	}
	squareWords(&z[:2*len(x)][0], &x[0], len(x))
}

// AddRow has the contract of addRowGo.
func (k Kernels) AddRow(z, x []uint64, c uint64) {
	if k.Portable() || len(x) == 0 {
		addRowGo(z, x, c)
		return
	}
	addRow(&z[:len(x)+1][0], &x[0], len(x), c)
}

func (k Kernels) funnel(z, x []uint64, down uint) {
	if k.Portable() || len(z) <= shortWords {
		funnelGo(z, x, down)
		return
	}
	funnelWords(&z[0], &x[:len(z)+1][0], len(z), uint64(down))
}
