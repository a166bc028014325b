package main

import (
	"fmt"
	"strings"
	"testing"
)

// emulatorLog writes what the emulator does for blocks that it runs in this order. Each is a
// function's name and an instruction, with ! before it if another thread runs it.
func emulatorLog(blocks ...string) string {
	var log strings.Builder
	addresses := map[string]int{}
	for _, b := range blocks {
		b, elsewhere := strings.CutPrefix(b, "!")
		function, instruction, _ := strings.Cut(b, " ")
		if addresses[b] == 0 {
			addresses[b] = 4 * (len(addresses) + 1)
			fmt.Fprintf(&log, "----------------\nIN: %s\n0x%08x:  00000000  %s\n\n", function, addresses[b], instruction)
		}
		thread := 0
		if elsewhere {
			thread = 1
		}
		fmt.Fprintf(&log, "Trace %d: 0x7f00 [0000/%016x/0001/0200] %s\n", thread, addresses[b], function)
	}
	return log.String()
}

func TestTraceHasTheCallAlone(t *testing.T) {
	calls, err := readLog(strings.NewReader(emulatorLog(
		"main.run bl #0x40", "main.measured blr x1",
		"f b.ls #0x80", "f bl #0x90", "runtime.morestack_noctxt.abi0 bl #0xa0", "runtime.schedule ret", "f b #0x70",
		"f b.ls #0x80", "!runtime.sysmon ret", "f bl #0xb0", "g add x0, x0, #1", "g ret", "f ret",
		"main.measured ret", "main.run sub x0, x0, #1",
	)))
	if err != nil || len(calls) != 1 {
		t.Fatalf("got %d calls and the error %v", len(calls), err)
	}
	for pattern, want := range map[string]string{
		"":    "b #0;b.ls #0;b #0;add x0, x0, #1;b #0;b #0;b #0;",
		"^f$": "b.ls #0;b #0;add x0, x0, #1;b #0;b #0;",
		"^g$": "add x0, x0, #1;b #0;",
	} {
		var got string
		for _, b := range calls[0].within(pattern) {
			got += strings.ReplaceAll(b.text, "\n", ";")
		}
		if got != want {
			t.Errorf("within %q: got %q, want %q", pattern, got, want)
		}
	}
}
