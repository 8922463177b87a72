package coolingoff_test

import (
	"testing"

	"mypage/internal/procedure/coolingoff"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestACustomerIsRemindedOfCoolingOffOnlyWhileTheyCan(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	reminder := func(site testapp.Site) coolingoff.Reminder {
		c := app.AddSite(site)
		found, err := coolingoff.ReminderOf(app.Op().As(testapp.AsHolder(c)), c)
		testapp.Must(t, err)
		return found
	}

	expect.Equal(t, "on the eighth day", reminder(soldAtTheDoor("2026-12-13")), coolingoff.Reminder{Open: true})
	expect.Equal(t, "on the ninth", reminder(soldAtTheDoor("2026-12-12")), coolingoff.Reminder{})
	expect.Equal(t, "with no document sent", reminder(soldAtTheDoor("")), coolingoff.Reminder{Open: true})
	expect.Equal(t, "unsolicited", reminder(testapp.Site{}), coolingoff.Reminder{})
}
