package main

import (
	"os"
	"regexp"
	"slices"
	"strings"
)

// page is a Markdown file.
type page struct {
	path     string
	prose    string // all that is outside the blocks
	headings []string
	blocks   []block
}

// block is a fenced block.
type block struct {
	language string
	line     int // of the opening fence
	section  int // the number of headings before it
	lines    []string
}

func readPage(path string) (page, error) {
	text, err := os.ReadFile(path)
	p := page{path: path}
	var open *block
	for i, line := range strings.Split(string(text), "\n") {
		language, fence := strings.CutPrefix(strings.TrimSpace(line), "```")
		switch {
		case fence && open == nil:
			open = &block{language: language, line: i + 1, section: len(p.headings)}
		case fence:
			p.blocks, open = append(p.blocks, *open), nil
		case open != nil:
			open.lines = append(open.lines, line)
		case strings.HasPrefix(line, "#"):
			p.headings = append(p.headings, strings.TrimLeft(line, "# "))
		default:
			p.prose += line + "\n"
		}
	}
	return p, err
}

// example is a script or a Go program.
type example struct {
	line   int
	code   string
	isGo   bool
	output []string // nil if the page does not show it
}

var leftOut = regexp.MustCompile(`\bgo test\b|\.ci/run\b|\bgo -C race\b`)

func (p page) examples() (list []example) {
	for i, b := range p.blocks {
		e := example{line: b.line, code: strings.Join(b.lines, "\n")}
		if next := p.blocks[i+1:]; len(next) > 0 && next[0].language == "text" && next[0].section == b.section {
			e.output = next[0].lines
		}
		switch b.language {
		case "go":
			if e.isGo = true; slices.Contains(b.lines, "package main") {
				list = append(list, e)
			}
		case "sh":
			commands := strings.Split(strings.ReplaceAll(e.code, "\\\n", ""), "\n")
			if commands = slices.DeleteFunc(commands, leftOut.MatchString); len(commands) > 0 {
				e.code = strings.Join(commands, "\n")
				list = append(list, e)
			}
		case "console":
			list = append(list, b.transcript()...)
		}
	}
	return list
}

// transcript splits a console block at its prompts.
func (b block) transcript() (list []example) {
	for i, line := range b.lines {
		if command, prompt := strings.CutPrefix(line, "$ "); prompt || i == 0 {
			list = append(list, example{line: b.line + 1 + i, code: command, output: []string{}})
		} else {
			last := &list[len(list)-1]
			last.output = append(last.output, line)
		}
	}
	return slices.DeleteFunc(list, func(e example) bool { return leftOut.MatchString(e.code) })
}
