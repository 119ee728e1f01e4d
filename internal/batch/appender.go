package batch

import (
	"errors"
	"io"
	"os"
	"sync"
	"time"
)

// syncEvery is the most work that is worth risking to a power cut. Waiting for
// the disk takes as long as a small batch, so a shorter one never does.
const syncEvery = 5 * time.Second

// An appender adds to a journal, for any number of workers. An entry goes to the
// system at once, so that it outlives the process. No worker waits for another:
// one that finds a write under way leaves its entry for that writer to take next.
type appender struct {
	mutex   sync.Mutex
	waiting []byte // whole entries
	writing bool   // it stays set after an error, as nothing may follow a torn entry

	// The rest belongs to whoever is writing.
	journal        *journal
	added          func(entry)
	file           *os.File
	taken          []byte
	opened, synced time.Time
}

// openAppender cuts off whatever follows the last whole entry. It will call added
// for each entry that is safe, one at a time.
func openAppender(j *journal, added func(entry)) (*appender, error) {
	file, err := os.OpenFile(j.path(), os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	if _, err = file.Write(j.origin.header()); err == nil {
		err = file.Truncate(j.size)
	}
	if err == nil {
		_, err = file.Seek(0, io.SeekEnd)
	}
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return &appender{journal: j, added: added, file: file, opened: time.Now(), synced: time.Now()}, nil
}

func (a *appender) add(e entry) error {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if a.waiting = append(a.waiting, e...); a.writing {
		return nil
	}
	for a.writing = true; len(a.waiting) > 0; {
		a.taken, a.waiting = a.waiting, a.taken[:0]
		a.mutex.Unlock()
		err := a.write(a.taken)
		if a.mutex.Lock(); err != nil {
			return err
		}
	}
	a.writing = false
	return nil
}

func (a *appender) write(entries []byte) error {
	n, err := a.file.Write(entries)
	for rest := entry(entries[:n]); len(rest) >= partsAt && rest.length() <= int64(len(rest)); rest = rest[rest.length():] {
		e := rest[:rest.length()]
		a.journal.note(e)
		a.journal.size += e.length()
		a.added(e)
	}
	if err != nil || time.Since(a.synced) < syncEvery {
		return err
	}
	a.synced = time.Now()
	return a.file.Sync()
}

func (a *appender) close() error {
	var err error
	if time.Since(a.opened) > syncEvery {
		err = a.file.Sync()
	}
	return errors.Join(err, a.file.Close())
}
