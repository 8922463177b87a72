package imports

import (
	"cmp"
	"crypto/rand"
	"fmt"
	"slices"
	"strings"

	"mypage/internal/app/fault"
	"mypage/internal/format/statement"
	"mypage/internal/money/payments"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// This file tells a transfer that is new from one that an earlier file had. A payment's key is a stem, which like
// payments share, and then whatever makes it unique. The stems are stored, so they must never change.

// transfer is a payment, or the word that one was taken back.
type transfer struct {
	statement.Entry
	// fromBank is set for a file that nobody can edit, whose cancellation must be taken even before its payment.
	fromBank bool
}

// claim is one row's hold on a stored payment. A payment can be claimed once as paid, and once as reversed.
type claim struct {
	paymentID int64
	reversed  bool
}

func (t transfer) incoming() payments.Incoming {
	in := payments.Incoming{
		Amount:         t.Amount,
		PaidOn:         t.PaidOn,
		Reference:      t.Reference,
		CustomerNumber: t.CustomerNumber,
		Payer:          cmp.Or(t.Payer, t.Description),
	}
	if t.Payer != "" {
		in.Reference = cmp.Or(t.Reference, t.Description)
	}
	return in
}

func (imp *paymentImport) stemOf(t transfer) string {
	if t.ID != "" {
		return "import " + t.ID
	}
	return "import " + imp.op.App.Secrets.Sign("payment",
		t.PaidOn.String(), fmt.Sprint(t.Amount), t.Reference, t.CustomerNumber, t.Payer)
}

// markSign opens the part of a key that stands for a row's mark. That is signed, as it is our bank balance.
const markSign = " mark:"

func (imp *paymentImport) markOf(t transfer) string {
	if t.Mark == "" {
		return ""
	}
	return markSign + imp.op.App.Secrets.Sign("payment mark", t.Mark)
}

func (imp *paymentImport) takeTransfer(t transfer) error {
	stored, err := imp.earlierOf(t)
	if err != nil {
		return err
	}
	switch {
	case stored.ID == 0 && t.Reversed:
		return imp.cancelAhead(t)
	case stored.ID == 0:
		return imp.addTransfer(t)
	case t.Reversed && stored.ReversedOn.IsZero():
		imp.job.report.Corrected++
		delete(imp.unmatched, stored.ID)
		return payments.Reverse(imp.op, stored.ID, imp.job.fileName())
	}
	imp.job.report.Unchanged++
	return nil
}

// earlierOf returns the stored payment that a row is about, or a zero one. With no id, like rows of one file
// are each a payment, and claim the stored ones in order.
func (imp *paymentImport) earlierOf(t transfer) (db.Payment, error) {
	like, err := imp.likePayments(t)
	if err != nil {
		return db.Payment{}, err
	}
	sameDay := func(p db.Payment) bool { return p.PaidOn == t.PaidOn }
	at := slices.IndexFunc(like, sameDay)
	switch {
	case t.ID != "" && at < 0 && t.Reversed:
		// A reversal may bear its own day, and is then about the last payment before it.
		like = slices.DeleteFunc(like, func(p db.Payment) bool { return p.PaidOn > t.PaidOn })
		slices.SortStableFunc(like, func(a, b db.Payment) int { return cmp.Compare(a.PaidOn, b.PaidOn) })
		at = len(like) - 1
	case t.ID == "":
		like = slices.DeleteFunc(like, func(p db.Payment) bool {
			return imp.claimed[claim{paymentID: p.ID, reversed: t.Reversed}]
		})
		at = imp.indexByMark(like, t)
	}
	if at < 0 {
		return db.Payment{}, nil
	}
	imp.claimed[claim{paymentID: like[at].ID, reversed: t.Reversed}] = true
	return like[at], nil
}

// indexByMark prefers a payment with the row's own mark, and passes over those with another.
func (imp *paymentImport) indexByMark(like []db.Payment, t transfer) int {
	mark := imp.markOf(t)
	if mark == "" || t.Reversed {
		return min(0, len(like)-1)
	}
	if at := slices.IndexFunc(like, func(p db.Payment) bool { return strings.HasSuffix(p.SourceKey, mark) }); at >= 0 {
		return at
	}
	return slices.IndexFunc(like, func(p db.Payment) bool { return !strings.Contains(p.SourceKey, markSign) })
}

// likePayments lists the stored payments of a row's stem, amount and payer, oldest first.
func (imp *paymentImport) likePayments(t transfer) (like []db.Payment, err error) {
	stem := imp.stemOf(t)
	all, err := imp.op.Q.PaymentsByKeyRange(imp.op, stem, stem+"!", t.Amount) // ! comes after a space
	if err != nil {
		return nil, fmt.Errorf("look for an earlier payment: %w", err)
	}
	in := t.incoming()
	for _, stored := range all {
		// Without an id, the stem holds all that the row says but its description.
		same := !payments.NamesDiffer(stored.Payer, in.Payer)
		if t.ID != "" {
			same, err = payments.SamePayer(imp.op, stored, in)
		}
		if err != nil {
			return nil, err
		}
		ofLongerID := t.ID != "" && stored.SourceKey != stem && !strings.HasPrefix(stored.SourceKey, stem+" #")
		if same && !ofLongerID {
			like = append(like, stored)
		}
	}
	return like, nil
}

func (imp *paymentImport) addTransfer(t transfer) error {
	if t.fromBank {
		cancelled, err := imp.op.Q.TransferCancelled(imp.op, imp.cancellationKey(t))
		if err != nil {
			return fmt.Errorf("look for an earlier cancellation: %w", err)
		}
		if cancelled {
			imp.job.report.Unchanged++
			return nil
		}
	}
	in := t.incoming()
	in.Key = imp.stemOf(t) + " #" + rand.Text() + imp.markOf(t)
	added, err := payments.Record(imp.op, in)
	if err != nil {
		return err
	}
	imp.job.report.Added++
	return imp.follow(added)
}

func (imp *paymentImport) cancellationKey(t transfer) string {
	return imp.op.App.Secrets.Sign("cancelled payment", t.ID, t.PaidOn.String(), fmt.Sprint(t.Amount), t.Payer)
}

// cancelAhead keeps a bank's cancellation for when its payment comes.
func (imp *paymentImport) cancelAhead(t transfer) error {
	if !t.fromBank {
		return fault.Invalid("reversed", lang.T("取り消す入金が見つかりません。元の入金と同じ id か内容にしてください。"))
	}
	added, err := imp.op.Q.AddCancelledTransfer(imp.op, imp.cancellationKey(t))
	if err != nil {
		return fmt.Errorf("keep the cancellation: %w", err)
	}
	imp.job.report.Unchanged++
	if added > 0 {
		imp.job.report.addNote(lang.F(
			"%sの%s（%s）の取消は、元の入金が見つかりません。あとから同じ内容の通知が来ても、入金にしません。",
			t.PaidOn, display.Yen(t.Amount), t.Payer))
	}
	return nil
}
