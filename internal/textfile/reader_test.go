package textfile

import (
	"strings"
	"testing"
	"testing/iotest"
)

func TestReaderGivesPlainLines(t *testing.T) {
	for _, saved := range []string{
		"é\n\nb\n", "\ufeffé\r\n\r\nb", "\xe9\r\rb\r", "\xff\xfe\xe9\x00\r\x00\n\x00\n\x00b\x00", "\x00\xe9\x00\n\x00\n\x00b",
	} {
		// One byte at a time splits every CRLF and every character.
		if err := iotest.TestReader(NewReader(iotest.OneByteReader(strings.NewReader(saved))), []byte("é\n\nb\n")); err != nil {
			t.Errorf("%q: %v", saved, err)
		}
	}
}
