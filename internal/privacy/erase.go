// Package privacy hands customers their data, and erases it when its time is up.
package privacy

import (
	"context"
	"errors"
	"fmt"
	"time"

	"mypage/billing"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/lang"
)

// strangersKept is how long a closed request is kept from someone who never became a customer.
const strangersKept = 366 * 24 * time.Hour

// Anonymise erases the personal data of accounts that have been closed and settled for the retention time. Their amounts stay in the books.
func Anonymise(ctx context.Context, app *core.App) error {
	year, month, day := app.Today().YMD()
	// Invoices are kept for seven years from two months after their fiscal year, hence the extra 15.
	closedBy := billing.NewDate(year-app.Settings.Policy.RetentionYears, month-15, day)
	return errors.Join(app.Batches(ctx, func(op *core.Op, after int64) (last int64, err error) {
		ids, err := op.Q.CustomersGoneBy(op, after, closedBy)
		for _, last = range ids {
			err = errors.Join(err, eraseIfSettled(op, last, closedBy))
		}
		return last, err
	}), app.Batches(ctx, func(op *core.Op, _ int64) (int64, error) {
		ids, err := op.Q.StrangersRequestsToErase(op, db.At(op.Now.Add(-strangersKept)))
		return int64(len(ids)), errors.Join(err, eraseRequests(op, ids))
	}))
}

func eraseIfSettled(op *core.Op, id int64, closedBy billing.Date) error {
	balance, balanceErr := op.Q.Balance(op, id)
	entries, err := op.Q.Statement(op, id)
	if err := errors.Join(balanceErr, err); err != nil || balance != 0 || len(entries) > 0 && entries[0].PostedOn >= closedBy {
		return err
	}
	members, membersErr := op.Q.Members(op, id)
	asked, err := op.Q.RequestsToErase(op, db.Ref(id))
	for _, m := range members {
		err = errors.Join(err, eraseSignIn(op, m.User, id))
	}
	return errors.Join(membersErr, err, eraseRequests(op, asked), op.Q.EraseCustomer(op, id, op.Instant()), op.Q.ClearSearchKeys(op, id), op.Q.EraseSites(op, id),
		op.Q.EraseMandates(op, id), op.Q.EraseChargeNotes(op, id), op.Q.EraseHeadings(op, id), op.Q.ErasePayers(op, db.Ref(id)), op.Q.ErasePayouts(op, id),
		op.Q.EraseNotes(op, id), op.Q.EraseNotices(op, id), op.Q.EraseDocuments(op, db.Ref(id)),
		op.Audit("customer.anonymise", id, lang.T("保存期間が過ぎたため匿名化", "Anonymised, as the retention time is over")))
}

// eraseSignIn leaves a sign-in that still has another account.
func eraseSignIn(op *core.Op, user db.User, customerID int64) error {
	dropErr := op.Q.DropMembership(op, user.ID, customerID)
	others, err := op.Q.Memberships(op, user.ID)
	if err := errors.Join(dropErr, err); err != nil || len(others) > 0 {
		return err
	}
	return errors.Join(op.Q.SaveUser(op, db.SaveUserParams{ID: user.ID, Email: fmt.Sprint("erased ", user.ID), DisabledAt: op.Instant()}),
		op.Q.SetPassword(op, user.ID, ""), op.Q.DropFactors(op, user.ID, ""), op.Q.EndOtherSessions(op, user.ID, 0), op.Q.DropUserTokens(op, user.ID))
}

func eraseRequests(op *core.Op, ids []int64) (err error) {
	for _, id := range ids {
		err = errors.Join(err, op.Q.EraseRequest(op, id), op.Q.EraseRequestEvents(op, id), op.Q.EraseAttachments(op, id), op.Q.EraseRequestDocuments(op, db.Ref(id)), op.Q.EraseAttester(op, id))
	}
	return err
}
