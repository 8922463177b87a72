package readingfile

import (
	"cmp"
	"regexp"
	"strings"

	"mypage/internal/format/table"
	"mypage/lang"
)

// meaning is what a file says of its own values, in a title, a heading or a cell. A zero field is not stated.
type meaning struct {
	unit    unit
	zone    zone
	edge    edge
	quality quality
}

// zone is a time zone, in minutes ahead of UTC.
type zone struct {
	stated bool
	offset int
}

// toJapan returns how many half hours must be added to a time in the zone.
func (z zone) toJapan() int {
	if !z.stated {
		return 0
	}
	return (japanOffset - z.offset) / 30
}

// edge is the end of its half hour that a time gives.
type edge int

const (
	starts edge = iota + 1
	ends
)

// quality is ordered so that the most doubtful of two words stands.
type quality int

const (
	confirmed quality = iota + 1
	provisional
	absent
)

// with adds another statement, and reports whether the two agree.
func (m meaning) with(other meaning) (meaning, bool) {
	both := meaning{
		unit:    cmp.Or(m.unit, other.unit),
		zone:    cmp.Or(m.zone, other.zone),
		edge:    cmp.Or(m.edge, other.edge),
		quality: max(m.quality, other.quality),
	}
	return both, agree(m.unit, other.unit) && agree(m.zone, other.zone) && agree(m.edge, other.edge)
}

func agree[T comparable](a, b T) bool {
	var unstated T
	return a == b || a == unstated || b == unstated
}

func contradiction(statement string) lang.Text {
	return lang.F("「%s」は、ほかの見出しや表題と、単位か時刻の意味が食い違います。どちらかにそろえてください。",
		quoted(statement))
}

func quoted(statement string) string { return table.Excerpt(strings.TrimSpace(statement)) }

var spellings = strings.NewReplacer(
	"_", " ",
	"キロワット時", "kwh",
	"メガワット時", "mwh",
	"ワット時", "wh",
	"キロワット", "kw",
	"half-hourly", "30min",
	"half hourly", "30min",
	"小売", "", // 小売電気事業者 and 販売電力量 are not about 売電
	"販売", "",
	"未確定", "速報",
	"unconfirmed", "provisional",
)

// plain writes a statement in the one way that the patterns here are matched against.
func plain(statement string) string { return spellings.Replace(table.Lower(statement)) }

// otherValue is a kind of value that a meter gives, and that is not the energy used in a half hour.
type otherValue struct {
	words *regexp.Regexp
	cause lang.Text
}

var (
	demand = otherValue{
		words: regexp.MustCompile(`\b[km]w\b|[(\[]w[)\]]|デマンド|需要電力($|[^量])|平均電力($|[^量])|瞬時|\bdemand\b`),
		cause: lang.T("電力（デマンド）の値は読めません。30分ごとの電力量（kWh）にしてください。"),
	}
	register = otherValue{
		words: regexp.MustCompile(`指示[数値]|指針|積算|累[計積]|\bregisters?\b|\bcumulative\b`),
		cause: lang.T("計器の指示数（積算値）は読めません。30分ごとの電力量（kWh）にしてください。"),
	}
	otherUnit = otherValue{
		words: regexp.MustCompile(`\b(gwh|k?varh?|k?vah|[mg]j|m3)\b|無効電力|\breactive\b`),
		cause: lang.T("この単位は読めません。kWh、Wh、MWhのどれかにしてください。"),
	}
	reverseFlow = otherValue{
		words: regexp.MustCompile(`逆潮流?|売電|発電(電力)?量|余剰|\b(generation|feed-in|reverse|exported energy)\b`),
		cause: lang.T("発電や逆潮流の値は読めません。使用した電力量だけのファイルにしてください。"),
	}
	otherSpan = otherValue{
		words: regexp.MustCompile(`時間値|[1一]時間(ごと|毎|単位|間隔)|毎時|\b(1|5|10|15|60) ?(分(値|ごと|毎|単位|間隔)|-?min)|` +
			`\bhourly\b|\bper hour\b|/(1?h|hr|hour|day|日)($|[^a-z])`),
		cause: lang.T("30分ごとでない値は読めません。30分値のファイルを使ってください。"),
	}
	estimate = otherValue{
		words: regexp.MustCompile(`推定|推計|予測|\b(estimated?|forecast)\b`),
		cause: lang.T("推定した値は読めません。確定値を待つか、お客さまと協議した値を登録してください。"),
	}

	otherValues = []otherValue{demand, register, otherUnit, reverseFlow, otherSpan, estimate}
)

