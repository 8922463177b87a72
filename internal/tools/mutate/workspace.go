package main

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A workspace holds all that a run writes, so that the working tree is only ever read.
type workspace struct {
	root    string // the module's real folder
	dir     string // rewritten files and test binaries
	tree    string // a copy of the module, in which the tests run
	overlay string // the file for "go test -overlay"
	scratch string // the tests' temporary folders
}

func newWorkspace(root string, rewritten map[string]string) (*workspace, error) {
	root, err := filepath.Abs(root)
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "mutate-")
	if err != nil {
		return nil, err
	}
	space := &workspace{
		root:    root,
		dir:     dir,
		tree:    filepath.Join(dir, "tree"),
		overlay: filepath.Join(dir, "overlay.json"),
		scratch: dir,
	}
	// Test databases fsync, which costs nothing in memory.
	if inMemory, err := os.MkdirTemp("/dev/shm", "mutate-"); err == nil {
		space.scratch = inMemory
	}
	if err := space.fill(rewritten); err != nil {
		space.remove()
		return nil, fmt.Errorf("preparing %s: %w", dir, err)
	}
	return space, nil
}

func (w *workspace) remove() {
	_ = os.RemoveAll(w.scratch)
	_ = os.RemoveAll(w.dir)
}

func (w *workspace) fill(rewritten map[string]string) error {
	if err := filepath.WalkDir(w.root, w.copyEntry); err != nil {
		return err
	}
	overlay := struct{ Replace map[string]string }{Replace: map[string]string{}}
	for original, text := range rewritten {
		path := filepath.Join(w.dir, fmt.Sprintf("%d-%s", len(overlay.Replace), filepath.Base(original)))
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			return err
		}
		overlay.Replace[original] = path
	}
	encoded, err := json.Marshal(overlay)
	if err != nil {
		return err
	}
	return os.WriteFile(w.overlay, encoded, 0o600)
}

func (w *workspace) copyEntry(path string, entry fs.DirEntry, err error) error {
	if err != nil {
		return err
	}
	copied := w.inTree(path)
	switch {
	case path != w.root && entry.IsDir() && strings.HasPrefix(entry.Name(), "."):
		return filepath.SkipDir
	case entry.IsDir():
		return os.Mkdir(copied, 0o700)
	case !entry.Type().IsRegular():
		return nil
	}
	info, err := entry.Info()
	if err != nil {
		return err
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return os.WriteFile(copied, content, info.Mode().Perm())
}

// inTree returns where a path of the module lies in the copy.
func (w *workspace) inTree(path string) string {
	return filepath.Join(w.tree, strings.TrimPrefix(path, w.root))
}
