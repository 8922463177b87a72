package public

import (
	"context"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/demo"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/web/internal/page"
)

func moveClock(timeline *demo.Timeline, step demo.Step) page.Handler {
	return func(c *page.Context) error {
		if timeline == nil {
			return fault.NotFound()
		}
		back := c.Next("/demo")
		c.Frame.Here = back // an error page's own buttons lead back there too

		var seen billing.Date
		if err := seen.UnmarshalText([]byte(c.Posted("seen"))); err != nil {
			return fault.Invalid("seen", lang.T("画面を開き直して、もう一度お試しください。"))
		}
		// A month is finished even if the browser stops waiting, as it does on a second click.
		if err := timeline.Advance(context.WithoutCancel(c.Request().Context()), step, seen); err != nil {
			return err
		}
		c.Flash(lang.F("デモの日付は%sになりました。", display.Date(c.App.Today())))
		return c.Redirect(back)
	}
}
