//go:build (amd64 || arm64) && !purego

package small

// The methods of this file are field.Short by shuffles. Each leaves the lowest degrees to
// logarithms. The table of a modulus holds the planes of x^n, ..., x^(2n-1), panel by panel.

// planeWords is the size of the planes of a square matrix.
func (k *shuffled) planeWords(n int) int { return (n + panel - 1) / panel * k.panelWords(n) }

// TableWords has room for the planes, and then for the rows as words, or for a product.
func (k *shuffled) TableWords(n int) int {
	if k.isShort(2 * n) {
		return k.tables.TableWords(n)
	}
	return k.planeWords(n) + n*n
}

func (k *shuffled) Tabulate(table, f []uint64) {
	n := len(f) - 1
	if k.isShort(2 * n) {
		k.tables.Tabulate(table, f)
		return
	}
	rows := table[k.planeWords(n):]
	powersOfX(k, rows, f)
	for i := 0; i < n; i += panel {
		k.splitPanel(table[i/panel*k.panelWords(n):], rows[i:], n, n, min(panel, n-i))
	}
}

func (k *shuffled) MulMod(z, x, y, table []uint64, shift int) {
	n := len(coeffs(z))
	if k.isShort(2 * n) {
		k.tables.MulMod(z, x, y, table, shift)
		return
	}
	z = coeffs(z)
	product := table[k.planeWords(n):][:2*n-1+shift]
	product[0] = 0
	k.Convolve(product[shift:], coeffs(x), coeffs(y), 0)
	for i := 0; i < n; i += panel {
		k.combinePanel(z[i:min(i+panel, n)], table[i/panel*k.panelWords(n):], product[n:])
	}
	k.Add(z, z, product)
}

func (k *shuffled) Divide(a, b []uint64) {
	n := len(b) - 1
	for top := len(a) - 1; top >= n; top-- {
		k.AddMul(a[top-n:top], b, a[top:top+1])
	}
}

func (k *shuffled) Cancel(a, b []uint64) []uint64 {
	if k.isShort(len(b) / 2) {
		return k.tables.Cancel(a, b)
	}
	rest, low, high := k.quotient(a, b)
	z := rest[len(rest)-len(b)+1:]
	z[0] ^= k.MulWord(low, b[0])
	factors := [2]uint64{high, low}
	addCombinedWords(z[1:], b, 1, factors[:], &k.products[0], k.nibbles)
	return rest
}
