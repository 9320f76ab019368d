package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"github.com/spf13/cobra"
)

// outputFlag is -o.
type outputFlag struct{ path string }

func addOutputFlag(cmd *cobra.Command) *outputFlag {
	out := new(outputFlag)
	cmd.Flags().StringVarP(&out.path, "output", "o", "", "write to `FILE`, which is replaced only on success")
	return out
}

// write sends what produce writes to standard output or to the file, which must be none of the inputs.
func (out *outputFlag) write(cmd *cobra.Command, inputs []string, produce func(io.Writer) error) error {
	if out.path == "" || out.path == "-" {
		return buffered(cmd.OutOrStdout(), produce)
	}
	old, err := os.Stat(out.path)
	for _, name := range inputs {
		if input, inputErr := os.Stat(name); err == nil && inputErr == nil && os.SameFile(old, input) {
			return usagef("-o %s would overwrite the input", out.path)
		}
	}
	if err == nil && !old.Mode().IsRegular() { // a device or a pipe cannot be replaced
		err = writeFile(out.path, os.O_WRONLY, produce)
	} else {
		err = replaceFile(out.path, old, produce)
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", out.path, failure.Err)
	}
	return err
}

func buffered(w io.Writer, produce func(io.Writer) error) error {
	b := bufio.NewWriter(w)
	if err := produce(b); err != nil {
		return err
	}
	return b.Flush()
}

// checkHelpWrites returns where to find the error of writing a help page, which cobra would drop.
func checkHelpWrites(root *cobra.Command) *error {
	var failure error
	help := root.HelpFunc()
	root.SetHelpFunc(func(cmd *cobra.Command, args []string) {
		failure = buffered(cmd.OutOrStdout(), func(w io.Writer) error {
			cmd.SetOut(w)
			help(cmd, args)
			return nil
		})
	})
	return &failure
}

func writeFile(path string, flags int, produce func(io.Writer) error) error {
	f, err := os.OpenFile(path, flags, 0o666)
	if err != nil {
		return err
	}
	return errors.Join(buffered(f, produce), f.Close())
}

// replaceFile writes beside a file and then renames, so that a failure leaves the old one whole.
func replaceFile(path string, old fs.FileInfo, produce func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	draft := filepath.Join(filepath.Dir(path), ".tacc-"+strconv.Itoa(os.Getpid())+".tmp")
	err := writeFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, produce)
	if err == nil && old != nil {
		err = os.Chmod(draft, old.Mode().Perm())
	}
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft) // the first error is the one to report
	}
	return err
}
