package source

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// MaxSize is the most bytes that one input may have.
const MaxSize = 256 << 20

var errTooLarge = errors.New("is too large: the limit is 256 MiB")

// ReadFile returns the contents of a file, ready for Set.Add to use without a copy.
func ReadFile(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, readError(path, err)
	}
	defer func() { _ = f.Close() }() // nothing was written
	return read(f, path)
}

// Read is like ReadFile for a stream.
func Read(r io.Reader) ([]byte, error) { return read(r, "the input") }

func read(r io.Reader, name string) ([]byte, error) {
	size, err := expectedSize(r)
	if err != nil {
		return nil, fmt.Errorf("%s %w", Printable(name), err)
	}
	data := make([]byte, 0, size+1)
	for {
		n, err := r.Read(data[len(data):cap(data)])
		data = data[:len(data)+n]
		if len(data) > MaxSize {
			return nil, fmt.Errorf("%s %w", Printable(name), errTooLarge)
		}
		if len(data) == cap(data) {
			data = append(make([]byte, 0, min(2*len(data), MaxSize)+1), data...)
		}
		if err == io.EOF {
			return data, nil
		}
		if err != nil {
			return nil, readError(name, err)
		}
	}
}

// expectedSize returns the size of r if it is a file, or else a first guess.
func expectedSize(r io.Reader) (int, error) {
	const guess = 4096
	file, ok := r.(fs.File)
	if !ok {
		return guess, nil
	}
	info, err := file.Stat()
	switch {
	case err != nil:
		return guess, nil
	case info.IsDir():
		return 0, ErrFolder
	case info.Size() > MaxSize:
		return 0, errTooLarge
	}
	return max(int(info.Size()), guess), nil
}

// ErrFolder is in the error for an attempt to read a folder.
var ErrFolder = errors.New("is a folder (a directory), not a file: name the files in it")

// readError words a failure without the name of the system call.
func readError(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot read %s: %w", Printable(name), err)
}
