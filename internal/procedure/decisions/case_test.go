package decisions_test

import (
	"cmp"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/decisions"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

func caseOf(app *testapp.App, role access.Role, r *requests.Request) decisions.Case {
	app.T.Helper()
	return testapp.MustCall(app, testapp.AsStaff(role, nil), func(op *usecase.Op) (decisions.Case, error) {
		return decisions.CaseOf(op, r)
	})
}

// offeredOn names the acts that a case offers, beside its decisions.
func offeredOn(c decisions.Case) (acts []string) {
	add := func(name string, offered bool) {
		if offered {
			acts = append(acts, name)
		}
	}
	add("accept", c.CanAccept)
	add("start", c.CanProposeStart)
	add("costs", c.CanBillCosts)
	add("match", c.CanMatch)
	return acts
}

func TestACaseOffersTheActsThatFitItsKindItsStateAndTheRole(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	for name, given := range map[string]struct {
		request requests.New
		role    access.Role
		want    []string
	}{
		"an open application": {
			request: requests.New{Kind: requests.Application},
			want:    []string{"accept", "start"},
		},
		"an unverified application": {
			request: requests.New{Kind: requests.Application, State: requests.Unverified},
			want:    []string{"start"},
		},
		"a withdrawn application, for support": {
			request: requests.New{Kind: requests.Application, State: requests.Withdrawn},
		},
		"a withdrawn application, for billing": {
			request: requests.New{Kind: requests.Application, State: requests.Withdrawn},
			role:    access.Billing,
			want:    []string{"costs"},
		},
		"a new holder":        {request: requests.New{Kind: requests.Holder}, want: []string{"accept"}},
		"an unmatched notice": {request: requests.New{Kind: requests.CoolingOff}, want: []string{"match"}},
		"a matched notice":    {request: requests.New{Kind: requests.CoolingOff, ContractID: c.ID}},
		"a change of plan":    {request: requests.New{Kind: requests.Plan}},
	} {
		given.request.Data = "{}"
		r := opened(app, c, given.request)

		expect.List(t, name, offeredOn(caseOf(app, cmp.Or(given.role, access.Support), r)), given.want...)
	}
}

func TestACaseShowsStaffsNotesAndWhoMayDecide(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	r := opened(app, c, requests.New{Kind: requests.Relief})
	app.Do(0, func(op *usecase.Op) error { return r.Note(op, lang.Same("内々に")) })

	forSupport := caseOf(app, access.Support, r)

	expect.Equal(t, "the last message", forSupport.Thread[1].Body.JA, "内々に")
	expect.Equal(t, "support may decide relief", forSupport.MayDecide, false)
	expect.Equal(t, "billing may", caseOf(app, access.Billing, r).MayDecide, true)
	app.ExpectOnlyRole("reading a case", access.Support, c, func(op *usecase.Op) error {
		_, err := decisions.CaseOf(op, r)
		return err
	})
}

func TestACaseHasEvidenceOnlyOnceItsMakerHasAttested(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	r := opened(app, c, requests.New{Kind: requests.Plan})
	expect.Equal(t, "evidence", caseOf(app, access.Support, r).Evidence, nil)

	app.Do(0, func(op *usecase.Op) error { return r.KeepAttestation(op, billing.ChannelWeb) })

	attested := caseOf(app, access.Support, r).Evidence.Attestation
	expect.Equal(t, "name", attested.Name, app.CustomerOf(c).Name)
	expect.Equal(t, "channel", attested.Channel, billing.ChannelWeb)
}
