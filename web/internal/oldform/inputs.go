package form

import (
	"cmp"
	"io"
	"mime/multipart"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/customer/auth"
	"mypage/internal/text/display"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/views/ui"
)

func within(longest int, clean func(string) string) (func(string) (string, bool), lang.Text) {
	return func(s string) (string, bool) {
		s = clean(s)
		return s, s != "" && utf8.RuneCountInString(s) <= longest
	}, lang.F("%d文字以内で入力してください。", longest)
}

// Text is one line.
func Text(name string, label lang.Text, to *string, longest int) *Field {
	read, cure := within(longest, jptext.Clean)
	return typed(name, label, to, lang.Same, read, cure)
}

// Prose is several lines.
func Prose(name string, label lang.Text, to *string) *Field {
	read, cure := within(4000, jptext.Paragraphs)
	return typed(name, label, to, lang.Same, read, cure).As(ui.TextArea)
}

// Password is never kept in a draft or sent back.
func Password(name string, label lang.Text, to *string) *Field {
	read, cure := within(1000, func(s string) string { return s })
	return typed(name, label, to, lang.Same, read, cure).As(ui.Password).Completes("current-password")
}

// NewPassword asks for a password to be set.
func NewPassword(to *string) *Field {
	return Password("password", lang.T("新しいパスワード"), to).Completes("new-password").Hint(lang.F("%d文字以上。日本語も使えます。いくつかの言葉をつなげると覚えやすくなります。", auth.MinPasswordLength))
}

// Email is an address.
func Email(to *string) *Field {
	f := typed("email", lang.T("form field|メールアドレス"), to, lang.Same, jptext.ValidEmail, lang.T("name@example.jp の形で入力してください。"))
	f.InputMode = "email"
	return f.Completes("email")
}

// Kana is a name's reading, in hiragana or katakana.
func Kana(to *string) *Field {
	return typed("kana", lang.T("form field|フリガナ"), to, lang.Same, func(s string) (string, bool) {
		s, ok := jptext.Kana(s)
		return s, ok && utf8.RuneCountInString(s) <= 100
	}, lang.T("100文字以内のカタカナかひらがなで入力してください。"))
}

// Phone is a Japanese telephone number.
func Phone(to *string) *Field {
	return typed("phone", lang.T("電話番号"), to, lang.Same, jptext.Phone,
		lang.T("市外局番から10桁か11桁で入力してください。")).short("tel").Completes("tel")
}

// PostalCode is seven digits.
func PostalCode(to *string) *Field {
	return typed("postal_code", lang.T("form field|郵便番号"), to, lang.Same, jptext.PostalCode,
		lang.T("060-0001 のように7桁で入力してください。")).short("numeric").Completes("postal-code")
}

// SupplyPoint is a 供給地点特定番号.
func SupplyPoint(to *string) *Field {
	return typed("supply_point", lang.T("form field|供給地点特定番号"), to, display.SupplyPoint, func(s string) (string, bool) {
		s, _ = jptext.Digits(s)
		return s, billing.IsSupplyPoint(s)
	}, lang.T("01で始まる22桁の数字です。"))
}

// Date is a day, in any of the usual spellings.
func Date(name string, label lang.Text, to *billing.Date) *Field {
	return typed(name, label, to, display.Date, readDate, lang.T("2027-04-01 のように、年から入力してください。")).
		short("").Hint(lang.T("例：2027-04-01、2027/4/1"))
}

func readDate(s string) (billing.Date, bool) {
	d, ok := jptext.Date(s)
	return d, ok && d.Month().Year() > billing.FirstYear && d.Month().Year() < billing.LastYear
}

// Month is a month with its year.
func Month(name string, label lang.Text, to *billing.Month) *Field {
	return typed(name, label, to, display.Month, func(s string) (billing.Month, bool) {
		m, ok := jptext.Month(s)
		return m, ok && m.Year() > billing.FirstYear && m.Year() < billing.LastYear
	}, lang.T("2027-04 のように入力してください。")).short("")
}

