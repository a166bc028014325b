package main

import (
	"encoding/xml"
	"fmt"
	"image/png"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/ffroots/curves"
	"example.com/ffroots/fp"
)

func TestOutput(t *testing.T) {
	for _, test := range []struct{ args, curve, want string }{
		{"-field 1019", "y^2 = x^3 - x", "1019\n"},
		{"-field 1019 -shard 0/20", "y^2 = x^3 - x", "46\n"},
		{"-field 1019 -table", "x^2 = y^3 - y", "0\t340\n1\t508\n2\t2\n3\t169\nvertical\t0\n"},
		{"-field 4:a^2+a+1 -list", "x*y = 1", "1\t1\na\ta + 1\na + 1\ta\n"},
		{"-field 7 -factor", "x^2*(x^2 + y^2)", "x\t2\tabsolutely irreducible\ny^2 + x^2\t1\tirreducible\n"},
		{"-field 2^61-1 -sample 2", "(x - 3)^2 + y^2", "3\t0\n3\t0\n"},
		{"-field 2^61-1 -estimate 0.1", "y = x^5", "2305843009213693951\n"},
		{"-field 2^61-1", "x^2 + 3*y^2 = 1", "2305843009213693950\n"},
		{"-field 2^61-1 -projective", "x^2 + 3*y^2 = 1", "2305843009213693952\n"},
		{"-field 2^61-1 -projective -estimate 0.1", "y*z^4 = x^5", "2305843009213693952\n"},
		{"-field 2^3:a^3+a+1 -projective", "x^3*y + y^3*z + z^3*x", "24\n"},
		{"-field 2 -projective -list", "x*z", "0\t0\t1\n0\t1\t1\n0\t1\t0\n1\t1\t0\n1\t0\t0\n"},
		{"-field 3 -projective -list -shard 0/2", "y*z = x^2", "0\t0\t1\n"},
		{"-field 3 -projective -list -shard 1/2", "y*z = x^2", "1\t1\t1\n2\t1\t1\n0\t1\t0\n"},
		{"-field 3 -projective -shard 0/2", "y*z = x^2", "1\n"},
		{"-field 3 -projective -shard 1/2", "y*z = x^2", "3\n"},
		{"-field 13 -meet -x*y+2", "x^2 + y^2 = 5", "1\t2\n2\t1\n11\t12\n12\t11\n"},
		{"-field 13 -meet y=x+1", "y = x", ""},
		{"-field 13 -meet y=x+1 -projective", "y = x", "1\t1\t0\n"},
		{"-field 2^127-1 -singular", "(y - 3)^2 = (x - 3)^2*(x + 1)*x^3", "0\t3\n3\t3\n"},
		{"-field 2^127-1 -singular -projective", "y = x^3", "0\t1\t0\n"},
	} {
		if stdout, stderr, status := program.Capture(test.curve, strings.Fields(test.args)...); stdout != test.want || stderr != "" || status != 0 {
			t.Errorf("%s: %q, %q, status %d", test.args, stdout, stderr, status)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, test := range []struct {
		args, cause string
		status      int
	}{
		{"-field 13 x-x", "zero", 1},
		{"-field 13 x+y+z", "-projective", 1},
		{"-field 13 -factor x+y+z", "-factor takes the affine part", 1},
		{"-field 13 -projective x+y+z^2", "not homogeneous", 1},
		{"-field 2^61-1 y^2-x^5-x-1", "-estimate", 1},
		{"-field 2^61-1 -projective x^3*y+y^3*z+z^3*x", "-estimate", 1},
		{"-field 2^61-1 -shard 0/2 y^2-x", "drop -shard", 1},
		{"-field 13 -meet x+ y", "-meet: ", 1},
		{"-field 13 -meet x+ -projective y", "-meet: ", 1},
		{"-field 13 -meet x*y x*(x+y)", "both curves have the factor x;", 1},
		{"-field 13 -singular x*(x+y)^2", "y + x is repeated", 1},
		{"-field 13 -meet x -meet y x+y", "only two curves", 2},
		{"-field 13 -meet x -singular y", "not both", 2},
		{"-field 13 -meet x -shard 0/2 y", "not both", 2},
		{"-field 13 -projective -table y", "not both", 2},
		{"-field 13 -projective -picture p.svg y", "not both", 2},
		{"-field 2^61-1 -picture p.svg y^2-x", "-sample", 1},
		{"-field 13 -estimate 2 y-x", "epsilon", 1},
		{"-field 13 -estimate 0.1 -delta 0 y-x", "delta", 1},
		{"-field 3 -sample 1 y^2+1", "no point", 1},
		{"-field 13 -shard 4/4 y-x", "I/N", 2},
		{"-field 13 -list -table y-x", "not both", 2},
		{"-field 13 -factor -shard 0/2 y-x", "not both", 2},
		{"-field 13 -picture p.gif y-x", ".svg or .png", 2},
	} {
		if stdout, stderr, status := program.Capture("", strings.Fields(test.args)...); stdout != "" || !strings.Contains(stderr, test.cause) || status != test.status {
			t.Errorf("%s: %q, %q, status %d", test.args, stdout, stderr, status)
		}
	}
}

// draw returns a picture of the points (0, 0), (1, 1) and (2, 1).
func draw(t *testing.T, name string) *os.File {
	path := filepath.Join(t.TempDir(), name)
	_, stderr, _ := program.Capture("", "-field", "3", "-picture", path, "y = x^2")
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err, stderr)
	}
	t.Cleanup(func() { file.Close() })
	return file
}

func TestSVG(t *testing.T) {
	var picture struct {
		Circles []struct {
			X string `xml:"cx,attr"`
			Y string `xml:"cy,attr"`
		} `xml:"circle"`
	}
	err := xml.NewDecoder(draw(t, "p.svg")).Decode(&picture)
	if got := fmt.Sprint(picture.Circles); err != nil || got != "[{1.5 1.5} {2.5 1.5} {0.5 2.5}]" {
		t.Error(got, err)
	}
}

func TestPNG(t *testing.T) {
	picture, err := png.Decode(draw(t, "p.png"))
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range "....###.." {
		red, _, _, _ := picture.At(i%3*341+170, i/3*341+170).RGBA()
		if (red == 0) != (want == '#') {
			t.Errorf("cell %d is wrong", i)
		}
	}
}

// The tool prints what the library gives with the source of the seed, and with that delta.
func TestSeedAndDelta(t *testing.T) {
	const spec, text = "1000003", "y^2 = x^3 + 7"
	k, err := fp.Parse(spec)
	if err != nil {
		t.Fatal(err)
	}
	c, err := curves.Parse(k, text)
	if err != nil {
		t.Fatal(err)
	}
	for _, seed := range []uint64{0, 2, 1<<64 - 1} {
		source := rand.NewPCG(seed, 0)
		first, _ := c.RandomPoint(t.Context(), source)
		second, _ := c.RandomPoint(t.Context(), source)
		count, _, _ := curves.Sampler{Delta: 1e-4, Source: rand.NewPCG(seed, 0)}.Count(t.Context(), c, 0.3)
		for flags, want := range map[string]string{
			"-sample 2":                 fmt.Sprintf("%v\t%v\n%v\t%v\n", first.X, first.Y, second.X, second.Y),
			"-estimate 0.3 -delta 1e-4": fmt.Sprintln(count),
		} {
			args := append(strings.Fields(flags), "-field", spec, "-seed", fmt.Sprint(seed))
			if stdout, stderr, _ := program.Capture(text, args...); stdout != want {
				t.Errorf("%v: %q, %q; want %q", args, stdout, stderr, want)
			}
		}
	}
}
