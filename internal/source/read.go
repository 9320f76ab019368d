package source

import (
	"bytes"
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
	// A stream is read in growing chunks, so one that is too long is refused without a copy.
	var chunks [][]byte
	for total := 0; ; size = min(total, MaxSize-total) {
		chunk := make([]byte, size+1)
		n, err := io.ReadFull(r, chunk)
		switch total += n; {
		case total > MaxSize:
			return nil, fmt.Errorf("%s %w", Printable(name), errTooLarge)
		case err == nil:
			chunks = append(chunks, chunk)
		case err != io.EOF && err != io.ErrUnexpectedEOF:
			return nil, readError(name, err)
		case chunks == nil:
			return chunk[:n], nil
		default:
			return bytes.Join(append(chunks, chunk[:n+1]), nil)[:total], nil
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
