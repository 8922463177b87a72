package readingfile

import (
	"regexp"
	"strings"

	"mypage/lang"
)

// A title is free text. Much of it is about the contract, the totals or the file, and not about each value.
var (
	statedUnit = regexp.MustCompile(
		`(?:単位|\bunits?\b)(?:は| is| are)?[ :=(\[]*((?:[\d.,/×]|[百千万])* ?[a-z]+\d?(?:/\w+)?)`)
	// figure is an amount with its label, as in 契約電力(kW) 50, or with its unit, as in 269 kWh.
	figure = regexp.MustCompile(
		`(契約|最大|最小|合計|総|累計|平均|指示|指針|余剰|売電|発電|contract|max|peak|total|average)\D{0,20}\d[\d,.]* ?[a-z]*( |$)|` +
			`(^|[^\d/:.-])\d{1,5}([,.]\d+)* ?([km]?wh|kw|kva)\b|契約\D{0,6}\bkw\b`)
	// stamp is a line that says when the file was made, in whatever zone.
	stamp = regexp.MustCompile(`(出力|作成|生成|ダウンロード|exported|generated|created|printed).*\d:\d\d`)

	saysHalfHours = regexp.MustCompile(`30 ?(分|-?min)`)
	saysUse       = regexp.MustCompile(`順潮流|買電|使用(電力)?量|\b(usage|consumption)\b`)

	startTitle = regexp.MustCompile(`時刻は.{0,8}開始|開始時刻($|[^ :\d])|(interval|period)[- ](start|beginning)($|ing|[^ :])|` +
		`\bstart times\b|\btime(stamp)?s? (are|is|mark).{0,16}\bstart`)
	endTitle = regexp.MustCompile(`時刻は.{0,8}終[了わ]|終了時刻($|[^ :\d])|(interval|period)[- ]end($|ing|[^ :])|` +
		`\bend times\b|\btime(stamp)?s? (are|is|mark).{0,16}\bend`)
)

// titleReader reads the lines above a header, knowing what the header has settled.
type titleReader struct {
	// unitHeaded is set if the values' heading names their unit, which a title's passing word does not overrule.
	unitHeaded bool
	// qualityByRow is set if a column gives the quality.
	qualityByRow bool
}

func (t titleReader) read(title string) (m meaning, problem lang.Text) {
	words := plain(title)
	m.unit, problem = unitStatedIn(title, words)
	if !problem.IsZero() {
		return m, problem
	}
	words = figure.ReplaceAllString(statedUnit.ReplaceAllStringFunc(words, withoutUnit), " ")
	if m.unit == 0 && !t.unitHeaded {
		m.unit, problem = unitMentionedIn(title, words)
	}
	if problem = problem.Or(refuseOtherValues(title, words)); !problem.IsZero() {
		return m, problem
	}

	var single bool
	m.quality, single = qualityIn(words)
	if !single && !t.qualityByRow {
		return m, mixedQuality(title)
	}
	if !single {
		m.quality = 0
	}
	m.edge = edgeIn(words, startTitle, endTitle)
	if stamp.MatchString(words) {
		return m, lang.Text{}
	}
	m.zone, single = zoneIn(words)
	if !single {
		return m, unreadableZone(title)
	}
	return m, lang.Text{}
}

// withoutUnit keeps the word 単位, which is also how 1時間単位 ends.
func withoutUnit(string) string { return "単位 " }

// unitStatedIn reads what follows the word for a unit.
func unitStatedIn(title, words string) (unit, lang.Text) {
	var found unit
	for _, parts := range statedUnit.FindAllStringSubmatch(words, -1) {
		stated, problem := ofValues(parts[1])
		if !problem.IsZero() {
			return 0, lang.F("「%s」の単位は読めません。kWh、Wh、MWhのどれかの、30分ごとの電力量にしてください。", quoted(title))
		}
		if !agree(found, stated.unit) {
			return 0, contradiction(title)
		}
		found = max(found, stated.unit)
	}
	return found, lang.Text{}
}

// unitMentionedIn reads a unit that merely stands in a title. Demand counts only where no energy is mentioned.
func unitMentionedIn(title, words string) (unit, lang.Text) {
	found, single := unitIn(words)
	switch {
	case !single, multiple.MatchString(words):
		return 0, otherUnit.refusal(title)
	case found != 0, strings.Contains(words, "電力量"):
		return found, lang.Text{}
	}
	return 0, refuseAny(title, words, demand, otherUnit)
}

func refuseOtherValues(title, words string) (problem lang.Text) {
	kinds := []otherValue{register}
	if !saysHalfHours.MatchString(words) {
		kinds = append(kinds, otherSpan)
	}
	if !saysUse.MatchString(words) {
		kinds = append(kinds, reverseFlow)
	}
	if !confirmedWords.MatchString(words) {
		kinds = append(kinds, estimate)
	}
	return refuseAny(title, words, kinds...)
}
