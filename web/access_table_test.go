package web

// The tables here are written from the roles' descriptions in docs/contracts.md and docs/security.md, never
// from the routes. Every served route needs a row. A method that a row leaves out must not be served.

// who is a set of the people who try each route. The account in question is the persona "relieved"'s.
type who uint

const (
	stranger who = 1 << iota
	anotherCustomer
	readOnlyMember
	changingMember
	owner
	supportStaff
	billingStaff
	adminStaff
	// cardProcessor signs its requests, which none of the others can.
	cardProcessor
)

const (
	// These are for an address that names something of the account, such as a contract or a bill.
	itsMembers  = readOnlyMember | changingMember | owner
	itsChangers = changingMember | owner

	// These are for an address that names nothing, where another customer gets a page of their own.
	anyMember  = itsMembers | anotherCustomer
	anyChanger = itsChangers | anotherCustomer
	anyOwner   = owner | anotherCustomer

	fromSupport = supportStaff | billingStaff | adminStaff
	fromBilling = billingStaff | adminStaff

	everyone = stranger | anyMember | fromSupport
)

// rule says who may open a route, and who may post to it.
type rule struct {
	path      string
	get, post who
	// asksAgain wants the password again, unless it was given in the last 10 minutes.
	asksAgain bool
	// namesNothing marks an address that examples fills with a made-up value, so those let in are told "not found".
	namesNothing bool
}

var publicRules = []rule{
	{path: "/static/:file", get: everyone},
	{path: "/healthz", get: everyone},
	{path: "/readyz", get: everyone},
	{path: "/language/:to", get: everyone},
	{path: "/plans", get: everyone},
	{path: "/plans/:id", get: everyone},
	{path: "/prices", get: everyone},
	{path: "/prices/:month", get: everyone},
	{path: "/disasters", get: everyone},
	{path: "/legal", get: everyone},
	{path: "/legal/:kind", get: everyone},
	{path: "/legal/:kind/file.pdf", get: everyone, namesNothing: true},
	{path: "/apply", get: everyone, post: everyone},
	{path: "/contact", get: everyone, post: everyone},
	{path: "/cooling-off", get: everyone, post: everyone},
	{path: "/webhooks/card", post: cardProcessor},

	// The key in the address is the proof.
	{path: "/follow/:reference/:key", get: everyone},
	{path: "/follow/:reference/:key/verify", post: everyone},
	{path: "/follow/:reference/:key/match/:id", post: everyone, namesNothing: true},
	{path: "/follow/:reference/:key/reply", get: everyone, post: everyone},
	{path: "/follow/:reference/:key/withdraw", get: everyone, post: everyone},
	{path: "/follow/:reference/:key/consent", get: everyone, post: everyone, namesNothing: true},
	{path: "/follow/:reference/:key/electronic", get: everyone, post: everyone},
	{path: "/follow/:reference/:key/documents/:id", get: everyone},

	{path: "/demo", get: everyone},
	{path: "/demo/:key", post: everyone, namesNothing: true},
	{path: "/demo/mail", get: everyone},
	// These tests serve the demo with no timeline, so that its date stands still.
	{path: "/demo/clock/day", post: everyone, namesNothing: true},
	{path: "/demo/clock/month", post: everyone, namesNothing: true},
}

