package readingfile

import (
	"regexp"

	"mypage/lang"
)

var (
	// multiple is a unit with a factor, as in 0.1kWh or ×10.
	multiple = regexp.MustCompile(`([百千万]|\b0\.0*1|\b10+|\b1,000) ?[km]?wh\b|(×|\bx) ?(10|0\.)|\b1/10`)
	// reverseHeading is too everyday a word to count in a title.
	reverseHeading = regexp.MustCompile(`発電|\bexport(ed)?\b`)
	bareWatts      = regexp.MustCompile(`\bw\b`)

	startHeading = regexp.MustCompile(`開始|\b(start|starting|beginning|from)\b`)
	endHeading   = regexp.MustCompile(`終了|終わり|\b(end|ending)\b`)
)

// ofValues reads words that are about the values and nothing else: their heading, or a stated unit.
func ofValues(statement string) (m meaning, problem lang.Text) {
	words := plain(statement)
	if problem := refuseAny(statement, words, otherValues...); !problem.IsZero() {
		return m, problem
	}
	var singleUnit, singleQuality bool
	m.unit, singleUnit = unitIn(words)
	m.quality, singleQuality = qualityIn(words)
	switch {
	case bareWatts.MatchString(words):
		return m, demand.refusal(statement)
	case reverseHeading.MatchString(words):
		return m, reverseFlow.refusal(statement)
	case !singleUnit, multiple.MatchString(words):
		return m, otherUnit.refusal(statement)
	case !singleQuality:
		return m, mixedQuality(statement)
	}
	return m, lang.Text{}
}

func mixedQuality(statement string) lang.Text {
	return lang.F("「%s」では、どの値が確定値かわかりません。quality の列を加えて、確定か速報かを書いてください。",
		quoted(statement))
}

// ofTimes reads the heading of a column of dates or times.
func ofTimes(heading string) (m meaning, problem lang.Text) {
	words := plain(heading)
	if problem := refuseAny(heading, words, otherSpan); !problem.IsZero() {
		return m, problem
	}
	zone, readable := zoneIn(words)
	if !readable {
		return m, unreadableZone(heading)
	}
	return meaning{zone: zone, edge: edgeIn(words, startHeading, endHeading)}, lang.Text{}
}
