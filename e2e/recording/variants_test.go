package recording

import (
	"regexp"
	"slices"
)

// variant is a set of answers for the forms at some paths, which are tried before the usual ones.
type variant struct {
	name string
	// at matches a person's name followed by the form's path.
	at      *regexp.Regexp
	answers answers
}

func at(pattern string) *regexp.Regexp { return regexp.MustCompile(pattern + "$") }

func (v variant) appliesTo(from start) bool {
	return v.at.MatchString(from.who + pathOf(from.form.action))
}

func (v variant) id() string { return v.at.String() + v.name }

func (s start) answersFor(name string) []string {
	values := slices.Clone(s.variant.answers[name])
	for _, particular := range particularAnswers {
		if particular.appliesTo(s) {
			values = append(values, particular.answers[name]...)
		}
	}
	return values
}

// particularAnswers are for the forms that the usual answers do not get through.
var particularAnswers = []variant{
	{at: at("/login"), answers: answers{"email": {"home@example.com", "admin@example.com"}}},
	{at: at("home/second-factor"), answers: answers{"email": {"home@example.com"}}},
	{at: at("support/staff/second-factor"), answers: answers{"email": {"support@example.com"}}},
	{at: at("/security/password"), answers: answers{"password": {"another long and odd phrase"}}},
	{at: at("/contracts/7/plan"), answers: answers{"on": {"2027-04-01"}, "size": {"2500"}}},
	{at: at("/imports/contracts"), answers: answers{"file": {"contracts.csv"}}},
	{at: at("/imports/readings"), answers: answers{"file": {"readings.csv"}}},
	{at: at("/imports/prices"), answers: answers{"file": {"prices.csv"}}},
	{at: at("/imports/power-factors"), answers: answers{"file": {"power-factors.csv"}}},
	{at: at("/imports/payments"), answers: answers{"file": {"payments.csv"}}},
	{at: at("/imports/postal"), answers: answers{"file": {"postal.csv"}}},
	{at: at("/imports/jepx"), answers: answers{"file": {"jepx.csv"}}},
}

const (
	application = "visitor/apply"
	export      = "/usage/export"
)

// variants are further walks, down the branches of a form. Each is walked from the first form that it fits.
var variants = []variant{
	{"switching", at(application), answers{"switching": {"true"}, "payment": {"slip"}, "paper": {"yes"}}},
	{"at-the-door", at(application), answers{"channel": {"door"}, "payment": {"card"}}},
	{"by-breaker", at(application), answers{
		"use": {"shop"}, "plan": {"lv-standard-c"}, "size": {""}, "breaker": {"75"}, "wiring": {"single_200"},
	}},
	{"high-voltage", at(application), answers{
		"use": {"high"}, "plan": {"hv-business"}, "size": {"100"}, "company": {"true"}, "payment": {"slip"},
	}},
	{"standby", at(application), answers{
		"use": {"high"}, "plan": {"hv-standby-a"}, "size": {""}, "generators": {"300 400"}, "shed": {"100"},
	}},
	{"snow-melting", at(application), answers{
		"use": {"high"}, "plan": {"hv-snow-a"}, "size": {""},
		"heating": {"100"}, "other_loads": {"20 10、10　4 2"}, "for_heating": {"150"},
	}},
	{"temporary", at(application), answers{"use": {"high"}, "plan": {"hv-temp-power-small"}, "size": {"60"}}},
	{"at-the-door", at("support/staff/apply"), answers{"channel": {"door"}, "email": {""}, "payment": {"slip"}}},
	{"reserve", at("factory/contracts/new"), answers{"use": {"high"}, "plan": {"hv-reserve-line"}, "size": {"100"}}},
	{"early", at(`home/contracts/\d+/plan`), answers{"plan": {"lv-flat"}, "early": {"true"}, "on": {"2027-01-01"}}},
	{"in-english", at("home/account/details"), answers{"lang": {"en"}, "phone": {"090-0000-0000"}}},
	{"by-post", at("home/account/delivery"), answers{"by_post": {"true"}}},
	{"full-access", at("home/account/members/invite"), answers{"access": {"full"}}},
	{"workbook", at("home" + export), answers{"format": {"xlsx"}, "from": {"2026-11-01"}, "to": {"2026-11-03"}}},
	{"green-button", at("home" + export), answers{"format": {"xml"}, "from": {"2026-11-01"}, "to": {"2026-11-03"}}},
	{"daily", at("factory" + export), answers{"format": {"xlsx"}, "resolution": {"day", "daily"}}},
	{"monthly", at("factory" + export), answers{"resolution": {"month", "monthly"}}},
	{"penalty", at("/charge"), answers{"kind": {"penalty"}}},
	{"returned", at("/charge"), answers{"yen": {"-2200"}}},
	{"breach", at("/terminate"), answers{"ground": {"breach"}}},
	{"severe", at("/staff/disasters/new"), answers{"kind": {"severe"}}},
	{"one-plan", at("/staff/more/announce"), answers{"plans": {"lv-time3"}, "formal": {"yes"}}},
}
