package prime

import "example.com/ffroots/internal/field"

// portableLanes returns the fastest lanes that need no assembly.
func (k *word) portableLanes() field.Lanes {
	if k.p > 2 && k.p < 1<<maxFloatLaneBits {
		return floatLanes{floatBlocks{k}}
	}
	return wordLanes{k}
}

// wordLanes is a single lane. It still pays, since a program has no calls in it.
type wordLanes struct{ k *word }

func (wordLanes) Count() int           { return 1 }
func (wordLanes) Words() int           { return 1 }
func (wordLanes) Pack(z, x []uint64)   { copy(z, x) }
func (wordLanes) Unpack(z, x []uint64) { copy(z, x) }

func (l wordLanes) Execute(arena []uint64, program []field.Run) {
	var s2, s1, s0 uint64
	for _, run := range program {
		s2, s1, s0 = accumulate(s2, s1, s0, arena[run.Y:run.Y+run.Terms], arena, int(run.X), -1)
		if run.Z >= 0 {
			arena[run.Z] = l.k.reduceSum(s2, s1, s0)
			s2, s1, s0 = 0, 0, 0
		}
	}
}
