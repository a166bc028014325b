package arm64

import (
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

// samples returns each instruction of the table in several arrangements.
func samples() (lines []string) {
	for name, e := range encodings {
		var operands []string
		switch {
		case name == "VFNEG" || name == "VCMLT" || strings.Contains(name, "RINT") || strings.Contains(name, "CVT"):
			operands = []string{"V21.D2 V10.D2", "V1.S4 V30.S4"}
		case e.form == floats:
			operands = []string{"V31.D2 V21.D2 V10.D2", "V17.S[3] V1.S4 V30.S4", "V2.D[1] V1.D2 V30.D2"}
		case strings.HasSuffix(name, "L2"):
			operands = []string{"V31.S4 V21.S4 V10.D2", "V17.S[1] V1.S4 V30.D2", "V15.H[5] V1.H8 V30.S4"}
		case strings.HasPrefix(name, "VUM") || strings.HasPrefix(name, "VSM"):
			operands = []string{"V31.S2 V21.S2 V10.D2", "V17.S[2] V1.S2 V30.D2", "V15.H[3] V1.H4 V30.S4"}
		case name == "VUADDLP":
			operands = []string{"V21.S4 V10.D2"}
		case e.form == integers:
			operands = []string{"V31.S4 V21.S4 V10.S4", "V3.H4 V2.H4 V1.H4", "V17.S[3] V1.S2 V30.S2", "V9.H[6] V1.H8 V30.H8"}
		case e.form == narrow:
			operands = []string{"V21.D2 V10.S2", "V1.S4 V30.H4"}
		case name == "VSHRN":
			operands = []string{"$32 V21.D2 V10.S2", "$3 V1.S4 V30.H4"}
		default:
			operands = []string{"$63 V21.D2 V10.D2", "$1 V1.S4 V30.S4"}
		}
		for _, list := range operands {
			if e.byLane != 0 || !strings.Contains(list, "[") {
				lines = append(lines, spellAsWord(name, strings.Fields(list)))
			}
		}
	}
	return lines
}

func TestEveryWordIsWhatItsCommentSays(t *testing.T) {
	if _, err := exec.LookPath("llvm-mc"); err != nil {
		t.Skip("llvm-mc is not installed")
	}
	texts := samples()
	for _, text := range asm.Generate(Sources()) {
		texts = append(texts, text)
	}
	words := regexp.MustCompile(`WORD \$0x(\w+) // (.*)`).FindAllStringSubmatch(strings.Join(texts, "\n"), -1)
	var source, complaints strings.Builder
	for _, word := range words {
		fmt.Fprintln(&source, word[2])
	}
	assembler := exec.Command("llvm-mc", "-triple=aarch64", "-show-encoding")
	assembler.Stdin, assembler.Stderr = strings.NewReader(source.String()), &complaints
	listing, err := assembler.Output()
	if err != nil {
		t.Fatalf("llvm-mc: %v\n%s", err, &complaints)
	}
	encoded := regexp.MustCompile(`encoding: \[0x(..),0x(..),0x(..),0x(..)\]`).FindAllStringSubmatch(string(listing), -1)
	if len(encoded) != len(words) || len(words) < len(encodings) {
		t.Fatalf("llvm-mc encoded %d of %d instructions", len(encoded), len(words))
	}
	for i, bytes := range encoded {
		if want := bytes[4] + bytes[3] + bytes[2] + bytes[1]; words[i][1] != want {
			t.Errorf("%s is %s, want %s", words[i][2], words[i][1], want)
		}
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for instruction, want := range map[string]string{
		"ADD R18 R1":                "ADD R18, R1 uses a reserved register",
		"MOVD 8(R28) R1":            "MOVD 8(R28), R1 uses a reserved register",
		"VFADD V1 V2.D2 V3.D2":      "V1 is not a vector with an arrangement",
		"VFADD V1.D[0] V2.D2 V3.D2": "fadd v3.2d, v2.2d, v1.d[0] cannot be encoded",
		"VMUL V16.H[0] V2.H8 V3.H8": "v16.h[0] cannot be encoded",
	} {
		t.Run(instruction, func(t *testing.T) {
			defer func() {
				if got := fmt.Sprint(recover()); got != want {
					t.Errorf("got the panic %q, want %q", got, want)
				}
			}()
			parts := strings.Fields(instruction)
			architecture{}.Spell(parts[0], parts[1:])
		})
	}
}
