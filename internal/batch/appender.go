package batch

import (
	"errors"
	"os"
	"sync"
	"time"
)

// syncEvery is the most work that is worth risking to a power cut. Waiting for
// the disk takes as long as a small batch, so a shorter one never does.
const syncEvery = 5 * time.Second

// An appender adds to a journal, for any number of workers. Each entry goes to
// the system at once, so that it outlives the process.
type appender struct {
	journal *journal
	added   func(o outcome) // called for one entry at a time

	mutex          sync.Mutex
	file           *os.File
	err            error // nothing may follow a torn entry
	opened, synced time.Time
}

// openAppender cuts off whatever follows the last whole entry.
func openAppender(j *journal, added func(outcome)) (*appender, error) {
	file, err := os.OpenFile(j.path(), os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	if _, err = file.WriteAt(j.origin.header(), 0); err == nil {
		err = file.Truncate(j.size)
	}
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return &appender{journal: j, added: added, file: file, opened: time.Now(), synced: time.Now()}, nil
}

func (a *appender) add(o outcome, e entry) error {
	due, err := a.write(o, e)
	if due {
		return a.file.Sync() // the other workers carry on meanwhile
	}
	return err
}

func (a *appender) write(o outcome, e entry) (syncDue bool, err error) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if a.err == nil {
		_, a.err = a.file.WriteAt(e, a.journal.size)
	}
	if a.err != nil {
		return false, a.err
	}
	a.journal.note(e)
	a.journal.size += int64(len(e))
	a.added(o)
	if syncDue = time.Since(a.synced) > syncEvery; syncDue {
		a.synced = time.Now()
	}
	return syncDue, nil
}

func (a *appender) close() error {
	var err error
	if time.Since(a.opened) > syncEvery {
		err = a.file.Sync()
	}
	return errors.Join(err, a.file.Close())
}
