package demo

import (
	"time"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/lang"
)

// yearsAhead bounds the demo's date. Every day on the way is played out, so a mistyped year would take hours.
const yearsAhead = 10

// CheckStart refuses a day on which no new demo can begin.
func CheckStart(day billing.Date, realNow time.Time) error {
	first, plan := earliestStart()
	if day < first {
		return fault.Invalid("", lang.F(
			"デモは%[1]sに始められません。プラン %[2]s に前の月の料金がないためです。%[3]s以降にしてください。",
			day.String(), plan, first.String()))
	}
	return checkNotTooFar(day, realNow)
}

// earliestStart returns the first day on which every site has a month to be billed, and the plan that decides it.
func earliestStart() (first billing.Date, plan string) {
	for _, s := range sites {
		start := (s.pricedFrom().Month() + 1).First()
		if start > first {
			first = start
			plan = s.plan
		}
	}
	return first, plan
}

func checkNotTooFar(day billing.Date, realNow time.Time) error {
	last := billing.DateOf(realNow.AddDate(yearsAhead, 0, 0))
	if day <= last {
		return nil
	}
	return fault.Invalid("", lang.F("%[1]sは先すぎます。デモの日付は、実際の今日から%[2]d年後の%[3]sまでです。",
		day.String(), yearsAhead, last.String()))
}
