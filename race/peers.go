package main

import (
	"cmp"
	"context"
	"embed"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

//go:embed peers
var drivers embed.FS

// library is a peer that a driver in C++ is linked against.
type library struct {
	name, source string
	header       string // shows that the library is installed
	links        []string
}

var libraries = []library{
	{"NTL", "ntl.cpp", "NTL/version.h", []string{"-lntl", "-lgmp", "-pthread"}},
	{"FLINT", "flint.cpp", "flint/flint.h", []string{"-lflint", "-lgmp"}},
}

var (
	errNotInstalled = errors.New("not installed")
	errNoPeers      = errors.New("no peer is installed; on Debian: apt-get install g++ libflint-dev libntl-dev pari-gp pari-seadata")
)

// installedPeers builds the drivers in folder. It says which peers it leaves out.
func installedPeers(ctx context.Context, folder string) (peers []runner, err error) {
	if err := os.CopyFS(folder, drivers); err != nil {
		return nil, err
	}
	folder = filepath.Join(folder, "peers")
	for _, find := range []func(context.Context, string) (runner, error){libraries[0].build, libraries[1].build, findGP} {
		peer, err := find(ctx, folder)
		switch {
		case errors.Is(err, errNotInstalled):
			log.Printf("%s is left out: %v", peer.name, err)
		case err != nil:
			return nil, fmt.Errorf("%s: %w", peer.name, err)
		default:
			peers = append(peers, peer)
		}
	}
	if len(peers) == 0 {
		return nil, errNoPeers
	}
	return peers, nil
}

func (l library) build(ctx context.Context, folder string) (runner, error) {
	program := filepath.Join(folder, l.name+".exe")
	peer := runner{name: l.name, command: []string{program}}
	compiler, flags := cmp.Or(os.Getenv("CXX"), "c++"), []string{"-std=c++17", "-O2"}
	links := l.links
	if prefix := os.Getenv(l.name + "_PREFIX"); prefix != "" {
		// Without this check the compiler would fall back on the system's copy, which may be far slower.
		if _, err := os.Stat(filepath.Join(prefix, "include", l.header)); err != nil {
			return peer, fmt.Errorf("%s_PREFIX names no installation: %w", l.name, err)
		}
		lib := filepath.Join(prefix, "lib")
		flags = append(flags, "-I"+filepath.Join(prefix, "include"))
		links = append([]string{"-L" + lib, "-Wl,-rpath," + lib}, links...)
	}
	// A library that was built for the processor expects the same of its inline functions.
	if accepts(ctx, "", compiler, "-march=native") {
		flags = append(flags, "-march=native")
	}
	if !accepts(ctx, "#include <"+l.header+">", compiler, flags...) {
		return peer, fmt.Errorf("%w, or %s is missing or cannot find %s", errNotInstalled, compiler, l.header)
	}
	flags = append(append(flags, filepath.Join(folder, l.source), "-o", program), links...)
	if output, err := exec.CommandContext(ctx, compiler, flags...).CombinedOutput(); err != nil {
		return peer, fmt.Errorf("compiling the driver: %w\n%s", err, output)
	}
	return peer.withVersion(exec.CommandContext(ctx, program, "--version"))
}

// accepts reports whether the compiler's preprocessor takes this source with these flags.
func accepts(ctx context.Context, source, compiler string, flags ...string) bool {
	cmd := exec.CommandContext(ctx, compiler, append(flags, "-E", "-x", "c++", "-")...)
	cmd.Stdin = strings.NewReader(source)
	return cmd.Run() == nil
}

func findGP(ctx context.Context, folder string) (runner, error) {
	// A large stack from the start keeps its growth out of the times.
	peer := runner{name: "PARI", command: []string{"gp", "-q", "-f", "-s", "2G", "-D", "nbthreads=1", "-D", "recover=0", filepath.Join(folder, "pari.gp")}}
	if _, err := exec.LookPath("gp"); err != nil {
		return peer, fmt.Errorf("%w, or gp is not in $PATH", errNotInstalled)
	}
	return peer.withVersion(exec.CommandContext(ctx, "gp", "--version-short"))
}

func (r runner) withVersion(ask *exec.Cmd) (runner, error) {
	output, err := ask.CombinedOutput()
	if r.version = strings.TrimSpace(string(output)); err != nil {
		return r, fmt.Errorf("asking for its version: %w\n%s", err, output)
	}
	return r, nil
}
