package split_test

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"testing"

	"example.com/ffroots/fp"
	"example.com/ffroots/poly"
	"example.com/ffroots/roots"
)

// Which root roots.One reaches is a released answer in every field, extensions too: the tools
// print it, and their output is permanent. So a faster path may serve One only if it reaches
// the same root, and these digests must never be changed to fit the code. They come from the
// release, commit 0029e91. They pin the order of the search, and the constants that are called fixed.
var releasedDigests = []struct{ field, digest string }{
	{"101", "d2463662e005312e"},
	{"4373", "fb32ee38c83dfec1"},
	{"119*2^23+1", "1e4ae7aca25a9654"},
	{"8193*2^17+1", "8d84a109123a51ed"},
	{"2^30-1385", "dee9ea3f21fd4d71"},
	{"2^61-1", "67f9bf1c82455049"},
	{"2^64-2^32+1", "8fef27871ec814c4"},
	{"2^127-1", "cd398b923c115bde"},
	{"2^32", "4ced87f59ae240a1"},
	{"3^7", "73acae19e501b0c2"},
	{"13^3", "21bd826602ca1237"},
	{"17^3", "cd594fa3e612c8e8"},
	{"101^2", "281f3695b3fba9d3"},
	{"65537^2", "ee39e2dad16c7fc4"},
}

// These are for long polynomials with few roots, where p - 1 is smooth. They come from commit 6e8150c.
var releasedDigestsOfFew = []struct {
	field  string
	degree int
	digest string
}{
	{"2^64-2^32+1", 9000, "e7bc935230dd4739"},
	{"2*3^30+1", 1000, "d68b96f0e7dc0785"},
	{"2^31-1", 2000, "2682050256df098b"},
	{"2^31-2^24+1", 5000, "90be9591def5985a"},
}

func TestOneReachesTheReleasedRootAmongFew(t *testing.T) {
	if testing.Short() {
		t.Skip("long polynomials")
	}
	for _, c := range releasedDigestsOfFew {
		k, err := fp.Parse(c.field)
		if err != nil {
			t.Fatal(err)
		}
		src := rand.NewPCG(1, 2)
		random := func(n int) []fp.Elem {
			elems := make([]fp.Elem, n)
			for i := range elems {
				elems[i] = k.Random(src)
			}
			return elems
		}
		digest := sha256.New()
		for _, planted := range []int{2, 7, 20} {
			root, err := roots.One(t.Context(), poly.New(k, random(c.degree)).Mul(poly.FromRoots(k, random(planted))))
			if err != nil {
				t.Fatal(err)
			}
			fmt.Fprintln(digest, root.Index())
		}
		if got := fmt.Sprintf("%.8x", digest.Sum(nil)); got != c.digest {
			t.Errorf("field %s has the digest %s", c.field, got)
		}
	}
}

func TestOneReachesTheReleasedRoot(t *testing.T) {
	for _, c := range releasedDigests {
		k, err := fp.Parse(c.field)
		if err != nil {
			t.Fatal(err)
		}
		src := rand.NewPCG(1, 2)
		digest := sha256.New()
		for _, n := range []int{2, 3, 4, 5, 6, 7, 8, 9, 12, 13, 14, 16, 23, 24, 30, 40, 50, 127, 128, 200} {
			planted := make([]fp.Elem, n)
			for i := range planted {
				planted[i] = k.Random(src)
			}
			root, err := roots.One(t.Context(), poly.FromRoots(k, planted))
			if err != nil {
				t.Fatal(err)
			}
			fmt.Fprintln(digest, root.Index())
		}
		if got := fmt.Sprintf("%.8x", digest.Sum(nil)); got != c.digest {
			t.Errorf("field %s has the digest %s", c.field, got)
		}
	}
}
