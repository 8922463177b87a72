package table

import (
	"regexp"
	"slices"
	"strings"

	"mypage/internal/text/jptext"
	"mypage/lang"
)

// Unit is the one unit that a column is read in.
type Unit struct {
	name lang.Text
	// others matches the units that a file might give it in instead.
	others *regexp.Regexp
}

// otherMoney leaves out 銭函, which is a place.
const otherMoney = `[百千万億]円|銭($|[^函])|ドル|ユーロ|[$€£]|\b(usd|eur|gbp|cny|sen|thousands?|millions?)\b|000 ?(円|yen|jpy)`

// The units.
var (
	Yen       = &Unit{name: lang.T("unit|円"), others: regexp.MustCompile(otherMoney)}
	YenPerKWh = &Unit{name: lang.T("円/kWh"), others: regexp.MustCompile(otherMoney + `|\b([mg]?wh|kw)\b`)}
	// TaxedYenPerKWh is for the prices that go on a bill as they are.
	TaxedYenPerKWh = &Unit{
		name:   lang.T("税込の円/kWh"),
		others: regexp.MustCompile(YenPerKWh.others.String() + `|税抜|税別|excl|before tax`),
	}
	Kilowatts = &Unit{name: lang.Same("kW"), others: regexp.MustCompile(`\b(w|mw|[km]?wh|kva)\b`)}
)

// Lower writes a title or heading in the one way that patterns are matched against.
func Lower(text string) string { return strings.ToLower(jptext.Narrow(text)) }

// unitPhrase is where a title can state a unit: after the word for it, or in brackets.
var unitPhrase = regexp.MustCompile(`(?:単位|通貨|\bunits?\b|\bcurrency\b).{0,20}|[(\[【][^)\]】]*[)\]】]`)

var unitHeadings = []string{"単位", "通貨", "unit", "currency"}

// checkUnits refuses a heading, or for amounts of money a title, that states another unit than its column's.
func (s Schema) checkUnits(h *Header, folded headings) (problem lang.Text) {
	for _, column := range s.Columns {
		if column.Unit == nil || !h.Has(column.Name) {
			continue
		}
		statements := []string{h.Heading(column.Name)}
		if column.Unit != Kilowatts {
			statements = append(statements, h.Titles...)
			h.findUnitColumn(column.Unit, folded)
		}
		for _, statement := range statements {
			phrases := unitPhrase.FindAllString(Lower(statement), -1)
			if slices.ContainsFunc(phrases, column.Unit.others.MatchString) {
				return column.Unit.refusal(statement)
			}
		}
	}
	return lang.Text{}
}

func (h *Header) findUnitColumn(unit *Unit, folded headings) {
	at := slices.IndexFunc(folded.exact, func(heading string) bool { return slices.Contains(unitHeadings, heading) })
	if at >= 0 {
		h.unit = unit
		h.unitAt = at
		h.MarkRead(at)
	}
}

func (r *Row) checkUnit() {
	unit := r.header.unit
	if unit == nil {
		return
	}
	stated := r.Cell(r.header.unitAt)
	if unit.others.MatchString(Lower(stated)) || isOtherCurrency(stated) {
		r.Fail(r.header.Cells[r.header.unitAt], unit.refusal(stated))
	}
}

var currencyCode = regexp.MustCompile(`^[A-Z]{3}$`)

func isOtherCurrency(cell string) bool {
	return currencyCode.MatchString(cell) && !slices.Contains([]string{"JPY", "YEN", "KWH"}, cell)
}

func (u *Unit) refusal(statement string) lang.Text {
	return lang.F("「%s」の単位は読めません。%sに直してください。", Excerpt(strings.TrimSpace(statement)), u.name)
}
