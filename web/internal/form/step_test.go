package form

import (
	"errors"
	"net/url"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

type row struct {
	Percent int64 `form:"percent" validate:"required,min=0,max=100"`
}

type sampleForm struct {
	Name    string          `form:"name" validate:"required,max=3"`
	Phone   string          `form:"phone" validate:"omitempty,phone"`
	Email   string          `form:"email" validate:"omitempty,email"`
	Count   int64           `form:"count" validate:"omitempty,min=1,max=31"`
	Amount  int64           `form:"amount" validate:"required,yen"`
	Company bool            `form:"company" validate:"required"`
	Agreed  bool            `form:"agreed" validate:"required"`
	Load    decimal.Decimal `form:"load" validate:"required"`
	Days    []billing.Date  `form:"days" validate:"required"`
	Rows    []row           `validate:"dive"`
	Endless string          `form:"endless"`
	Loose   string
}

var label = lang.Same("X")

// post gives a step of one field a value, and returns the field's message in English.
func post(t *testing.T, in *sampleForm, f *Field, values ...string) string {
	t.Helper()
	step := Step{Answers: in, Fields: []*Field{f}}
	if err := step.prepare(); err != nil {
		t.Fatal(err)
	}
	err := step.bind(url.Values{f.Name: values})
	if errors.Is(err, errFields) == f.Error.IsZero() {
		t.Errorf("the step gives %v, and the field %q", err, f.Error.EN)
	}
	return f.Error.EN
}

func TestTypedTextIsNormalisedBeforeItsRulesAreChecked(t *testing.T) {
	var in sampleForm
	expect.Equal(t, "a name with spaces around it", post(t, &in, Text(&in.Name, label), " 北海道 "), "")
	expect.Equal(t, "the name", in.Name, "北海道")
	expect.Equal(t, "wide digits", post(t, &in, Phone(&in.Phone), "０１１－０００－１２３４"), "")
	expect.Equal(t, "the number", in.Phone, "011-000-1234")
}

func TestABrokenRuleIsNamedWithItsLimits(t *testing.T) {
	var in sampleForm
	expect.Equal(t, "text", post(t, &in, Text(&in.Name, label), "北海道庁"), "“X”: use at most 3 characters.")
	expect.Equal(t, "a number", post(t, &in, Int(&in.Count, label), "32"), "“X”: give a whole number from 1 to 31.")
	expect.Contains(t, "yen", post(t, &in, Yen(&in.Amount, label), "-1"), "from 1 to 9,999,999,999")
	expect.Contains(t, "a telephone", post(t, &in, Phone(&in.Phone), "1234"), "10 or 11 digits")
	expect.Contains(t, "an address", post(t, &in, Email(&in.Email), "nobody"), "name@example.jp")
	expect.Contains(t, "not a number", post(t, &in, Int(&in.Count, label), "many"), "from 1 to 31")
}

func TestARequiredFieldMustBeAnswered(t *testing.T) {
	var in sampleForm
	expect.Equal(t, "text", post(t, &in, Text(&in.Name, label), " "), "Fill in “X”.")
	expect.Equal(t, "a decimal", post(t, &in, Decimal(&in.Load, label)), "Fill in “X”.")
	expect.Equal(t, "a list", post(t, &in, Dates(&in.Days, label), ""), "Fill in “X”.")
	expect.Equal(t, "a choice", post(t, &in, One(&in.Company, label, Is(false, label))), "Choose an answer for “X”.")
	expect.Equal(t, "a box", post(t, &in, Tick(&in.Agreed, label), "no"), "Tick “X” to go on.")
}

func TestZeroAndNoAreAnswers(t *testing.T) {
	in := sampleForm{Rows: make([]row, 2)}
	expect.Equal(t, "no", post(t, &in, One(&in.Company, label, Is(false, label)), "false"), "")
	expect.Equal(t, "a decimal 0", post(t, &in, Decimal(&in.Load, label), "0"), "")
	expect.Equal(t, "0 within the range", post(t, &in, Int(&in.Rows[1].Percent, label), "0"), "")
	expect.Contains(t, "0 below an optional range", post(t, &in, Int(&in.Count, label), "0"), "from 1 to 31")
	expect.Contains(t, "0 yen", post(t, &in, Yen(&in.Amount, label), "0"), "from 1 to")
}

func TestARepeatedFieldIsHeldToItsRules(t *testing.T) {
	in := sampleForm{Rows: make([]row, 2)}
	expect.Contains(t, "101", post(t, &in, Int(&in.Rows[1].Percent, label).Named("second"), "101"), "from 0 to 100")
}

func TestABlankClearsAnOptionalFieldAndAnOmissionMayKeepIt(t *testing.T) {
	in := sampleForm{Name: "前", Count: 5}
	expect.Equal(t, "blank", post(t, &in, Int(&in.Count, label), ""), "")
	expect.Equal(t, "the count", in.Count, 0)
	expect.Equal(t, "omitted", post(t, &in, Text(&in.Name, label).OrOmitted()), "")
	expect.Equal(t, "the name", in.Name, "前")
	expect.Equal(t, "waived", post(t, &in, Text(&in.Name, label).OptionalIf(true), ""), "")
	expect.Equal(t, "the name after that", in.Name, "")
}

func TestOnlyAnOfferedOptionCanBeChosen(t *testing.T) {
	var in sampleForm
	closed := Option[int64]{Value: 2, Label: lang.Same("Two"), Disabled: true}
	open := Is[int64](1, label)
	expect.Contains(t, "not shown", post(t, &in, One(&in.Count, label, open, closed), "3"), "those shown")
	expect.Contains(t, "closed", post(t, &in, One(&in.Count, label, closed), "2"), "Two cannot be chosen")
	expect.Equal(t, "the count", in.Count, 0)
}

func TestCheckRunsOnlyOnSoundFields(t *testing.T) {
	var in sampleForm
	checks := 0
	step := Step{Answers: &in, Fields: []*Field{Text(&in.Name, label)}, Check: func() error {
		checks++
		return nil
	}}
	if err := step.prepare(); err != nil {
		t.Fatal(err)
	}
	_ = step.bind(url.Values{"name": {"far too long"}})
	expect.Equal(t, "checks after a bad post", checks, 0)
	_ = step.bind(url.Values{"name": {"良い"}})
	expect.Equal(t, "checks after a good one", checks, 1)
}

func TestAFormThatLacksATagOrALimitIsRefused(t *testing.T) {
	var in sampleForm
	for want, f := range map[string]*Field{
		"has a form tag":       Text(&in.Loose, label),
		`needs the rule "max"`: Text(&in.Endless, label),
	} {
		step := Step{Answers: &in, Fields: []*Field{f}}
		if err := step.prepare(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
