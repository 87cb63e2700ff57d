package process

import (
	"bytes"
	"io"
	"os"
	"time"
)

// tail keeps the end of a stream. It has its own pipe, since with exec's a
// program is not over until the last of its children has closed it.
type tail struct {
	pipe, source *os.File
	drained      chan struct{}
	most         int
	kept         []byte
}

func newTail(most int) (*tail, error) {
	source, pipe, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	t := &tail{pipe: pipe, source: source, drained: make(chan struct{}), most: most}
	go func() {
		defer close(t.drained)
		_, _ = io.Copy(t, source) // an error is finish's giving up
	}()
	return t, nil
}

func (t *tail) Write(p []byte) (int, error) {
	if len(t.kept) > 2*t.most {
		t.kept = append(t.kept[:0], t.kept[len(t.kept)-t.most:]...)
	}
	t.kept = append(t.kept, p...)
	return len(p), nil
}

// finish returns what was kept, from the start of a line if there is one.
func (t *tail) finish() string {
	const patience = 2 * time.Second // with a writer that could not be killed
	_ = t.pipe.Close()
	select {
	case <-t.drained:
	case <-time.After(patience):
	}
	_ = t.source.Close()
	<-t.drained
	if len(t.kept) <= t.most {
		return string(t.kept)
	}
	end := t.kept[len(t.kept)-t.most:]
	if _, whole, _ := bytes.Cut(end, []byte("\n")); len(whole) > 0 {
		return string(whole)
	}
	return string(end)
}
