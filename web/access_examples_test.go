package web

import (
	"fmt"
	"path"
	"strings"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/requests"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/testapp"
	"mypage/static"
	"mypage/store/db"
)

// madeUp is an id or token that nothing has.
const madeUp = "999999"

// example fills in the parameters of the routes that hold some part of a path.
type example struct{ part, filled string }

// examples turn a route into an address. The first that fits a parameter fills it.
type examples []example

func (all examples) fill(route string) string {
	for _, e := range all {
		route = strings.Replace(route, e.part, e.filled, 1)
	}
	return route
}

// examples names real things of the persona "relieved", and makes those that the demo lacks.
func (s *server) examples() examples {
	s.T.Helper()
	op := s.Op()
	contract := s.Of("relieved")[0]
	enquiry := s.enquire("relieved")
	reliefRequest, fileID := s.reliefWithFile(contract.CustomerID, contract.ID)
	notice := s.publicNotice("nobody@example.com")
	holder, err := op.Q.UserByEmail(op, string(auth.Customers), "relieved@example.com")
	testapp.Must(s.T, err)
	colleague := s.addColleague()
	documentID := s.document(contract.CustomerID, enquiry.ID)
	follow := notice.FollowPath(s.App.App, requests.Mailed)
	noticeDocument := fmt.Sprint(follow, "/documents/", s.document(0, notice.ID))

	return examples{
		{part: "/follow/:reference/:key/documents/:id", filled: noticeDocument},
		{part: "/follow/:reference/:key", filled: follow},
		{part: ":reference/files/:id", filled: fmt.Sprint(reliefRequest.Reference, "/files/", fileID)},
		{part: ":reference/attach", filled: reliefRequest.Reference + "/attach"},
		{part: ":reference/accept", filled: s.Queue(requests.Application)[0].Reference + "/accept"},
		{part: ":reference/consent", filled: s.applyAgain(contract).Reference + "/consent"},
		{part: ":reference/match", filled: notice.Reference + "/match"},
		{part: ":reference", filled: enquiry.Reference},
		{part: ":customer", filled: fmt.Sprint(contract.CustomerID)},
		{part: "/accounts/:id", filled: fmt.Sprint("/accounts/", contract.CustomerID)},
		{part: "/contracts/:id", filled: fmt.Sprint("/contracts/", contract.ID)},
		{part: "/documents/:id", filled: fmt.Sprint("/documents/", documentID)},
		{part: "/members/:id", filled: fmt.Sprint("/members/", holder.ID)},
		{part: "/more/staff/:id", filled: fmt.Sprint("/more/staff/", colleague.ID)},
		{part: ":number/receipt.pdf", filled: s.Bill(contract, "2026-05").Number + "/receipt.pdf"},
		{part: ":number", filled: s.Bill(contract, "2026-11").Number},
		{part: "/plans/:id", filled: "/plans/lv-web"},
		{part: "/disasters/:id", filled: "/disasters/1"},
		{part: "/payments/:id", filled: "/payments/1"},
		{part: "/refunds/:id", filled: fmt.Sprint("/refunds/", s.refundRequest())},
		{part: "/debits/:id", filled: "/debits/1"},
		{part: ":disaster", filled: "1"},
		{part: ":file", filled: path.Base(static.URL("app.css"))},
		{part: ":token", filled: madeUp},
		{part: ":to", filled: "en?next=/healthz"},
		{part: ":year", filled: "2026"},
		{part: ":month", filled: "2026-11"},
		{part: "/legal/:kind", filled: "/legal/privacy"},
		{part: "/publications/:kind", filled: "/publications/privacy"},
		{part: ":kind", filled: "prices"},
		{part: ":decision", filled: "approve"},
		{part: ":state", filled: "done"},
		{part: ":charge", filled: madeUp},
		{part: ":key", filled: madeUp},
		{part: ":id", filled: madeUp},
	}
}

// refundRequest makes one, of a new customer's credit.
func (s *server) refundRequest() (id int64) {
	s.T.Helper()
	c := s.AddSite(testapp.Site{})
	s.PayIn(c, 1000)
	s.AskForRefund(c)
	s.Do(0, func(op *usecase.Op) error {
		batch, _, err := payments.RequestRefunds(op, op.Calendar.NextBankDay(op.Today+1))
		id = batch.ID
		return err
	})
	return id
}

func (s *server) reliefWithFile(customerID, contractID int64) (r *requests.Request, fileID int64) {
	s.T.Helper()
	s.Do(customerID, func(op *usecase.Op) (err error) {
		r, err = relief.Apply(op, relief.Ask{ContractID: contractID, DisasterID: 1, Works: true})
		if err != nil {
			return err
		}
		return requests.Attach(op, r, []byte("%PDF-1.7"))
	})
	files, err := s.Op().Q.Attachments(s.T.Context(), r.ID)
	testapp.Must(s.T, err)
	return r, files[0].ID
}

func (s *server) applyAgain(c *contracts.Contract) *requests.Request {
	s.T.Helper()
	form := applications.Form{
		Address:       "富良野市架空町2",
		Service:       billing.Service{Plan: "lv-standard-b", Size: 30},
		StartOn:       s.Today() + 10,
		Payment:       billing.Slip,
		Channel:       billing.ChannelWeb,
		AcceptedTerms: true,
		Attested:      true,
	}
	return testapp.MustCall(s.App, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return applications.Submit(op, testapp.Accepting(op, form))
	})
}

func (s *server) publicNotice(email string) (r *requests.Request) {
	s.T.Helper()
	s.Do(0, func(op *usecase.Op) (err error) {
		r, err = coolingoff.SendPublic(op, coolingoff.Letter{Name: "例示", Address: "江別市", Email: email})
		return err
	})
	return r
}

func (s *server) document(customerID, requestID int64) (id int64) {
	s.T.Helper()
	s.Do(customerID, func(op *usecase.Op) error {
		return documents.Keep(op, customerID, requestID, documents.CoolingOffReceipt(op, "R0"))
	})
	testapp.Must(s.T, s.SQL().QueryRowContext(s.T.Context(), "SELECT MAX(id) FROM documents").Scan(&id))
	return id
}

func (s *server) addColleague() (user db.User) {
	s.T.Helper()
	s.Do(0, func(op *usecase.Op) (err error) {
		colleague := db.AddUserParams{Realm: string(auth.Staff), Email: "colleague@example.com", Role: "support"}
		user, err = op.Q.AddUser(op, colleague)
		return err
	})
	return user
}

// addMember lets name@example.com sign in to a persona's account.
func (s *server) addMember(persona, name, access string) {
	s.T.Helper()
	id := s.Of(persona)[0].CustomerID
	s.Do(id, func(op *usecase.Op) error {
		_, err := auth.Join(op, id, name+"@example.com", access, auth.Hash(testapp.Password))
		return err
	})
}
