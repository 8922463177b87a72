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

// deliver sends a formal notice by mail or by post, and keeps track of it.
func deliver(op *usecase.Op, to db.Customer, n Notice) error {
	mailGivenUp, err := op.Q.MailGivenUp(op, to.Email)
	if err != nil {
		return fmt.Errorf("see whether mail reaches the customer: %w", err)
	}
	unreachable := to.Email == "" || mailGivenUp
	d := db.AddDeliveryParams{
		CustomerID: to.ID,
		ContractID: n.Formal.ContractID,
		RequestID:  n.Formal.RequestID,
		Purpose:    string(n.Formal.Purpose),
		TitleText:  n.Title,
		BodyText:   n.Body,
		Documents:  strings.Trim(fmt.Sprint(n.Formal.Documents), "[]"),
		ByPost:     n.Formal.OnPaper || to.ByPost || unreachable,
		CreatedAt:  op.Instant(),
	}
	if err := mailFormal(op, to, n, &d); err != nil {
		return err
	}
	if err := op.Q.AddDelivery(op, d); err != nil {
		return fmt.Errorf("record the delivery: %w", err)
	}
	return nil
}

// mailFormal queues a formal notice's mail, and notes in its delivery when the notice counts as sent.
func mailFormal(op *usecase.Op, to db.Customer, n Notice, d *db.AddDeliveryParams) error {
	if d.ByPost {
		return mailCopy(op, to, n) // which starts no clock
	}
	if op.App.Settings.Mail.Host == "" {
		// Only the demo and a trial on loopback run with no mail server, and their mail is read where it lies.
		d.SentOn = op.Today
		return Mail(op, to.Email, to.Lang, n)
	}
	mailID, err := op.Q.AddTrackedMail(op, db.AddTrackedMailParams(compose(op, to.Email, to.Lang, n)))
	if err != nil {
		return fmt.Errorf("queue the formal notice's mail: %w", err)
	}
	d.MailID = mailID
	return nil
}

// Mailed takes a mail out of the outbox once the mail server has it. That starts the clock of a formal notice.
func Mailed(op *usecase.Op, mailID int64) error {
	if err := op.Actor.Require(access.Admin); err != nil {
		return err
	}
	sent, err := op.Q.SetDeliveryMailed(op, mailID, op.Today)
	if err != nil {
		return fmt.Errorf("mark the delivery as mailed: %w", err)
	}
	for _, d := range sent {
		if err := StartClock(op, d); err != nil {
			return err
		}
	}
	if err := op.Q.DropMail(op, mailID); err != nil {
		return fmt.Errorf("take the mail out of the outbox: %w", err)
	}
	return nil
}

// StartClock follows a formal notice that has left today.
// A termination notice's request shows the day that this gives.
//
//access:step
func StartClock(op *usecase.Op, d db.Delivery) error {
	if Purpose(d.Purpose) != ForArrears {
		return nil
	}
	if err := op.Q.SetWaitingRequestDay(op, d.RequestID, TerminableFrom(op.Today)); err != nil {
		return fmt.Errorf("date the termination notice: %w", err)
	}
	return nil
}

// TerminableFrom returns the first day on which a contract can be terminated after a notice that was sent on a day.
func TerminableFrom(sentOn billing.Date) billing.Date {
	return sentOn + billing.TerminationNoticeDays + 1
}

// FallBackOnPost turns into letters the formal notices whose mail has not left, and the documents
// of sales whose receipt has not been confirmed.
func FallBackOnPost(ctx context.Context, app *usecase.App) error {
	return app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
		oldestStillWaiting := op.Today - daysForMail + 1
		if err := op.Q.PostUnmailed(op, db.At(oldestStillWaiting.Start())); err != nil {
			return fmt.Errorf("turn unsent mail into letters: %w", err)
		}
		if err := op.Q.PostUnreceived(op, op.Today-daysToConfirm); err != nil {
			return fmt.Errorf("turn unconfirmed documents into letters: %w", err)
		}
		return nil
	})
}

// Deliveries lists a contract's formal notices of one purpose, newest first.
func Deliveries(op *usecase.Op, contractID int64, purpose Purpose) ([]db.Delivery, error) {
	all, err := op.Q.ContractDeliveries(op, contractID)
	if err != nil {
		return nil, fmt.Errorf("load the contract's deliveries: %w", err)
	}
	return slices.DeleteFunc(all, func(d db.Delivery) bool { return Purpose(d.Purpose) != purpose }), nil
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
//
//access:step
func Recall(op *usecase.Op, contractID int64, unwanted func(db.Delivery) bool) error {
	all, err := op.Q.ContractDeliveries(op, contractID)
	if err != nil {
		return fmt.Errorf("load the contract's deliveries: %w", err)
	}
	for _, d := range all {
		// A sale's document is followed even after it has left, until its receipt is confirmed.
		recallable := d.SentOn.IsZero() || Purpose(d.Purpose) == ForSale
		if !unwanted(d) || !recallable {
			continue
		}
		if err := op.Q.CancelDelivery(op, d.ID, op.Instant()); err != nil {
			return fmt.Errorf("call off a delivery: %w", err)
		}
	}
	return nil
}

// DocumentsOf returns the ids of the documents that go with a notice.
func DocumentsOf(d db.Delivery) []int64 {
	var ids []int64
	for text := range strings.FieldsSeq(d.Documents) {
		id, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			continue
		}
		ids = append(ids, id)
	}
	return ids
}
