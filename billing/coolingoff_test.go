package billing_test

import (
	"testing"
	"time"

	"mypage/billing"
)

func TestOnlyLowVoltageSoldAtTheDoorOrByTelephoneCanCoolOff(t *testing.T) {
	for channel, want := range map[billing.Channel]bool{
		billing.ChannelDoor:      true,
		billing.ChannelTelephone: true,
		billing.ChannelWeb:       false,
		billing.ChannelPaper:     false,
	} {
		equal(t, "low, "+string(channel), billing.CoolingOff{Class: billing.Low, Channel: channel}.Applies(), want)
		equal(t, "high, "+string(channel), billing.CoolingOff{Class: billing.High, Channel: channel}.Applies(), false)
	}
}

func TestTheDayOfReceiptIsTheFirstOfEight(t *testing.T) {
	equal(t, "last day", billing.CoolingOff{ReceivedOn: day("2026-12-01")}.LastDay(), day("2026-12-08"))
}

func TestWithNoDocumentCoolingOffHasNoLastDay(t *testing.T) {
	equal(t, "last day", billing.CoolingOff{}.LastDay(), 0)
}

func TestARemedialDocumentStartsEightDaysAnewButShortensNothing(t *testing.T) {
	right := billing.CoolingOff{RemedialOn: day("2027-02-01")}
	equal(t, "alone", right.LastDay(), day("2027-02-08"))
	right.ReceivedOn = day("2027-02-03")
	equal(t, "before the contract document", right.LastDay(), day("2027-02-10"))
}

func TestCoolingOffRunsThroughTheEighthDayInJapan(t *testing.T) {
	right := billing.CoolingOff{Class: billing.Low, Channel: billing.ChannelDoor, ReceivedOn: day("2026-12-01")}
	last := time.Date(2026, 12, 8, 14, 59, 59, 0, time.UTC)
	if !right.Allows(billing.DateOf(last)) || right.Allows(billing.DateOf(last.Add(time.Second))) {
		t.Error("the right must end between 23:59:59 on 8 December and the second after")
	}
	if right.RemedialOn = day("2027-02-01"); !right.Allows(day("2027-02-08")) || right.Allows(day("2027-02-09")) {
		t.Error("a remedial document must start eight new days")
	}
	if !(billing.CoolingOff{Class: billing.Low, Channel: billing.ChannelTelephone}).Allows(day("2036-01-01")) {
		t.Error("with no document it must never run out")
	}
	for _, none := range []billing.CoolingOff{
		{Class: billing.Low, Channel: billing.ChannelWeb},
		{Class: billing.High, Channel: billing.ChannelDoor},
	} {
		if none.Allows(day("2026-12-01")) {
			t.Errorf("%+v has no right to cool off", none)
		}
	}
}
