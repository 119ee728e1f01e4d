package textfile

import "testing"

func TestEveryEncodingGivesTheSameText(t *testing.T) {
	for name, saved := range map[string]string{
		"UTF-8":             "a: é€\n",
		"with a mark, CRLF": "\xef\xbb\xbfa: é€\r\n",
		"CR":                "a: é€\r",
		"Windows-1252":      "a: \xe9\x80\n",
		"UTF-16 LE":         "\xff\xfea\x00:\x00 \x00\xe9\x00\xac\x20\r\x00\n\x00",
		"UTF-16 BE, bare":   "\x00a\x00:\x00 \x00\xe9\x20\xac\x00\n",
	} {
		if got, err := Decode([]byte(saved)); err != nil || string(got) != "a: é€\n" {
			t.Errorf("%s: %q, %v", name, got, err)
		}
	}
}

func TestBinaryDataIsRefused(t *testing.T) {
	if _, err := Decode([]byte("PK\x03\x04\x14\x00")); err == nil {
		t.Error("a zip file passed as text")
	}
}