// Dates is a list of days, one to a line, where a line may be a run such as 2027-05-10~2027-05-14.
func Dates(name string, label lang.Text, to *[]billing.Date) *Field {
	var lines []string
	for _, d := range *to {
		lines = append(lines, d.String())
	}
	text := strings.Join(lines, "\n")
	f := typed(name, label, &text, func(string) lang.Text { return display.Dates(*to) }, func(s string) (string, bool) {
		*to = nil
		for _, line := range strings.FieldsFunc(s, func(r rune) bool { return strings.ContainsRune("\r\n,、", r) }) {
			first, last, _ := strings.Cut(strings.NewReplacer("〜", "~", "～", "~").Replace(line), "~")
			from, fromOK := readDate(strings.TrimSpace(first))
			through, throughOK := readDate(strings.TrimSpace(cmp.Or(last, first)))
			if !fromOK || !throughOK || through < from || len(*to)+int(through-from) > 366 {
				return s, false
			}
			for d := from; d <= through; d++ {
				*to = append(*to, d)
			}
		}
		return s, true
	}, lang.T("1行に1日ずつ、または 2027-05-10〜2027-05-14 の形で、1年分まで入力してください。"))
	f.clear = func() { *to, text = nil, "" }
	return f.As(ui.TextArea).Hint(lang.T("1行に1日。続く日は 2027-05-10〜2027-05-14 のように書けます。"))
}

// Int is a whole number within bounds.
func Int(name string, label lang.Text, to *int64, lowest, highest int64) *Field {
	f := typed(name, label, to, func(n int64) lang.Text { return lang.Same(display.Int(n)) }, func(s string) (int64, bool) {
		n, ok := jptext.Int(s)
		return n, ok && n >= lowest && n <= highest
	}, lang.F("%sから%sまでの整数で入力してください。", display.Int(lowest), display.Int(highest)))
	if lowest < 0 {
		return f.short("")
	}
	return f.short("numeric")
}

// MaxYen is the largest amount that a form takes.
const MaxYen = 9_999_999_999

// Yen is an amount above 0.
func Yen(name string, label lang.Text, to *int64) *Field {
	return Int(name, label, to, 1, MaxYen).In(lang.T("円"))
}

// Decimal is a number that is not negative.
func Decimal(name string, label lang.Text, to *decimal.Decimal) *Field {
	return typed(name, label, to, func(d decimal.Decimal) lang.Text { return lang.Same(display.Number(d)) }, func(s string) (decimal.Decimal, bool) {
		d, ok := jptext.Decimal(s)
		return d, ok && !d.IsNegative() && d.LessThan(decimal.NewFromInt(MaxYen))
	}, lang.T("0以上の数で入力してください。")).short("decimal")
}

// Figures is a list of numbers above 0, such as the output of each of several machines.
func Figures(name string, label lang.Text, to *[]decimal.Decimal) *Field {
	const most = 100
	var text string
	f := typed(name, label, &text, func(string) lang.Text { return display.Figures(*to) }, func(s string) (string, bool) {
		*to = nil
		// A comma is left in its figure, as it may mark thousands.
		for word := range strings.FieldsFuncSeq(s, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("、;；", r) }) {
			figure, ok := jptext.Decimal(strings.TrimRight(word, ",，"))
			if !ok || !figure.IsPositive() || figure.GreaterThan(decimal.NewFromInt(1_000_000)) {
				return s, false
			}
			*to = append(*to, figure)
		}
		return s, len(*to) <= most
	}, lang.F("0より大きい数を、空白で区切って%d個まで入力してください。", most))
	f.clear = func() { *to, text = nil, "" }
	return f.Hint(lang.T("1台ずつ、空白で区切ります。例：15 7.5 7.5"))
}

// Upload is a file that came with the form.
type Upload struct {
	Name string
	Size int64
	multipart.File
}

// File takes an upload. It can only be on a direct form, or among a journey's last fields.
func File(label lang.Text, to *Upload, accept string) *Field {
	none := func() lang.Text { return lang.Text{} }
	return &Field{Field: ui.Field{Name: "file", Control: ui.FileInput, Label: label, Required: true, Accept: accept},
		file: to, parse: func([]string) lang.Text { return none() }, clear: func() {}, shown: none}
}

// Bytes returns the file's content.
func (u Upload) Bytes() ([]byte, error) { return io.ReadAll(io.NewSectionReader(u.File, 0, u.Size)) }
