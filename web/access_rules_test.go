package web

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/testapp"
)

// sendCoolingOffNotice fills the public form in, and returns the receipt's address and a token to post with.
func sendCoolingOffNotice(client *testapp.Client, email string) (receipt string, csrf url.Values) {
	client.T.Helper()
	form := client.Get("/cooling-off")
	_, hidden := form.Form()
	sent := client.Submit(form, "name", "例示 健太", "address", "江別市", "email", email).Expect(client.T, http.StatusOK)
	receipt, _, _ = strings.Cut(sent.Path, "?")
	return receipt, url.Values{"csrf": hidden["csrf"]}
}

func TestThePublicCoolingOffLinkCannotCancelSomeoneElsesContract(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	contract := s.Of("cooling")[0]
	client := s.stranger()
	match := fmt.Sprint("/match/", contract.ID)

	// The link is mailed to another customer, or to someone who is none.
	for _, email := range []string{"home@example.com", "nobody@example.com"} {
		_, csrf := sendCoolingOffNotice(client, email)
		link := s.MailedLink(email, "/follow/")
		if strings.Contains(client.Get(link).Expect(t, http.StatusOK).Body, contract.Address) {
			t.Errorf("the link mailed to %s shows the contract", email)
		}
		client.Send(link+match, csrf).Expect(t, http.StatusNotFound)
	}

	// The sender types the customer's address, but cannot read their mail.
	receipt, csrf := sendCoolingOffNotice(client, "cooling@example.com")
	if strings.Contains(client.Get(receipt).Expect(t, http.StatusOK).Body, contract.Address) {
		t.Error("the receipt shows the contract")
	}
	client.Send(receipt+match, csrf).Expect(t, http.StatusNotFound)
	if s.Of("cooling")[0].CooledOff() {
		t.Fatal("someone else cancelled the contract")
	}

	// The same post does work from the customer's own mail.
	client.Send(s.MailedLink("cooling@example.com", "/follow/")+match, csrf).Expect(t, http.StatusOK)
	if !s.Of("cooling")[0].CooledOff() {
		t.Error("the customer could not cancel the contract")
	}
}

func TestAMemberCannotChangeTheOwnersEmail(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	const wanted = "wanted@example.com"
	for _, level := range []string{auth.AccessRead, auth.AccessFull} {
		s.addMember("home", level, level)
		member := s.as(level)
		account := member.Get("/account").Expect(t, http.StatusOK, "home@example.com")
		if strings.Contains(account.Body, "/account/email") {
			t.Errorf("a member with %s access is offered the change", level)
		}
		_, form := account.Form("email", wanted)
		member.Send("/account/email", form).Expect(t, http.StatusForbidden, "not allowed")

		// The use case refuses too, should the route ever let a member through.
		user, err := s.Op().Q.UserByEmail(t.Context(), string(auth.Customers), level+"@example.com")
		testapp.Must(t, err)
		actor := access.Actor{Kind: access.Customer, UserID: user.ID, CustomerID: s.Of("home")[0].CustomerID}
		err = s.Write(t.Context(), actor, func(op *usecase.Op) error { return auth.RequestEmailChange(op, wanted) })
		if !fault.Is(err, fault.KindForbidden) {
			t.Errorf("the use case gave %v", err)
		}
	}
	if found := s.ColumnsHolding(wanted); len(found) > 0 {
		t.Fatalf("the address got into %v", found)
	}

	holder := s.as("home")
	holder.Submit(holder.Get("/account/email"), "email", wanted).Expect(t, http.StatusOK, "sent a confirmation")
	holder.Get(s.MailedLink(wanted, "/confirm-email/")).Expect(t, http.StatusOK)
}
