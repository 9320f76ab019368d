package main

import (
	"errors"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"tacc": main}) }

// TestScripts runs the command lines in testdata/script. $TESTDATA is the project's testdata folder.
func TestScripts(t *testing.T) {
	testdata, err := filepath.Abs("../../testdata")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:   "testdata/script",
		Setup: func(env *testscript.Env) error { env.Setenv("TESTDATA", testdata); return nil },
		Cmds:  map[string]func(*testscript.TestScript, bool, []string){"status": status, "words": words},
	})
}

// status N COMMAND... runs the command and wants it to exit with N.
func status(ts *testscript.TestScript, _ bool, args []string) {
	want, err := strconv.Atoi(args[0])
	ts.Check(err)
	got := 0
	var exit *exec.ExitError
	if err := ts.Exec(args[1], args[2:]...); errors.As(err, &exit) {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if got != want {
		ts.Fatalf("exit status %d, want %d", got, want)
	}
}

// words GOT WANT compares two files line by line, taking any run of blanks as one.
func words(ts *testscript.TestScript, _ bool, args []string) {
	if got, want := squeeze(ts.ReadFile(args[0])), squeeze(ts.ReadFile(args[1])); got != want {
		ts.Fatalf("got:%swant:%s", got, want)
	}
}