func (v otherValue) refusal(statement string) lang.Text {
	return lang.F("「%s」：%s", quoted(statement), v.cause)
}

// refuseAny names the first of these kinds that a statement's words speak of.
func refuseAny(statement, words string, kinds ...otherValue) (problem lang.Text) {
	for _, kind := range kinds {
		if kind.words.MatchString(words) {
			return kind.refusal(statement)
		}
	}
	return lang.Text{}
}

var (
	energyUnit = regexp.MustCompile(`\b[km]?wh\b`)
	unitNamed  = map[string]unit{"wh": wattHours, "kwh": kilowattHours, "mwh": megawattHours}
)

// unitIn reports whether the words name at most one unit of energy.
func unitIn(words string) (found unit, single bool) {
	for _, name := range energyUnit.FindAllString(words, -1) {
		if !agree(found, unitNamed[name]) {
			return 0, false
		}
		found = unitNamed[name]
	}
	return found, true
}

var (
	universalTime = regexp.MustCompile(`(?:\b(?:utc|gmt)\b|協定世界時|世界(?:標準)?時)(?: ?([-+]) ?(\d{1,2})(?::?(\d{2}))?)?`)
	japanTime     = regexp.MustCompile(`\bjst\b|日本(標準時|時間)|asia/tokyo|japan (standard )?time`)
	otherTime     = regexp.MustCompile(`\b([ecmp][sd]t|ces?t|bst|kst|ist|sgt|hkt|ae[sd]t)\b|` +
		`\b(africa|america|asia|australia|europe|pacific|us)/\w+|夏時間`)
	// bareOffset is a zone that stands alone, or in brackets: +00:00 or Z.
	bareOffset = regexp.MustCompile(`(?:^|[(\[])(?:z|([-+]\d{2}:?\d{2}))(?:$|[)\]])`)
)

// zoneIn reports whether the words name at most one zone, and one that we can convert from.
func zoneIn(words string) (found zone, readable bool) {
	if japanTime.MatchString(words) {
		found = zone{stated: true, offset: japanOffset}
		words = japanTime.ReplaceAllString(words, " ")
	}
	words = bareOffset.ReplaceAllString(words, " utc$1 ")
	for _, parts := range universalTime.FindAllStringSubmatch(words, -1) {
		named := zone{stated: true, offset: atoi(parts[2])*60 + atoi(parts[3])}
		if parts[1] == "-" {
			named.offset = -named.offset
		}
		if !agree(found, named) || !isOffset(named.offset) {
			return zone{}, false
		}
		found = named
	}
	return found, !otherTime.MatchString(words)
}

func unreadableZone(statement string) lang.Text {
	return lang.F("「%s」のタイムゾーンは読めません。日本時間かUTCにするか、UTC+09:00 の形で書いてください。", quoted(statement))
}

var (
	provisionalWords = regexp.MustCompile(`速報|暫定|\b(provisional|preliminary)\b`)
	confirmedWords   = regexp.MustCompile(`確定|確報|\b(confirmed|final)\b`)
)

// qualityIn reports whether the words name at most one quality.
func qualityIn(words string) (found quality, single bool) {
	isProvisional, isConfirmed := provisionalWords.MatchString(words), confirmedWords.MatchString(words)
	switch {
	case isProvisional:
		return provisional, !isConfirmed
	case isConfirmed:
		return confirmed, true
	}
	return 0, true
}

// edgeIn goes by two patterns. Words that match both say nothing.
func edgeIn(words string, startWords, endWords *regexp.Regexp) edge {
	saysStart, saysEnd := startWords.MatchString(words), endWords.MatchString(words)
	switch {
	case saysStart == saysEnd:
		return 0
	case saysStart:
		return starts
	}
	return ends
}
