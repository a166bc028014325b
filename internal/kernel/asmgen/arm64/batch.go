package arm64

import "slices"

// batch is a register for each of several independent computations, whose instructions take
// turns. If it is shorter than the batch of their results, its members serve in turn.
type batch []string

// as gives every member an arrangement.
func (b batch) as(arrange func(string) string) (arranged batch) {
	for _, v := range b {
		arranged = append(arranged, arrange(v))
	}
	return arranged
}

// forBatch is lanewise for every member of the last operand.
func (f *file) forBatch(arrange func(string) string, name string, operands ...batch) {
	for i := range operands[len(operands)-1] {
		var members []string
		for _, operand := range operands {
			members = append(members, operand[i%len(operand)])
		}
		f.lanewise(arrange, name, members...)
	}
}

// freshBatch is forBatch into registers from the pool, as many as the largest operand has members.
func (f *file) freshBatch(arrange func(string) string, name string, operands ...batch) batch {
	z := batch(f.vectors(len(slices.MaxFunc(operands, func(a, b batch) int { return len(a) - len(b) }))))
	f.forBatch(arrange, name, append(slices.Clip(operands), z)...)
	return z
}

func (f *file) freeBatch(batches ...batch) { f.Free(slices.Concat(batches...)...) }

// loadBatch returns n vectors from the pointer on.
func (f *file) loadBatch(pointer string, n int) batch {
	x := f.vectors(n)
	f.loadVectors(0, pointer, x...)
	return x
}
