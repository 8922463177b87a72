// Package public holds the pages that need no sign-in. Their templates are in views/public.
package public

import (
	"mypage/internal/customer/auth"
	"mypage/internal/demo"
	"mypage/web/internal/page"
)

// Routes adds the pages.
func Routes(r *page.Router) {
	r.Get("/plans", page.Published, plans)
	r.Get("/plans/:id", page.Published, plan)
	r.Get("/prices", page.Published, monthlyPrices)
	r.Get("/prices/:month", page.Published, priceWorking)
	r.Get("/disasters", page.Published, disasters)
	r.Get("/legal", page.Published, legalIndex)
	r.Get("/legal/:kind", page.Published, legalText)
	r.Get("/legal/:kind/file.pdf", page.Published, legalFile)
	r.Form("/apply", page.Public, apply)
	r.Form("/contact", page.Public, contact)
	r.Form("/cooling-off", page.Public, coolOff)

	const follow = "/follow/:reference/:key"
	r.Get(follow, page.Public, showFollowed)
	r.Post(follow+"/verify", page.Public, verify)
	r.Post(follow+"/match/:id", page.Public, match)
	r.Form(follow+"/reply", page.Public, followedPages.Reply)
	r.Form(follow+"/withdraw", page.Public, followedPages.Withdraw)
	r.Form(follow+"/consent", page.Public, followedPages.Consent)
	r.Form(follow+"/electronic", page.Public, mailedPages.AgreeToMail)
	r.Get(follow+"/documents/:id", page.Public, receiptPages.Document)

	r.Post("/webhooks/card", page.Access{Audience: page.Machine, Realm: auth.Customers}, cardWebhook)
}

// DemoRoutes adds what only the demo has: signing in with one click, and a mailbox.
func DemoRoutes(r *page.Router, all []demo.Persona) {
	r.Get("/demo", page.Public, personas(all).choose)
	r.Post("/demo/:key", page.Public, personas(all).become)
	r.Get("/demo/mail", page.Public, mailbox)
}

// DemoClockRoutes adds the buttons that move the demo's clock. With no timeline there is no clock to find.
func DemoClockRoutes(r *page.Router, timeline *demo.Timeline) {
	r.DemoClock = timeline != nil
	r.Post("/demo/clock/day", page.Public, moveClock(timeline, demo.NextDay))
	r.Post("/demo/clock/month", page.Public, moveClock(timeline, demo.NextMonth))
}
