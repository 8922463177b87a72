package readingfile

import (
	"regexp"
	"slices"
	"strings"

	"mypage/internal/format/table"
	"mypage/lang"
)

// remarkColumn is a column that can say something of its row's values.
type remarkColumn struct {
	position int
	read     remarkReader
	// last is the cell of the row before, which is nearly always the same, and said is what that meant.
	last string
	said meaning
}

type remarkReader func(cell string) (meaning, lang.Text)

// namedRemarks are the columns whose every word must be understood.
var namedRemarks = []struct {
	column table.Column
	read   remarkReader
}{
	{
		column: table.Optional("quality", "値の区分", "品質", "データ品質", "確定区分", "速報区分", "確報区分", "速報確定区分",
			"data_quality", "quality_flag", "quality_code"),
		read: readQuality,
	},
	{column: table.Optional("unit", "単位", "units", "uom"), read: readUnit},
	{column: table.Optional("zone", "タイムゾーン", "timezone", "tz", "utc_offset"), read: readZone},
	{column: table.Optional("direction", "潮流", "潮流区分", "潮流方向", "方向", "flow"), read: readDirection},
	{
		column: table.Optional("duration", "間隔", "計測間隔", "時間間隔", "粒度", "interval_minutes", "interval_length",
			"resolution"),
		read: readDuration,
	},
}

var (
	// aboutSomethingElse is the heading of a name, a total or the contract, whatever its cells say.
	aboutSomethingElse = regexp.MustCompile(`契約|最大|合計|名|住所|contract|max|total|name|site|address|plan|プラン`)
	flagHeading        = regexp.MustCompile(`速報|暫定|推定|欠測|provisional|estimated?|missing`)
)

// remarkColumns finds the named ones, and watches all that nothing reads.
func remarkColumns(h *table.Header) (columns []remarkColumn) {
	for _, named := range namedRemarks {
		if h.Has(named.column.Name) {
			columns = append(columns, remarkColumn{position: h.Index(named.column.Name), read: named.read})
		}
	}
	for _, position := range h.Unread() {
		heading := plain(h.Cells[position])
		if !aboutSomethingElse.MatchString(heading) {
			columns = append(columns, remarkColumn{position: position, read: watching(heading)})
		}
	}
	return columns
}

// meaningIn records a fault if the row's cell cannot be obeyed.
func (c *remarkColumn) meaningIn(row *table.Row) meaning {
	cell := row.Cell(c.position)
	if cell == "" {
		return meaning{}
	}
	if cell == c.last {
		return c.said
	}
	said, problem := c.read(cell)
	if !problem.IsZero() {
		row.Fail(row.Header().Cells[c.position], problem)
		return meaning{}
	}
	if said != (meaning{}) {
		row.Header().MarkRead(c.position)
	}
	c.last, c.said = strings.Clone(cell), said
	return said
}

var qualityWords = map[quality][]string{
	confirmed: {
		"確定", "確報", "実績", "実測", "検針", "計量", "正常", "協定",
		"confirmed", "final", "actual", "measured", "valid", "ok", "good", "agreed",
	},
	provisional: {"速報", "暫定", "仮", "provisional", "preliminary"},
	absent:      {"欠測", "欠損", "未収集", "missing"},
}

// bareWord takes off what a word for a kind of value often ends in.
func bareWord(cell string) string {
	return strings.TrimSuffix(strings.TrimSuffix(plain(cell), "値"), "データ")
}

func qualityOfWord(word string) quality {
	for q, words := range qualityWords {
		if slices.Contains(words, word) {
			return q
		}
	}
	return 0
}

func readQuality(cell string) (meaning, lang.Text) {
	if q := qualityOfWord(bareWord(cell)); q != 0 {
		return meaning{quality: q}, lang.Text{}
	}
	unknown := lang.F("「%s」という値の区分は読めません。確定（confirmed）か速報（provisional）にしてください。", quoted(cell))
	return meaning{}, refuseAny(cell, plain(cell), estimate).Or(unknown)
}

func readUnit(cell string) (meaning, lang.Text) {
	m, problem := ofValues(cell)
	if problem.IsZero() && m.unit == 0 {
		return m, otherUnit.refusal(cell)
	}
	return m, problem
}

func readZone(cell string) (meaning, lang.Text) {
	zone, readable := zoneIn(plain(cell))
	if !readable || !zone.stated {
		return meaning{}, unreadableZone(cell)
	}
	return meaning{zone: zone}, lang.Text{}
}

var forwardWords = []string{
	"順潮流", "順潮", "順", "買電", "需要", "使用", "消費", "import", "in", "consumption", "delivered", "forward",
}

func readDirection(cell string) (meaning, lang.Text) {
	if !slices.Contains(forwardWords, plain(cell)) {
		return meaning{}, reverseFlow.refusal(cell)
	}
	return meaning{}, lang.Text{}
}

var halfAnHour = regexp.MustCompile(`^(30 ?(分値?|m|mins?|minutes)?|1800 ?s?|pt30m|0?0:30(:00)?|0\.5 ?h?)$`)

func readDuration(cell string) (meaning, lang.Text) {
	if !halfAnHour.MatchString(plain(cell)) {
		return meaning{}, otherSpan.refusal(cell)
	}
	return meaning{}, lang.Text{}
}

var raisedFlags = []string{"1", "true", "yes", "y", "○", "〇", "*", "あり", "有", "はい"}

// watching reads a column that we know nothing of. Only a cell that is just one of our words counts.
func watching(heading string) remarkReader {
	flag := flagHeading.FindString(heading)
	if strings.Contains(heading, "数") || strings.Contains(heading, "half hours") {
		flag = "" // a count of such values
	}
	return func(cell string) (meaning, lang.Text) {
		if flag != "" && slices.Contains(raisedFlags, plain(cell)) {
			return readQuality(flag)
		}
		if strings.Trim(cell, "0123456789.,-/: ") == "" {
			return meaning{}, lang.Text{}
		}
		return readLoneWord(cell)
	}
}

func readLoneWord(cell string) (meaning, lang.Text) {
	word := bareWord(cell)
	isJust := func(pattern *regexp.Regexp) bool {
		return word != "" && (pattern.FindString(word) == word || pattern.FindString(plain(cell)) == plain(cell))
	}
	for _, kind := range otherValues {
		if isJust(kind.words) {
			return meaning{}, kind.refusal(cell)
		}
	}
	switch {
	case word == "export":
		return meaning{}, reverseFlow.refusal(cell)
	case isJust(energyUnit):
		return readUnit(cell)
	case isJust(universalTime):
		return readZone(cell)
	case qualityOfWord(word) > confirmed:
		return readQuality(cell)
	}
	return meaning{}, lang.Text{}
}
