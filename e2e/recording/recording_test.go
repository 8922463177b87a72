package recording

import (
	"cmp"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"mypage/e2e/recording/stored"
	"mypage/e2e/recording/transcript"
	"mypage/internal/demo"
	"mypage/internal/testapp"
)

// scope is how much is recorded.
type scope struct {
	// depth is how many pages of one kind each person opens, and how many forms of one shape are walked.
	depth int
	// only matches the paths that are written down.
	only *regexp.Regexp
}

// wantedScope reads the environment, and skips the test if no recording is wanted.
func wantedScope(t *testing.T) scope {
	t.Helper()
	if transcript.Folder() == "" {
		t.Skip("MYPAGE_TEST_RECORDING names no folder")
	}
	depth, err := strconv.Atoi(cmp.Or(os.Getenv("MYPAGE_TEST_RECORDING_DEPTH"), "2"))
	testapp.Must(t, err)
	only, err := regexp.Compile(os.Getenv("MYPAGE_TEST_RECORDING_ONLY"))
	testapp.Must(t, err)
	return scope{depth: depth, only: only}
}

func (s scope) covers(address string) bool { return s.only.MatchString(pathOf(address)) }

const visitor = "visitor"

func everyone() []string {
	people := []string{visitor}
	for _, persona := range demo.Personas() {
		people = append(people, persona.Key)
	}
	return people
}

func TestPagesAndForms(t *testing.T) {
	wanted := wantedScope(t)
	t.Parallel()
	people := everyone()
	found := make([][]start, len(people))
	t.Run("crawl", func(t *testing.T) {
		for i, who := range people {
			t.Run(who, func(t *testing.T) {
				t.Parallel()
				found[i] = crawl(t, who, wanted)
			})
		}
	})
	before := stored.In(testapp.Demo(t))
	for _, from := range append(chooseStarts(found, wanted), errandStarts(wanted)...) {
		// A test's name goes into its database's address, where a percent sign would be read as an escape.
		t.Run(strings.ReplaceAll(from.name(), "%", ""), func(t *testing.T) {
			t.Parallel()
			recordWalks(t, from, before)
		})
	}
}
