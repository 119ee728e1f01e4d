package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

const maxLineBytes = 16 << 20

// A Reader is Decode for a file too large to hold. It tells UTF-8 from
// Windows-1252 line by line.
type Reader struct {
	lines   *bufio.Scanner
	pending []byte
	midLine bool
}

// NewReader returns a reader of r's text, as UTF-8 with LF line ends.
func NewReader(r io.Reader) *Reader {
	buffered := bufio.NewReader(r)
	start, _ := buffered.Peek(2) // an error comes again at the first read
	r = buffered
	if from := detect(start); from != nil && from != charmap.Windows1252 {
		r = from.NewDecoder().Reader(r)
	}
	reader := &Reader{lines: bufio.NewScanner(r)}
	reader.lines.Buffer(make([]byte, 64<<10), maxLineBytes)
	reader.lines.Split(reader.splitLine)
	return reader
}

// EndedMidLine reports, after io.EOF, whether the last line had no line end.
func (r *Reader) EndedMidLine() bool { return r.midLine }

func (r *Reader) splitLine(data []byte, atEOF bool) (advance int, line []byte, err error) {
	switch end := bytes.IndexAny(data, "\r\n"); {
	case end >= 0 && bytes.HasPrefix(data[end:], []byte("\r\n")):
		return end + 2, data[:end], nil
	case end >= 0 && (data[end] == '\n' || end+1 < len(data) || atEOF):
		return end + 1, data[:end], nil
	case atEOF && len(data) > 0:
		r.midLine = true
		return len(data), data, nil
	}
	return 0, nil, nil
}

func (r *Reader) Read(p []byte) (int, error) {
	for len(r.pending) < len(p) && r.lines.Scan() {
		line := r.lines.Bytes()
		if bytes.IndexByte(line, 0) >= 0 {
			return 0, errNotText
		}
		if !utf8.Valid(line) {
			line, _ = charmap.Windows1252.NewDecoder().Bytes(line) // it has a character for every byte
		}
		r.pending = append(append(r.pending, bytes.TrimLeft(line, "\ufeff")...), '\n')
	}
	if n := copy(p, r.pending); n > 0 || len(p) == 0 {
		r.pending = r.pending[:copy(r.pending, r.pending[n:])]
		return n, nil
	}
	switch err := r.lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return 0, fmt.Errorf("a line is over the limit of %d MB", maxLineBytes>>20)
	case err != nil:
		return 0, err
	}
	return 0, io.EOF
}

var errNotText = errors.New("this is not a text file (it holds zero bytes); save it as plain text in UTF-8, not as a workbook")
