package batch

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"

	"flockbench/internal/textfile"
)

// Format is the version of the results folder that this build writes.
const Format = 1

// Manifest is manifest.json.
type Manifest struct {
	Format   int    `json:"format"`
	Platform string `json:"platform"`
	Inputs   []Hash `json:"inputs"`
}

// Hash is the digest of one input, by its place in the folder.
type Hash struct {
	File   string `json:"file"`
	SHA256 string `json:"sha256"`
}

func hashOf(file string, data []byte) Hash {
	sum := sha256.Sum256(data)
	return Hash{file, hex.EncodeToString(sum[:])}
}

// Platform names what decides a build's arithmetic. Go fuses multiply-adds on
// arm64 and from GOAMD64=v3 on, and a flock magnifies the difference.
func Platform() string {
	platform := runtime.GOOS + "/" + runtime.GOARCH
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "GOAMD64" {
				platform += "/" + setting.Value
			}
		}
	}
	return platform
}

func readManifest(dir string) (Manifest, error) {
	var m Manifest
	path := filepath.Join(dir, manifestFile)
	data, err := os.ReadFile(path)
	if err != nil {
		return m, err
	}
	if data, err = textfile.Decode(data); err == nil {
		err = json.Unmarshal(data, &m)
	}
	switch {
	case m.Format > Format:
		return m, fmt.Errorf("%s is in format %d, which is newer than this flockbench reads (%d); upgrade flockbench", dir, m.Format, Format)
	case err != nil:
		return m, fmt.Errorf("%s: %w", path, err)
	case m.Format < 1:
		return m, fmt.Errorf("%s gives no format, so this is not a results folder", path)
	}
	return m, nil
}