// signInRules are about one's own sign-in, which even a read-only member looks after.
var signInRules = []rule{
	{path: "/login", get: everyone, post: everyone},
	{path: "/forgot", get: everyone, post: everyone},
	{path: "/reset/:token", get: everyone, post: everyone, namesNothing: true},
	{path: "/activate/:token", get: everyone, post: everyone, namesNothing: true},
	{path: "/confirm-email/:token", get: everyone, post: everyone, namesNothing: true},
	{path: "/logout", post: anyMember},
	{path: "/second-factor", get: anyMember, post: anyMember},
	{path: "/second-factor/passkey", post: anyMember},
	{path: "/confirm-identity", get: anyMember, post: anyMember},
	{path: "/accounts/:id/switch", post: itsMembers},
	{path: "/security", get: anyMember},
	// The form itself takes the present password.
	{path: "/security/password", get: anyMember, post: anyMember},
	{path: "/security/sessions/:id/end", post: anyMember},
	{path: "/security/authenticator", get: anyMember, post: anyMember, asksAgain: true},
	{path: "/security/passkey", get: anyMember, post: anyMember, asksAgain: true},
	{path: "/security/recovery", get: anyMember, post: anyMember, asksAgain: true, namesNothing: true},
	{path: "/security/factors/:id/remove", get: anyMember, post: anyMember, asksAgain: true},

	{path: "/staff/login", get: everyone, post: everyone},
	{path: "/staff/forgot", get: everyone, post: everyone},
	{path: "/staff/reset/:token", get: everyone, post: everyone, namesNothing: true},
	{path: "/staff/logout", post: fromSupport},
	{path: "/staff/second-factor", get: fromSupport, post: fromSupport},
	{path: "/staff/second-factor/passkey", post: fromSupport},
	{path: "/staff/confirm-identity", get: fromSupport, post: fromSupport},
	{path: "/staff/security", get: fromSupport},
	{path: "/staff/security/password", get: fromSupport, post: fromSupport},
	{path: "/staff/security/sessions/:id/end", post: fromSupport},
	{path: "/staff/security/authenticator", get: fromSupport, post: fromSupport, asksAgain: true},
	{path: "/staff/security/passkey", get: fromSupport, post: fromSupport, asksAgain: true},
	{path: "/staff/security/recovery", get: fromSupport, post: fromSupport, asksAgain: true, namesNothing: true},
	{path: "/staff/security/factors/:id/remove", get: fromSupport, post: fromSupport, asksAgain: true},
}

// accountRules are a customer's pages. As support may act for a customer, each row also stands for
// the same page under /staff/as/:customer, which is for all staff and nobody else.
var accountRules = []rule{
	{path: "/", get: anyMember},
	{path: "/inbox", get: anyMember},
	{path: "/documents", get: anyMember},
	{path: "/documents/:id", get: itsMembers},
	{path: "/enquiry", get: anyChanger, post: anyChanger},
	{path: "/requests", get: anyMember},
	{path: "/requests/:reference", get: itsMembers},
	{path: "/requests/:reference/documents/:id", get: itsMembers},
	{path: "/requests/:reference/files/:id", get: itsMembers},
	{path: "/requests/:reference/reply", get: itsChangers, post: itsChangers},
	{path: "/requests/:reference/withdraw", get: itsChangers, post: itsChangers},
	{path: "/requests/:reference/attach", get: itsChangers, post: itsChangers},
	{path: "/requests/:reference/consent", get: itsChangers, post: itsChangers},
	{path: "/requests/:reference/electronic", get: itsChangers, post: itsChangers},
	{path: "/relief", get: anyMember},

	{path: "/account", get: anyMember},
	{path: "/account/details", get: anyChanger, post: anyChanger},
	{path: "/account/delivery", get: anyChanger, post: anyChanger},
	{path: "/account/holder", get: anyChanger, post: anyChanger},
	{path: "/account/email", get: anyOwner, post: anyOwner, asksAgain: true},
	{path: "/account/members/invite", get: anyChanger, post: anyChanger, asksAgain: true},
	// Shutting someone out must be quick, and gives nobody anything.
	{path: "/account/members/remove", post: anyChanger},
	{path: "/account/data.zip", get: anyChanger, asksAgain: true},

	{path: "/bills", get: anyMember},
	{path: "/bills/year/:year", get: anyMember},
	{path: "/bills/:number", get: itsMembers},
	{path: "/bills/:number/why", get: itsMembers},
	{path: "/bills/:number/invoice.pdf", get: itsMembers},
	{path: "/bills/:number/receipt.pdf", get: itsMembers},
	{path: "/bills/:number/card", get: itsChangers, post: itsChangers},
	{path: "/bills/:number/card/done", get: itsChangers, namesNothing: true},
	{path: "/bills/:number/slip.pdf", get: itsMembers},
	{path: "/payments", get: anyMember},
	{path: "/payments/refund", get: anyChanger, post: anyChanger, asksAgain: true},

	{path: "/usage", get: anyMember},
	// The export is a form, but changes nothing.
	{path: "/usage/export", get: anyMember, post: anyMember},
	{path: "/contracts/:id/usage", get: itsMembers},
	{path: "/contracts/:id/usage/forecast", get: itsMembers},
	{path: "/contracts/:id/usage/plans", get: itsMembers},
	{path: "/contracts/:id/usage/demand", get: itsMembers},
	{path: "/contracts/:id/usage/report", get: itsMembers},
	{path: "/contracts/:id/usage/budget", get: itsChangers, post: itsChangers},

	{path: "/contracts", get: anyMember},
	{path: "/contracts/new", get: anyChanger, post: anyChanger},
	{path: "/contracts/:id", get: itsMembers},
	{path: "/contracts/:id/plan", get: itsChangers, post: itsChangers},
	{path: "/contracts/:id/size", get: itsChangers, post: itsChangers},
	{path: "/contracts/:id/end", get: itsChangers, post: itsChangers},
	{path: "/contracts/:id/cancel", get: itsChangers, post: itsChangers},
	{path: "/contracts/:id/receipt", get: itsChangers, post: itsChangers},
	{path: "/contracts/:id/renewal", get: itsChangers, post: itsChangers},
	{path: "/contracts/:id/move", get: itsChangers, post: itsChangers},
	{path: "/contracts/:id/extend", get: itsChangers, post: itsChangers},
	{path: "/contracts/:id/snow", get: itsChangers, post: itsChangers},
	{path: "/contracts/:id/inspections", get: itsChangers, post: itsChangers},
	{path: "/contracts/:id/cooling-off", get: itsChangers, post: itsChangers},
	{path: "/contracts/:id/relief/:disaster", get: itsChangers, post: itsChangers},
	{path: "/contracts/:id/payment", get: itsMembers},
	{path: "/contracts/:id/paper", get: itsChangers, post: itsChangers},
	{path: "/contracts/:id/debit", get: itsChangers, post: itsChangers, asksAgain: true},
	{path: "/contracts/:id/slip", get: itsChangers, post: itsChangers, asksAgain: true},
	{path: "/contracts/:id/card", get: itsChangers, post: itsChangers, asksAgain: true},
	// The card processor sends the customer back here, having started from the row above.
	{path: "/contracts/:id/card/done", get: itsChangers, namesNothing: true},
}

