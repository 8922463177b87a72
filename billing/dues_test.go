package billing_test

import (
	"slices"
	"testing"

	"mypage/billing"
)

func owedOn(t *testing.T, yen int64, on string) billing.Due {
	t.Helper()
	parsed, err := billing.ParseDate(on)
	if err != nil {
		t.Fatal(err)
	}
	return billing.Due{Yen: yen, On: parsed}
}

func wantDues(t *testing.T, what string, got billing.Dues, want ...billing.Due) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestABillIssuedOnceItsDueDateHasComeGetsTheTimeOfANewOne(t *testing.T) {
	bill := owedOn(t, 5000, "2027-03-31")
	var calendar billing.Calendar
	wantDues(t, "issued the day before", calendar.FirstDues(billing.LowTerms, bill, bill.On-1), bill)
	wantDues(t, "issued on the day", calendar.FirstDues(billing.LowTerms, bill, bill.On), owedOn(t, 5000, "2027-04-30"))
	wantDues(t, "nothing to pay", calendar.FirstDues(billing.LowTerms, owedOn(t, 0, "2027-03-31"), bill.On-1))
}

func TestACorrectionLeavesWhatWasOwedOnItsDay(t *testing.T) {
	was := billing.Dues{owedOn(t, 5000, "2027-03-31")}
	on := owedOn(t, 0, "2027-04-06").On
	for what, c := range map[string]struct {
		terms billing.Terms
		bill  billing.Due
		want  billing.Dues
	}{
		"raised, low voltage": {
			terms: billing.LowTerms,
			bill:  owedOn(t, 5300, "2027-03-31"),
			want:  billing.Dues{was[0], owedOn(t, 300, "2027-05-31")},
		},
		"raised, business": {
			terms: billing.BusinessTerms,
			bill:  owedOn(t, 5300, "2027-03-31"),
			want:  billing.Dues{was[0], owedOn(t, 300, "2027-04-26")},
		},
		"raised, option": {
			terms: billing.OptionTerms,
			bill:  owedOn(t, 5300, "2027-03-31"),
			want:  billing.Dues{was[0], owedOn(t, 300, "2027-05-06")},
		},
		"lowered": {
			terms: billing.LowTerms,
			bill:  owedOn(t, 4000, "2027-03-31"),
			want:  billing.Dues{owedOn(t, 4000, "2027-03-31")},
		},
		"deferred": {
			terms: billing.LowTerms,
			bill:  owedOn(t, 5000, "2027-04-30"),
			want:  billing.Dues{owedOn(t, 5000, "2027-04-30")},
		},
		"no longer deferred": {terms: billing.LowTerms, bill: owedOn(t, 5000, "2027-03-01"), want: was},
		"raised and deferred": {
			terms: billing.BusinessTerms,
			bill:  owedOn(t, 5300, "2027-04-30"),
			want:  billing.Dues{owedOn(t, 5300, "2027-04-30")},
		},
		"below zero": {terms: billing.LowTerms, bill: owedOn(t, -10, "2027-03-31"), want: nil},
	} {
		wantDues(t, what, billing.Calendar{}.CorrectedDues(was, c.terms, c.bill, on), c.want...)
	}
}

func TestLoweringARaisedBillTakesTheIncreaseBackFirst(t *testing.T) {
	was := billing.Dues{owedOn(t, 5000, "2027-03-31"), owedOn(t, 300, "2027-05-31")}
	got := billing.Calendar{}.CorrectedDues(was, billing.LowTerms, owedOn(t, 5100, "2027-03-31"), was[1].On)
	wantDues(t, "dues", got, was[0], owedOn(t, 100, "2027-05-31"))
}

func TestMoneyPaysTheEarliestDueFirst(t *testing.T) {
	dues := billing.Dues{owedOn(t, 5000, "2027-03-31"), owedOn(t, 300, "2027-05-31")}
	paid, left := dues.Split(5100)
	wantDues(t, "paid", paid, dues[0], owedOn(t, 100, "2027-05-31"))
	wantDues(t, "left", left, owedOn(t, 200, "2027-05-31"))
	wantDues(t, "due by the first day", dues.By(dues[0].On), dues[0])
	wantDues(t, "due by the day before", dues.By(dues[0].On-1))
	wantDues(t, "due by the last day", dues.By(dues[1].On), dues...)
	if dues.Total() != 5300 {
		t.Errorf("total %d", dues.Total())
	}
}

func TestDuesAreStoredAsText(t *testing.T) {
	for text, dues := range map[string]billing.Dues{
		"":                                nil,
		`[{"yen":300,"on":"2027-05-31"}]`: {owedOn(t, 300, "2027-05-31")},
	} {
		if stored, err := dues.Value(); stored != text || err != nil {
			t.Errorf("stored as %q, %v", stored, err)
		}
		read := billing.Dues{owedOn(t, 1, "2000-01-01")}
		if err := read.Scan(text); err != nil {
			t.Fatal(err)
		}
		wantDues(t, "read back", read, dues...)
	}
}
