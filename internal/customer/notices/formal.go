package notices

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Purpose says what a formal notice is for.
type Purpose string

// The purposes.
const (
	// ForContract carries a contract's document, and ForSale that of one that can be cooled off.
	ForContract Purpose = "contract"
	ForSale     Purpose = "sale"
	// ForChange is any change of a contract or its terms, before or after.
	ForChange   Purpose = "change"
	ForRenewal  Purpose = "renewal"
	ForRegister Purpose = "register"
	ForWarning  Purpose = "warning"
	// ForArrears is a termination notice, and ForEnd tells of an end that the customer did not ask for.
	ForArrears Purpose = "arrears"
	ForEnd     Purpose = "end"
)

// Formal marks a notice that starts a clock, or carries a document that is owed. It goes by post
// to a customer who has no working email address, or has not agreed to electronic documents.
type Formal struct {
	Purpose               Purpose
	ContractID, RequestID int64
	Documents             []int64
	// OnPaper sends it by post whatever the customer has agreed to.
	OnPaper bool
}

const (
	// MaxMailAttempts is how often a mail is tried, over about three days. The query MailGivenUp has it too.
	MaxMailAttempts = 20
	// daysForMail is how long a formal notice waits in the outbox before it goes by post.
	daysForMail = 3
	// daysToConfirm is how long an electronic document of a sale waits for its receipt before it goes by post.
	daysToConfirm = 7
)

func deliver(op *usecase.Op, to db.Customer, n Notice) error {
	broken, err := op.Q.MailGivenUp(op, to.Email)
	if err != nil {
		return err
	}
	d := db.AddDeliveryParams{
		CustomerID: to.ID,
		ContractID: n.Formal.ContractID,
		RequestID:  n.Formal.RequestID,
		Purpose:    string(n.Formal.Purpose),
		TitleText:  n.Title,
		BodyText:   n.Body,
		Documents:  strings.Trim(fmt.Sprint(n.Formal.Documents), "[]"),
		ByPost:     n.Formal.OnPaper || to.ByPost || to.Email == "" || broken,
		CreatedAt:  op.Instant(),
	}
	switch {
	case d.ByPost:
		err = Mail(op, to.Email, to.Lang, n) // a copy, which starts no clock
	case op.App.Settings.Mail.Host == "":
		// Only the demo and a trial on loopback run with no mail server, and their mail is read where it lies.
		d.SentOn = op.Today
		err = Mail(op, to.Email, to.Lang, n)
	default:
		d.MailID, err = op.Q.AddTrackedMail(op, db.AddTrackedMailParams(compose(op, to.Email, to.Lang, n)))
	}
	if err != nil {
		return err
	}
	return op.Q.AddDelivery(op, d)
}

// Mailed takes a mail out of the outbox once the mail server has it. That starts the clock of a formal notice.
func Mailed(op *usecase.Op, mailID int64) error {
	sent, err := op.Q.SetDeliveryMailed(op, mailID, op.Today)
	if err != nil {
		return err
	}
	for _, d := range sent {
		if err := StartClock(op, d); err != nil {
			return err
		}
	}
	return op.Q.DropMail(op, mailID)
}

// StartClock follows a formal notice that has left today. A termination notice's request shows the day that this gives.
func StartClock(op *usecase.Op, d db.Delivery) error {
	if Purpose(d.Purpose) != ForArrears {
		return nil
	}
	return op.Q.SetWaitingRequestDay(op, d.RequestID, TerminableFrom(op.Today))
}

// TerminableFrom returns the first day on which a contract can be terminated after a notice that was sent on a day.
func TerminableFrom(sentOn billing.Date) billing.Date {
	return sentOn + billing.TerminationNoticeDays + 1
}

// FallBackOnPost turns into letters the formal notices whose mail has not left, and the documents
// of sales whose receipt has not been confirmed.
func FallBackOnPost(ctx context.Context, app *usecase.App) error {
	return app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
		if err := op.Q.PostUnmailed(op, db.At((op.Today - daysForMail + 1).Start())); err != nil {
			return err
		}
		return op.Q.PostUnreceived(op, op.Today-daysToConfirm)
	})
}

// Deliveries lists a contract's formal notices of one purpose, newest first.
func Deliveries(op *usecase.Op, contractID int64, purpose Purpose) ([]db.Delivery, error) {
	all, err := op.Q.ContractDeliveries(op, contractID)
	return slices.DeleteFunc(all, func(d db.Delivery) bool { return Purpose(d.Purpose) != purpose }), err
}

// SentOn returns the day on which the notice made on a day was sent. It is zero while the notice has not left.
// One from a release that followed no deliveries counts as sent on its day.
func SentOn(op *usecase.Op, contractID int64, purpose Purpose, madeOn billing.Date) (billing.Date, error) {
	all, err := Deliveries(op, contractID, purpose)
	if err != nil {
		return 0, err
	}
	for _, d := range all {
		if d.CreatedAt.Date() == madeOn {
			return d.SentOn, nil
		}
	}
	return madeOn, nil
}

// Recall calls off a contract's formal notices that have not left, or whose receipt no longer matters.
func Recall(op *usecase.Op, contractID int64, unwanted func(db.Delivery) bool) error {
	all, err := op.Q.ContractDeliveries(op, contractID)
	if err != nil {
		return err
	}
	for _, d := range all {
		if !unwanted(d) || !d.SentOn.IsZero() && Purpose(d.Purpose) != ForSale {
			continue
		}
		if err := op.Q.CancelDelivery(op, d.ID, op.Instant()); err != nil {
			return err
		}
	}
	return nil
}

// DocumentsOf returns the ids of the documents that go with a notice.
func DocumentsOf(d db.Delivery) (ids []int64) {
	for text := range strings.FieldsSeq(d.Documents) {
		if id, err := strconv.ParseInt(text, 10, 64); err == nil {
			ids = append(ids, id)
		}
	}
	return ids
}
