package billing_test

import (
	"fmt"
	"testing"

	"mypage/billing"
)

func TestAmpereSizesAreSevenSteps(t *testing.T) {
	var offered []int64
	for size := range int64(100) {
		if catalog.Plan("lv-standard-b").Offers(size) {
			offered = append(offered, size)
		}
	}
	equal(t, "sizes", fmt.Sprint(offered), "[10 15 20 30 40 50 60]")
}

func TestEachClassOfPlanHasItsRangeOfSizes(t *testing.T) {
	for id, sizes := range map[string]struct{ least, most int64 }{
		"lv-standard-c":       {least: 6, most: 49},
		"lv-power":            {least: 1, most: 49},
		"hv-business":         {least: 1, most: 1999},
		"hv-night-b":          {least: 50, most: 1999},
		"hv-temp-power-small": {least: 1, most: 499},
		"hv-temp-power-large": {least: 500, most: 1999},
		"ehv30-power-a":       {least: 2000, most: 9999},
		"ehv60-power-a":       {least: 10_000, most: 2_000_000},
	} {
		plan := catalog.Plan(id)
		equal(t, id+" below its least", plan.Offers(sizes.least-1), false)
		equal(t, id+" at its least", plan.Offers(sizes.least), true)
		equal(t, id+" at its most", plan.Offers(sizes.most), true)
		equal(t, id+" above its most", plan.Offers(sizes.most+1), false)
	}
}

func TestASizeCarriesToAnotherPlanAtTenAmperesToTheKVA(t *testing.T) {
	for _, c := range []struct {
		size int64
		unit billing.Unit
		plan string
		want int64
	}{
		{size: 30, unit: billing.Amperes, plan: "lv-web", want: 30},
		{size: 15, unit: billing.Amperes, plan: "lv-power", want: 2},
		{size: 60, unit: billing.Amperes, plan: "lv-power", want: 6},
		{size: 30, unit: billing.Amperes, plan: "lv-standard-c", want: 6},
		{size: 6, unit: billing.KVA, plan: "lv-standard-b", want: 60},
		{size: 7, unit: billing.KVA, plan: "lv-standard-b", want: 0},
		{size: 12, unit: billing.KVA, plan: "lv-time3", want: 12},
		{size: 100, unit: billing.KW, plan: "hv-power", want: 100},
		{size: 100, unit: billing.KW, plan: "hv-standby-b-large", want: 0},
	} {
		equal(t, fmt.Sprint(c.size, c.unit, " on ", c.plan), catalog.Plan(c.plan).SizeFor(c.size, c.unit), c.want)
	}
}
