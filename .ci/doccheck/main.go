// Doccheck runs the commands and programs of README.md and docs/*.md as printed, in a
// fresh copy of the repository and with no network. Run it from the top folder.
//
// The language of a fenced block says what is done with it:
//
//	sh       the block is one script for bash, in which every command must succeed
//	console  each line after "$ " is such a script, and must print the lines below it
//	go       a block with "package main" runs in another module, which imports the library
//	text     if the block before it in its section is sh or go, that must print this
//
// Other blocks are not run. In output, a line "..." stands for any lines. A command
// with "go test", ".ci/run" or "go -C race" is left out: tests are CI's own job, and races, benchmarks,
// fuzzing and calibration take long. The tests that it names must exist, as must those
// that the prose names, and the files and headings that links point to.
package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
)

func main() {
	log.SetFlags(0)
	if err := check(); err != nil {
		log.Fatal(err)
	}
}

func check() error {
	paths, err := filepath.Glob("docs/*.md")
	if err != nil {
		return err
	}
	tests, err := testNames()
	if err != nil {
		return err
	}
	folder, err := os.MkdirTemp("", "doccheck")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	box, err := newSandbox(folder)
	if err != nil {
		return err
	}
	var faults []error
	for _, path := range append([]string{"README.md"}, paths...) {
		p, err := readPage(path)
		if err != nil {
			return err
		}
		faults = append(faults, p.brokenLinks(), p.unknownTests(tests))
		examples := p.examples()
		for _, e := range examples {
			if err := box.run(e); err != nil {
				faults = append(faults, fmt.Errorf("%s:%d: %w", path, e.line, err))
			}
		}
		fmt.Printf("%s: ran %d\n", path, len(examples))
	}
	if err := box.run(installedTool); err != nil {
		faults = append(faults, fmt.Errorf("the installed tool: %w", err))
	}
	return errors.Join(faults...)
}

// installedTool shows that go install gives a tool that needs no file of the repository.
// It comes last, since it removes the copy.
var installedTool = example{code: `
	go install ./examples/roots
	mkdir ../elsewhere
	cp internal/testdata/hilbert-971.* ../elsewhere
	cd ../elsewhere
	rm -r ../ffroots
	"$GOBIN/roots" -field "$(cat hilbert-971.field)" < hilbert-971.poly | diff - hilbert-971.roots`}
