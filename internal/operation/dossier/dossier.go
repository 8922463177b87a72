// Package dossier gathers all that staff see on a customer's page, and what they are offered there.
package dossier

import (
	"fmt"
	"slices"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/mailer"
	"mypage/internal/customer/requests"
	"mypage/lang"
	"mypage/store/db"
)

// Dossier is one customer's account. Bills, payments, requests, notes and history are newest first.
type Dossier struct {
	Holder Holder
	// MailRefusal is the mail server's answer, if it has refused the holder's address for good.
	MailRefusal string
	SignIns     []SignIn
	// CanInvite says that the holder has an address, and has not yet signed in with it.
	CanInvite bool
	Sites     []Site
	Balance   int64
	Bills     []Bill
	Payments  []Payment
	Requests  []requests.Summary
	Notes     []Note
	// History is the latest of what was done on the account. MaySeeAuditLog says that the actor can read the rest.
	History        []usecase.AuditLine
	MaySeeAuditLog bool
}

// Holder is who the customer is, and how to reach them.
type Holder struct {
	ID     int64
	Number string
	customers.Names
	PostalCode, Address string
	Phone, Email        string
	// Delivery says how their documents come.
	Delivery lang.Text
}

// SignIn is someone who can open the account.
type SignIn struct {
	UserID int64
	Email  string
	Access string
}

// Note is what a staff member wrote for the others.
type Note struct {
	At   time.Time
	By   string
	Body string
}

// Of gathers a customer's dossier.
func Of(op *usecase.Op, customer db.Customer) (Dossier, error) {
	err := op.Actor.Require(access.Support)
	if err != nil {
		return Dossier{}, err
	}
	d := Dossier{Holder: holderOf(customer), MaySeeAuditLog: op.Actor.Has(access.Admin)}
	if d.MailRefusal, err = mailer.RefusalOf(op, customer.Email); err != nil {
		return Dossier{}, err
	}
	if d.SignIns, err = signInsOf(op, customer.ID); err != nil {
		return Dossier{}, err
	}
	d.CanInvite = customer.Email != "" && !slices.ContainsFunc(d.SignIns, SignIn.isOwner)
	if d.Sites, err = sitesOf(op, customer.ID); err != nil {
		return Dossier{}, err
	}
	if d.Balance, err = op.Q.Balance(op, customer.ID); err != nil {
		return Dossier{}, fmt.Errorf("load the customer's balance: %w", err)
	}
	if d.Bills, err = billsOf(op, customer.ID); err != nil {
		return Dossier{}, err
	}
	if d.Payments, err = paymentsOf(op, customer.ID); err != nil {
		return Dossier{}, err
	}
	if d.Requests, err = requestsOf(op, customer.ID); err != nil {
		return Dossier{}, err
	}
	if d.Notes, err = notesOn(op, customer.ID); err != nil {
		return Dossier{}, err
	}
	if d.History, err = historyOf(op, customer.ID); err != nil {
		return Dossier{}, err
	}
	return d, nil
}

func holderOf(customer db.Customer) Holder {
	return Holder{
		ID:         customer.ID,
		Number:     customer.Number,
		Names:      customers.NamesOf(customer),
		PostalCode: customer.PostalCode,
		Address:    customer.Address,
		Phone:      customer.Phone,
		Email:      customer.Email,
		Delivery:   customers.DeliveryName(customer),
	}
}

func (s SignIn) isOwner() bool { return s.Access == auth.AccessOwner }

func signInsOf(op *usecase.Op, customerID int64) ([]SignIn, error) {
	members, err := op.Q.Members(op, customerID)
	if err != nil {
		return nil, fmt.Errorf("list the customer's sign-ins: %w", err)
	}
	signIns := make([]SignIn, len(members))
	for i, member := range members {
		signIns[i] = SignIn{UserID: member.User.ID, Email: member.User.Email, Access: member.Access}
	}
	return signIns, nil
}

// requestsOf includes staff's own tasks.
func requestsOf(op *usecase.Op, customerID int64) ([]requests.Summary, error) {
	rows, err := op.Q.CustomerRequests(op, db.Ref(customerID))
	if err != nil {
		return nil, fmt.Errorf("list the customer's requests: %w", err)
	}
	return requests.Summaries(rows), nil
}

func notesOn(op *usecase.Op, customerID int64) ([]Note, error) {
	rows, err := op.Q.Notes(op, customerID)
	if err != nil {
		return nil, fmt.Errorf("list the notes on the customer: %w", err)
	}
	notes := make([]Note, len(rows))
	for i, row := range rows {
		notes[i] = Note{At: row.CreatedAt.Time(), By: row.ActorName, Body: row.Body}
	}
	return notes, nil
}

func historyOf(op *usecase.Op, customerID int64) ([]usecase.AuditLine, error) {
	const latest = 10
	entries, err := op.Q.CustomerAudit(op, customerID)
	if err != nil {
		return nil, fmt.Errorf("read the customer's audit entries: %w", err)
	}
	entries = entries[:min(len(entries), latest)]
	if err := op.ShowDetails(entries, customerID); err != nil {
		return nil, err
	}
	return usecase.AuditLines(entries), nil
}
