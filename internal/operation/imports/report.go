package imports

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"mypage/internal/app/usecase"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Report says what a file did.
type Report struct {
	Added     int `json:"added"`
	Corrected int `json:"corrected"`
	Unchanged int `json:"unchanged"`
	// RepeatOf is when the very same file was imported, if it was.
	RepeatOf db.Instant  `json:"repeat_of,omitempty"`
	Notes    []lang.Text `json:"notes,omitempty"`
}

// Summary puts the report in a sentence.
func (r Report) Summary(k Kind) lang.Text {
	if r.RepeatOf != 0 {
		return lang.F("同じファイルを%sに取り込み済みです。何も変更していません。", display.Moment(r.RepeatOf.Time()))
	}
	return lang.F("追加 %[1]s%[4]s、訂正 %[2]s%[4]s、変更なし %[3]s%[4]s",
		display.Int(r.Added), display.Int(r.Corrected), display.Int(r.Unchanged), k.Unit)
}

// count tallies one record by whether it was stored before, and the same.
func (r *Report) count(existed, same bool) {
	switch {
	case !existed:
		r.Added++
	case same:
		r.Unchanged++
	default:
		r.Corrected++
	}
}

func (r *Report) addNote(note lang.Text) { r.Notes = append(r.Notes, note) }

// pointSet gathers the supply points that a note is about.
type pointSet map[string]struct{}

func (s pointSet) add(point string) { s[point] = struct{}{} }

// some lists the first few.
func (s pointSet) some() string {
	const shown = 10
	all := slices.Sorted(maps.Keys(s))
	if len(all) > shown {
		all = append(all[:shown], "…")
	}
	return strings.Join(all, ", ")
}

func (s pointSet) addIfWithoutContract(op *usecase.Op, point string) error {
	held, err := op.Q.SupplyPointContracts(op, point)
	if err != nil {
		return fmt.Errorf("look up supply point %s: %w", point, err)
	}
	if len(held) == 0 {
		s.add(point)
	}
	return nil
}

func (r *Report) notePointsWithoutContract(points pointSet) {
	if len(points) == 0 {
		return
	}
	r.addNote(lang.F("契約のない供給地点が%d件あります。値は保存し、契約ができれば使います：%s",
		len(points), points.some()))
}
