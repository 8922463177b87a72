package recording

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"mypage/e2e/recording/stored"
	"mypage/e2e/recording/transcript"
	"mypage/internal/testapp"
	"mypage/store"
)

// dataFolder is relative, so that no output names a temporary folder.
const dataFolder = "data"

// commandLines run in order on one demo, whose clock they all follow.
var commandLines = []string{
	"demo --data data --now 2026-12-20 --no-serve",
	"check",
	"export bills --month 2026-11",
	"export bills --month 2026-11 --excel",
	"export bills --month 2030-01",
	"export month-end --month 2026-10",
	"export month-end --month 2026-11 --excel",
	"bill --month 2026-11 --dry-run",
	"bill --month 2026-12 --dry-run",
	"bill --month junk",
	"debit file 1 --out out.txt",
	"debit file 999 --out out.txt",
	"debit result junk.txt",
	"import contracts contracts.csv --dry-run",
	"import readings readings.csv --dry-run",
	"import prices prices.csv --dry-run",
	"import power-factors power-factors.csv --dry-run",
	"import payments payments.csv --dry-run",
	"import readings junk.txt --dry-run",
	"import prices empty.csv --dry-run",
	"adjustment --month 2027-02 --crude 68811 --lng 82647 --coal 18082 --jepx jepx.csv",
	"adjustment --month 2027-02 --crude 68811 --lng 82647 --coal 18082 --jepx jepx.csv --json",
	"plans list",
	"plans export",
	"plans check junk.txt",

	"demo --data data --now 2027-02-05 --no-serve",
	"check",
	"export bills --month 2027-01",
	"export month-end --month 2027-01",
}

var helpTopics = []string{
	"", "demo", "serve", "staff add", "staff reset", "quote", "adjustment", "plans", "import", "bill",
	"export bills", "export month-end", "debit request", "debit file", "debit result", "close", "check",
	"backup", "restore", "copy",
}

// shell runs the mypage binary in a folder that holds the sample files.
type shell struct {
	t           *testing.T
	binary, dir string
}

func TestCommands(t *testing.T) {
	wantedScope(t)
	t.Parallel()
	s := newShell(t)
	for i, line := range commandLines {
		s.record(fmt.Sprintf("%02d %s", i+1, strings.ReplaceAll(line, "--", "")), strings.Fields(line)...)
	}
	for _, topic := range helpTopics {
		s.record(strings.TrimSpace("help "+topic), strings.Fields(topic+" --help")...)
	}
	cases, err := filepath.Glob(filepath.Join(s.dir, "vectors", "cases", "*.json"))
	testapp.Must(t, err)
	for i, path := range cases {
		cases[i] = strings.TrimPrefix(path, s.dir+string(filepath.Separator))
	}
	s.record("quote", append([]string{"quote"}, cases...)...)
	s.record("quote json", append([]string{"quote", "--json"}, cases...)...)

	saveStored(testapp.Open(t, store.Location{Dir: filepath.Join(s.dir, dataFolder)}), "after the commands")
}

func TestWhatTheDemoStores(t *testing.T) {
	wantedScope(t)
	t.Parallel()
	saveStored(testapp.Demo(t), "at the start")
}

func saveStored(app *testapp.App, name string) {
	app.T.Helper()
	var listing transcript.Transcript
	listing.Line(stored.In(app).String())
	testapp.Must(app.T, listing.Save("stored", name))
}

func newShell(t *testing.T) shell {
	t.Helper()
	s := shell{t: t, binary: filepath.Join(t.TempDir(), "mypage"), dir: t.TempDir()}
	build := exec.CommandContext(t.Context(), "go", "build", "-o", s.binary, "mypage/cmd/mypage")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for name, content := range sampleFiles {
		testapp.Must(t, os.WriteFile(filepath.Join(s.dir, name), []byte(content), 0o600))
	}
	testapp.Must(t, os.CopyFS(filepath.Join(s.dir, "vectors"), os.DirFS("../../cmd/mypage/testdata/vectors")))
	return s
}

func (s shell) record(name string, args ...string) {
	s.t.Helper()
	var stdout, stderr bytes.Buffer
	command := exec.CommandContext(s.t.Context(), s.binary, args...)
	command.Dir, command.Stdout, command.Stderr = s.dir, &stdout, &stderr
	command.Env = []string{"MYPAGE_DATA=" + dataFolder}
	err := command.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		testapp.Must(s.t, err)
	}

	var run transcript.Transcript
	run.Line(fmt.Sprint("exit code ", command.ProcessState.ExitCode()))
	run.Heading("standard output")
	testapp.Must(s.t, run.AddFile(s.t.Context(), stdout.Bytes()))
	run.Heading("standard error")
	run.Line(stderr.String())
	s.takeOutputFile(&run)
	testapp.Must(s.t, run.Save("commands", name))
}

// takeOutputFile writes down and removes the file that a command was told to write, if it did.
func (s shell) takeOutputFile(run *transcript.Transcript) {
	s.t.Helper()
	path := filepath.Join(s.dir, "out.txt")
	content, err := os.ReadFile(path)
	if errors.Is(err, os.ErrNotExist) {
		return
	}
	testapp.Must(s.t, err)
	run.Heading("out.txt")
	testapp.Must(s.t, run.AddFile(s.t.Context(), content), os.Remove(path))
}