const (
	atCustomer = "/staff/customers/:customer"
	atContract = atCustomer + "/contracts/:id"
)

var consoleRules = []rule{
	// Support searches, and decides applications, changes, mandates, cooling-off and enquiries.
	{path: "/staff", get: fromSupport},
	{path: "/staff/apply", get: fromSupport, post: fromSupport},
	{path: "/staff/requests/:reference", get: fromSupport},
	{path: "/staff/requests/:reference/documents/:id", get: fromSupport},
	{path: "/staff/requests/:reference/files/:id", get: fromSupport},
	{path: "/staff/requests/:reference/decide/:decision", get: fromSupport, post: fromSupport},
	{path: "/staff/requests/:reference/accept", get: fromSupport, post: fromSupport},
	{path: "/staff/requests/:reference/consent", get: fromSupport, post: fromSupport},
	{path: "/staff/requests/:reference/start", get: fromSupport, post: fromSupport},
	{path: "/staff/requests/:reference/assign", get: fromSupport, post: fromSupport},
	{path: "/staff/requests/:reference/note", get: fromSupport, post: fromSupport},
	{path: "/staff/requests/:reference/match", get: fromSupport, post: fromSupport},
	{path: "/staff/customers", get: fromSupport},
	{path: atCustomer, get: fromSupport},
	{path: atCustomer + "/note", get: fromSupport, post: fromSupport},
	{path: atCustomer + "/invite", post: fromSupport},
	{path: atCustomer + "/members/:id/factors", get: fromSupport, post: fromSupport, asksAgain: true},
	{path: atContract + "/settings", get: fromSupport, post: fromSupport},
	{path: atCustomer + "/spelling", get: fromSupport, post: fromSupport},
	{path: atContract + "/start", get: fromSupport, post: fromSupport},
	{path: atContract + "/call-off", get: fromSupport, post: fromSupport},
	{path: atContract + "/reissue", get: fromSupport, post: fromSupport},
	{path: "/staff/more/letters", get: fromSupport, post: fromSupport},
	{path: "/staff/more/letters/print.pdf", get: fromSupport},
	{path: atContract + "/warn", get: fromSupport, post: fromSupport},
	{path: "/staff/disasters", get: fromSupport},
	{path: "/staff/disasters/:id", get: fromSupport},
	{path: "/staff/more", get: fromSupport},
	{path: "/staff/more/off-hours", get: fromSupport},
	{path: "/staff/more/mail", get: fromSupport},
	{path: "/staff/more/mail/unmark", post: fromSupport},
	{path: "/staff/more/mail/retry", post: fromSupport},

	// Billing has imports and bill runs,
	{path: "/staff/imports", get: fromBilling},
	{path: "/staff/imports/:kind", get: fromBilling, post: fromBilling},
	{path: "/staff/imports/:kind/template.csv", get: fromBilling},
	{path: "/staff/imports/jobs/:id", get: fromBilling, post: fromBilling, namesNothing: true},
	{path: "/staff/billing", get: fromBilling},
	{path: "/staff/billing/runs", post: fromBilling},
	{path: "/staff/billing/runs/:id", get: fromBilling, namesNothing: true},
	{path: "/staff/billing/gaps", get: fromBilling},
	{path: "/staff/billing/unbilled", get: fromBilling},
	{path: "/staff/billing/prices", get: fromBilling, post: fromBilling},
	{path: "/staff/billing/bills.csv", get: fromBilling},
	{path: "/staff/billing/print.pdf", get: fromBilling},

	// money,
	{path: "/staff/money", get: fromBilling},
	{path: "/staff/money/arrears", get: fromBilling},
	{path: "/staff/money/month-end", get: fromBilling},
	{path: "/staff/money/month-end/close", get: fromBilling, post: fromBilling},
	{path: "/staff/money/payments/new", get: fromBilling, post: fromBilling},
	{path: "/staff/money/payments/:id/match", get: fromBilling, post: fromBilling},
	{path: "/staff/money/payments/:id/reverse", get: fromBilling, post: fromBilling},
	{path: "/staff/money/payouts/:id/:state", get: fromBilling, post: fromBilling, namesNothing: true},
	{path: "/staff/money/refunds", get: fromBilling},
	{path: "/staff/money/refunds/new", get: fromBilling, post: fromBilling},
	{path: "/staff/money/refunds/:id/request.txt", get: fromBilling},
	{path: "/staff/money/refunds/:id/done", get: fromBilling, post: fromBilling},
	{path: "/staff/money/refunds/:id/cancel", get: fromBilling, post: fromBilling},
	{path: "/staff/money/debits", get: fromBilling},
	{path: "/staff/money/debits/new", get: fromBilling, post: fromBilling},
	{path: "/staff/money/debits/result", get: fromBilling, post: fromBilling},
	{path: "/staff/money/debits/:id/request.txt", get: fromBilling},
	{path: "/staff/money/debits/:id/cancel", get: fromBilling, post: fromBilling},
	{path: atCustomer + "/bills/:number/write-off", get: fromBilling, post: fromBilling},
	{path: atCustomer + "/bills/:number/write-off/undo", get: fromBilling, post: fromBilling},
	{path: atCustomer + "/payments/:id/reverse", get: fromBilling, post: fromBilling},
	{path: atContract + "/charge", get: fromBilling, post: fromBilling},
	{path: atContract + "/charges/:charge/cancel", get: fromBilling, post: fromBilling},

	// corrections, termination, announcements and disasters.
	{path: atCustomer + "/bills/:number/correct", get: fromBilling, post: fromBilling},
	{path: atContract + "/readings", get: fromBilling, post: fromBilling},
	{path: atContract + "/agree", get: fromBilling, post: fromBilling},
	{path: atContract + "/notice", get: fromBilling, post: fromBilling},
	{path: atContract + "/terminate", get: fromBilling, post: fromBilling},
	{path: atContract + "/end", get: fromBilling, post: fromBilling},
	{path: "/staff/requests/:reference/costs", get: fromBilling, post: fromBilling},
	{path: "/staff/more/publications/:kind", get: fromBilling, post: fromBilling},
	{path: "/staff/more/publications", get: fromBilling},
	{path: "/staff/more/announce", get: fromBilling, post: fromBilling},
	{path: "/staff/disasters/new", get: fromBilling, post: fromBilling},
	{path: "/staff/disasters/:id/areas", get: fromBilling, post: fromBilling},
	{path: "/staff/disasters/:id/decide", get: fromBilling, post: fromBilling},

	// An administrator has staff accounts and the audit log.
	{path: "/staff/more/audit", get: adminStaff},
	{path: "/staff/more/staff", get: adminStaff},
	{path: "/staff/more/staff/new", get: adminStaff, post: adminStaff, asksAgain: true},
	{path: "/staff/more/staff/:id", get: adminStaff, post: adminStaff, asksAgain: true},
	{path: "/staff/more/staff/:id/factors", get: adminStaff, post: adminStaff, asksAgain: true},
}
