package arm64

import "example.com/ffroots/internal/kernel/asmgen/asm"

// These are the kernels of small.shuffled. They take elements in blocks, one for each byte of a vector.

func init() {
	register("internal/field/small/asm_shuffle", func(f *file) {
		kernel := func(name, params string, body func(shuffler)) {
			f.Function(asm.Func{Name: name, Params: params + ", nibbles int", Vectors: neon}, func() {
				f.load("nibbles", "R0")
				f.dispatch("R0", 2, 4, func(nibbles int) { body(newShuffler(f, nibbles)) })
			})
		}
		const words = "z, x []uint64, stride int, c []uint64, products *uint64"
		kernel("combineWords", words, func(s shuffler) { s.combineWords(false) })
		kernel("addCombinedWords", words, func(s shuffler) { s.combineWords(true) })
		kernel("splitNibbles", "planes *uint64, pitch int, x []uint64", shuffler.splitNibbles)
		kernel("combinePlanes", "z []uint64, planes *uint64, start, pitch, step int, c []uint64, products *uint64", shuffler.combinePlanes)
	})
}

const (
	shuffleBlock = vectorBytes
	panelBlocks  = 4 // in the longest z of combinePlanes

	shuffleResult, shuffleLeft    = "R0", "R1" // the second counts the elements of the first
	shuffleOperand, shuffleStep   = "R2", "R3" // the second is the bytes from one term to the next
	shuffleFactor, shuffleTerms   = "R4", "R5"
	shuffleProducts, shufflePitch = "R6", "R7"
	shuffleRegisters              = 8
)

// shuffler writes the parts of a kernel for elements of so many nibbles.
type shuffler struct {
	*file
	general
	nibbles, bytes  int
	lowNibble, zero string
}

func newShuffler(f *file, nibbles int) shuffler {
	s := shuffler{f, allGeneral()[shuffleRegisters:], nibbles, (nibbles + 1) / 2, f.fresh(b16, "VMOVI", "$15"), f.Vector()}
	f.clear(s.zero)
	return s
}

// eachBlock runs body on each whole block, and then on a partial one.
func (s shuffler) eachBlock(body func(isPartial bool)) {
	loop := s.NewLabel("block")
	s.Place(loop)
	s.Op("CMP", imm(shuffleBlock), shuffleLeft)
	s.unless(func() {
		s.Scope(func() { body(false) })
		s.Op("SUB", imm(shuffleBlock), shuffleLeft)
		s.Op("B", loop)
	}, "BLT")
	s.unless(func() { body(true) }, "CBZ", shuffleLeft)
}

// eachPairLeft calls move for each pair of words of a partial block. It gets the instruction that
// moves the first word only, and then, if the second is there, the one that moves both.
func (s shuffler) eachPairLeft(move func(instruction string, i int)) {
	done := s.NewLabel("moved")
	for i := range shuffleBlock / 2 {
		s.Op("CMP", imm(2*i+1), shuffleLeft)
		s.Op("BLT", done)
		move("FMOVD", i)
		s.Op("BEQ", done)
		move("FMOVQ", i)
	}
	s.Place(done)
}

// loadBlock returns its words, with zeros after those of a partial one.
func (s shuffler) loadBlock(pointer string, isPartial bool) batch {
	if !isPartial {
		return s.loadBatch(pointer, shuffleBlock/2)
	}
	words := s.vectors(shuffleBlock / 2)
	s.clear(words...)
	s.eachPairLeft(func(instruction string, i int) { s.Op(instruction, at(i*vectorBytes, pointer), float(words[i])) })
	return words
}

// planes returns those of the block of the operand.
func (s shuffler) planes(isPartial bool) (planes batch) {
	x := s.loadBlock(shuffleOperand, isPartial)
	for _, arrange := range []func(string) string{s4, h8} {
		for i := range len(x) / 2 {
			s.lanewise(arrange, "VUZP1", x[2*i+1], x[2*i], x[i])
		}
		s.freeBatch(x[len(x)/2:])
		x = x[:len(x)/2]
	}
	for _, unzip := range []string{"VUZP1", "VUZP2"}[:s.bytes] {
		bytes := s.fresh(b16, unzip, x[1], x[0])
		if len(planes)+1 == s.nibbles {
			return append(planes, bytes)
		}
		planes = append(planes, s.fresh(b16, "VAND", s.lowNibble, bytes), bytes)
		s.lanewise(b16, "VUSHR", "$4", bytes, bytes)
	}
	return planes
}

