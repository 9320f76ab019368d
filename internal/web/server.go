// Package web is the browser workbench: a page, and the calls that it makes.
//
// The server keeps nothing between calls. The page posts a form, which is its texts and the options
// under the names of the command line's flags. A tool (translate.go, run.go, step.go, check.go,
// coursework.go) passes that to the packages that the command line uses, and replies with parts to
// show and the command that gives the same result. The scripts in assets/ only draw.
package web

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"net"
	"net/http"
	"runtime"
	"runtime/debug"
	"time"

	"tacc/internal/stepper"
)

//go:embed assets
var assets embed.FS

// The limits on one call. A translation cannot be interrupted, but its time is linear in a text
// that maxText and maxExpanded keep small. All else watches the call's context.
const (
	maxBody     = 1 << 20
	maxText     = 64 << 10 // each text in a form
	maxExpanded = 1 << 20  // a source after preprocessing
	maxOutput   = 4 << 20  // a view as text
	maxCells    = 100_000  // a table on the page
	maxSteps    = 20_000   // a trace
	maxStates   = 2_000    // an automaton

	maxRunSteps  = 200_000_000
	maxRunMemory = 64 << 20
	maxRunOutput = 256 << 10

	maxWork    = 10 * time.Second
	maxWait    = 30 * time.Second // for a turn to work
	maxWaiting = 500
)

// A tool answers one kind of call by filling in its reply.
type tool func(*call) error

type server struct {
	// A call holds a place in admitted from start to end, and one in working for its turn.
	admitted, working chan struct{}
	patience          time.Duration
}

func newServer() *server {
	workers := min(max(4, runtime.GOMAXPROCS(0)), 16)
	return &server{make(chan struct{}, maxWaiting), make(chan struct{}, workers), maxWork}
}

// Serve answers on the listener until ctx ends. A request may call the server localhost, by its
// address, or by one of the given names.
func Serve(ctx context.Context, listener net.Listener, names []string) error {
	s := &http.Server{
		Handler:        guard(newServer().routes(), names),
		BaseContext:    func(net.Listener) context.Context { return ctx },
		ReadTimeout:    maxWait + maxWork,
		WriteTimeout:   2 * (maxWait + maxWork),
		MaxHeaderBytes: 64 << 10,

		ReadHeaderTimeout: maxWork,
	}
	failed := make(chan error, 1)
	go func() { failed <- s.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	closing, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	_ = s.Shutdown(closing) // lets the calls kill their children; a browser's spare connection may outlast it
	return s.Close()
}

func tools() map[string]tool {
	return map[string]tool{"translate": translate, "run": run, "step": step, "check": check, "grammar": grammar, "scheme": scheme}
}

func (s *server) routes() *http.ServeMux {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) { http.ServeFileFS(w, r, assets, "assets/index.html") })
	// The paths are those under internal/, so that an import means the same to an editor.
	mux.Handle("GET /web/assets/{file}", http.StripPrefix("/web", http.FileServerFS(assets)))
	mux.Handle("GET /stepper/assets/{file}", http.StripPrefix("/stepper", http.FileServerFS(stepper.Assets)))
	mux.HandleFunc("GET /api/menus", func(w http.ResponseWriter, _ *http.Request) { send(w, http.StatusOK, newMenus()) })
	for name, t := range tools() {
		mux.Handle("POST /api/"+name, s.handler(t))
	}
	return mux
}

func (s *server) handler(t tool) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		select {
		case s.admitted <- struct{}{}:
			defer func() { <-s.admitted }()
		default:
			refuse(w, http.StatusServiceUnavailable, busy)
			return
		}
		f, status, err := readForm(w, r)
		if err != nil {
			refuse(w, status, err.Error())
			return
		}
		select {
		case s.working <- struct{}{}:
			status, reply := s.work(r.Context(), t, f)
			send(w, status, reply)
		case <-time.After(maxWait):
			refuse(w, http.StatusServiceUnavailable, busy)
		case <-r.Context().Done():
		}
	}
}

const busy = "the server is busy: try again in a moment"

// work runs a tool and gives up the turn. A mistake in the user's text or options is an ordinary reply.
func (s *server) work(ctx context.Context, t tool, f form) (status int, r *reply) {
	defer func() {
		<-s.working
		if fault := recover(); fault != nil {
			log.Printf("internal error: %v\n%s", fault, debug.Stack())
			status, r = http.StatusInternalServerError, &reply{Error: fmt.Sprintf("tacc itself failed on this input: %v", fault)}
		}
	}()
	ctx, cancel := context.WithTimeout(ctx, s.patience)
	defer cancel()
	c := &call{ctx: ctx, form: f}
	if err := t(c); errors.Is(err, context.DeadlineExceeded) {
		c.Error = fmt.Sprintf("stopped after %v, which is the limit here; the command line has none", s.patience)
	} else if err != nil {
		c.fail(err)
	}
	c.Command = c.commandLine()
	return http.StatusOK, &c.reply
}

func refuse(w http.ResponseWriter, status int, why string) { send(w, status, &reply{Error: why}) }

func send(w http.ResponseWriter, status int, body any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // fails only if the client has gone
}
