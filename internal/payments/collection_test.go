package payments_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"path"
	"testing"

	"github.com/stripe/stripe-go/v85/webhook"

	"mypage/billing"
	"mypage/internal/cardstandin"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/format/table"
	"mypage/internal/payments"
	"mypage/internal/settings"
	"mypage/internal/testapp"
)

func billedHome(t *testing.T) (*testapp.App, *contracts.Contract) {
	t.Helper()
	t.Parallel()
	app := testapp.New(t)
	c := app.AddHome(0, "2026-11-01")
	app.Meter(c, "2026-11-01", "2026-11-30", 200)
	app.Run("2026-11")
	return app, c
}

func TestABillIsInOneCollectionAndAResultCountsOnce(t *testing.T) {
	app, c := billedHome(t)
	batch, err := payments.RequestDebits(t.Context(), app.App, core.Operator(), testapp.Date("2026-12-25"))
	second, secondErr := payments.RequestDebits(t.Context(), app.App, core.Operator(), testapp.Date("2026-12-28"))
	file, fileErr := payments.RequestFile(app.Op(), batch.ID)
	if testapp.Must(t, err, secondErr, fileErr); batch.Bills != 1 || second.Bills != 0 {
		t.Fatalf("%+v, %+v", batch, second)
	}
	take := func(answered bool, day, result string) error {
		file.Answered, file.Day, file.Debits[0].Result = answered, day, result
		content, err := file.Bytes()
		testapp.Must(t, err)
		_, err = payments.TakeResult(t.Context(), app.App, core.Operator(), table.Bytes("r", content))
		return err
	}
	if take(false, "1225", "0") == nil || take(true, "1228", "0") == nil || app.Balance(c) != batch.Total {
		t.Fatal("a request, or another day's result, was taken")
	}
	testapp.Must(t, take(true, "1225", "0"), take(true, "1225", "0"))
	if app.Check(); take(true, "1225", "1") == nil || app.Balance(c) != 0 {
		t.Errorf("balance %d", app.Balance(c))
	}
}

func withCard(t *testing.T, card string) (*testapp.App, *contracts.Contract, *cardstandin.Server, func(signed bool) error) {
	t.Helper()
	app, c := billedHome(t)
	processor := cardstandin.New(app.Clock)
	server := httptest.NewServer(processor)
	t.Cleanup(server.Close)
	app.Settings.Card = settings.Card{SecretKey: "sk_test", WebhookSecret: "whsec", APIURL: server.URL}
	address, err := payments.StartCard(app.Op().ForCustomer(c.CustomerID), c.ID)
	testapp.Must(t, err)
	processor.ServeHTTP(httptest.NewRecorder(), httptest.NewRequestWithContext(t.Context(), http.MethodPost, address+"?card="+card, nil))
	session := httptest.NewRecorder()
	processor.ServeHTTP(session, httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/v1/checkout/sessions/"+path.Base(address), nil))
	event := fmt.Appendf(nil, `{"object":"event","type":"checkout.session.completed","data":{"object":%s}}`, session.Body)
	return app, c, processor, func(signed bool) error {
		key := map[bool]string{true: "whsec", false: "another"}[signed]
		return payments.CardEvent(t.Context(), app.App, event, webhook.GenerateTestSignedPayload(&webhook.UnsignedPayload{Payload: event, Secret: key}).Header)
	}
}

func TestACardIsChargedOnceWhateverTheWebhooksDo(t *testing.T) {
	app, c, processor, hook := withCard(t, "4242")
	if hook(false) == nil {
		t.Fatal("a forged webhook was accepted")
	}
	testapp.Must(t, hook(true), hook(true))
	app.GoTo("2026-12-29")
	app.GoTo("2026-12-30")
	if processor.Charges() != 1 || app.Balance(c) != 0 || app.Notices(c, "Way of paying") != 1 {
		t.Fatalf("%d charges, balance %d", processor.Charges(), app.Balance(c))
	}
	app.Do(c.CustomerID, func(op *core.Op) error {
		_, err := payments.ChooseSlip(op, c.ID, false)
		return err
	})
	if testapp.Must(t, hook(true)); app.At(c.SupplyPoint).On(app.Today()).Payment != billing.Slip {
		t.Error("a late webhook undid a later choice")
	}
}

func TestADeclinedCardStartsSlips(t *testing.T) {
	app, c, _, hook := withCard(t, "0002")
	testapp.Must(t, hook(true))
	app.GoTo("2026-12-29")
	if app.At(c.SupplyPoint).On(app.Today()).Payment != billing.Slip || app.Notices(c, "could not collect") != 1 {
		t.Error("the failure had no effect")
	}
}