// storeSums writes or adds a block to the result, which moves on. It has a vector for each byte.
func (s shuffler) storeSums(sums batch, add, isPartial bool) {
	words, upper := sums[:1], s.zero
	if s.bytes == 2 {
		upper = sums[1]
	}
	for _, arrange := range []func(string) string{b16, h8, s4} {
		var wider batch
		for _, v := range words {
			wider = append(wider, s.fresh(arrange, "VZIP1", upper, v), v)
			s.lanewise(arrange, "VZIP2", upper, v, v)
		}
		words, upper = wider, s.zero
	}
	if add {
		s.forBatch(b16, "VEOR", s.loadBlock(shuffleResult, isPartial), words, words)
	}
	if isPartial {
		s.eachPairLeft(func(instruction string, i int) { s.Op(instruction, float(words[i]), at(i*vectorBytes, shuffleResult)) })
		return
	}
	s.storeVectors(0, shuffleResult, words...)
	s.advance(imm(8*shuffleBlock), shuffleResult)
}

// sumTerms returns the sums of so many blocks over all factors. At each term, planes gives
// the function that returns the nibbles of those blocks, in order.
func (s shuffler) sumTerms(blocks int, planes func() func(nibble int) batch) (sums []batch) {
	const narrowEntryLog, wideEntryLog = 5, 7
	for range s.bytes {
		sums = append(sums, s.vectors(blocks))
		s.clear(sums[len(sums)-1]...)
	}
	entries := s.takeMany(s.bytes)
	s.load("products", shuffleProducts, "c_base", shuffleFactor, "c_len", shuffleTerms)
	s.Scope(func() {
		s.countDown(shuffleTerms, func() {
			for i, entry := range entries {
				s.Op("MOVBU", at(i, shuffleFactor), entry)
				s.Op("ADD", shifted(entry, []int{narrowEntryLog, wideEntryLog}[s.bytes-1]), shuffleProducts, entry)
			}
			plane := planes()
			for nibble := range s.nibbles {
				indices := plane(nibble)
				for b, sum := range sums {
					offset := (nibble*s.bytes + b) * vectorBytes
					table := s.loadVector(offset, entries[0])
					if s.bytes == 2 {
						upper := s.loadVector(256<<wideEntryLog+offset, entries[1])
						s.lanewise(b16, "VEOR", upper, table, table)
						s.Free(upper)
					}
					products := s.freshBatch(b16, "VTBL", indices, batch{list(b16(table))})
					s.forBatch(b16, "VEOR", products, sum, sum)
					s.freeBatch(products, batch{table})
				}
				s.freeBatch(indices)
			}
			s.advance("$8", shuffleFactor)
			s.advance(shuffleStep, shuffleOperand)
		})
	})
	return sums
}

// bytesOf returns the sums of one block.
func bytesOf(sums []batch, block int) (bytes batch) {
	for _, sum := range sums {
		bytes = append(bytes, sum[block])
	}
	return bytes
}

func (s shuffler) combineWords(add bool) {
	x := s.take()
	s.load("z_base", shuffleResult, "z_len", shuffleLeft, "x_base", x, "stride", shuffleStep)
	s.Op("LSL", "$3", shuffleStep)
	s.eachBlock(func(isPartial bool) {
		s.Op("MOVD", x, shuffleOperand)
		sums := s.sumTerms(1, func() func(int) batch {
			planes := s.planes(isPartial)
			return func(nibble int) batch { return planes[nibble:][:1] }
		})
		s.storeSums(bytesOf(sums, 0), add, isPartial)
		s.advance(imm(8*shuffleBlock), x)
	})
}

// splitNibbles fills each plane with zeros to the end of a block.
func (s shuffler) splitNibbles() {
	s.load("planes", shuffleResult, "pitch", shufflePitch, "x_base", shuffleOperand, "x_len", shuffleLeft)
	target := s.take()
	s.eachBlock(func(isPartial bool) {
		s.Op("MOVD", shuffleResult, target)
		for _, plane := range s.planes(isPartial) {
			s.storeVectors(0, target, plane)
			s.advance(shufflePitch, target)
		}
		s.advance(imm(8*shuffleBlock), shuffleOperand)
		s.advance(imm(shuffleBlock), shuffleResult)
	})
}

func (s shuffler) combinePlanes() {
	t := s.take()
	s.load("z_base", shuffleResult, "z_len", shuffleLeft, "planes", shuffleOperand, "start", t, "pitch", shufflePitch, "step", shuffleStep)
	s.advance(t, shuffleOperand)
	s.Op("ADD", imm(shuffleBlock-1), shuffleLeft, t)
	s.Op("LSR", "$4", t)
	s.dispatch(t, 1, panelBlocks, func(blocks int) {
		sums := s.sumTerms(blocks, func() func(int) batch {
			s.Op("MOVD", shuffleOperand, t)
			return func(int) batch {
				plane := s.loadBatch(t, blocks)
				s.advance(shufflePitch, t)
				return plane
			}
		})
		s.Op("SUB", imm((blocks-1)*shuffleBlock), shuffleLeft)
		for block := range blocks {
			s.Scope(func() { s.storeSums(bytesOf(sums, block), false, block == blocks-1) })
		}
	})
}
