package main

import (
	"bufio"
	"context"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tacc/internal/web"
)

func TestMain(m *testing.M) {
	web.ServeIfWorker()
	os.Exit(m.Run())
}

func TestTheFirstLineIsTheAddress(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	printed, stdout := io.Pipe()
	status := make(chan int, 1)
	go func() {
		status <- execute(ctx, []string{"--addr", "127.0.0.1:0"}, stdout, os.Stderr)
		_ = stdout.Close()
	}()
	line, _ := bufio.NewReader(printed).ReadString('\n')
	if !regexp.MustCompile(`^http://127\.0\.0\.1:[1-9]\d*/\n$`).MatchString(line) {
		t.Fatalf("the first line is %q", line)
	}
	response, err := http.Post(strings.TrimSpace(line)+"api/translate", "application/json", strings.NewReader(`{"source": "int a; a = a + 1;"}`))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	if body, _ := io.ReadAll(response.Body); !strings.Contains(string(body), "t1 = a + 1") {
		t.Errorf("the reply is %s", body)
	}
	if stop(); <-status != 0 {
		t.Error("stopping is a failure")
	}
}

func TestUsage(t *testing.T) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = taken.Close() }()
	for _, test := range []struct {
		args   string
		status int
		want   string
	}{
		{"--version", 0, "tacc-web version "},
		{"--help", 0, "Examples:\n  tacc-web"},
		{"--help", 0, `(default "127.0.0.1:8080")`},
		{"--port 1", 2, "unknown flag: --port"},
		{"--addr 8080", 2, "--addr takes HOST:PORT"},
		{"sort.c", 2, "typed or pasted into the page"},
		{"--addr " + taken.Addr().String(), 1, "picks a free port"},
	} {
		var out strings.Builder
		if status := execute(t.Context(), strings.Fields(test.args), &out, &out); status != test.status || !strings.Contains(out.String(), test.want) {
			t.Errorf("%s: status %d and %q, want %d and %q", test.args, status, out.String(), test.status, test.want)
		}
	}
}

// These imports would slow every start of tacc.
func TestTheCommandLineImportsNoServer(t *testing.T) {
	imports, err := exec.Command("go", "list", "-deps", "../tacc").Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"net/http", "github.com/goccy/go-graphviz"} {
		if slices.Contains(strings.Fields(string(imports)), name) {
			t.Errorf("tacc imports %s", name)
		}
	}
}
