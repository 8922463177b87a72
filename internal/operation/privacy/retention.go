// Package privacy hands customers their data, and erases it when its time is up.
package privacy

import (
	"context"
	"fmt"
	"time"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

const (
	// strangersKept is how long a closed request is kept from someone who never became a customer.
	strangersKept = 366 * 24 * time.Hour
	// An invoice's seven years start two months after its fiscal year, which is up to this long after its date.
	monthsBeforeRetention = 15
)

// Anonymise erases the personal data of accounts that have been closed and settled for the retention time.
// Their amounts stay in the books.
func Anonymise(ctx context.Context, app *usecase.App) error {
	year, month, day := app.Today().YMD()
	closedBy := billing.NewDate(year-app.Settings.Policy.RetentionYears, month-monthsBeforeRetention, day)
	err := app.Batches(ctx, func(op *usecase.Op, after int64) (int64, error) {
		return anonymiseNext(op, after, closedBy)
	})
	if err != nil {
		return err
	}
	if err := app.Batches(ctx, eraseAgain); err != nil {
		return err
	}
	if err := app.Batches(ctx, eraseStrangersRequests); err != nil {
		return err
	}
	// Mail that never left can be to an address that its account no longer holds.
	return app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
		if err := op.Q.EraseMailQueuedBefore(op, db.At(closedBy.Start())); err != nil {
			return fmt.Errorf("erase old mail: %w", err)
		}
		return nil
	})
}

func anonymiseNext(op *usecase.Op, after int64, closedBy billing.Date) (last int64, err error) {
	ids, err := op.Q.CustomersGoneBy(op, after, closedBy)
	if err != nil {
		return 0, fmt.Errorf("list the customers who have gone: %w", err)
	}
	for _, id := range ids {
		if err := anonymiseIfSettled(op, id, closedBy); err != nil {
			return 0, fmt.Errorf("anonymising customer %d: %w", id, err)
		}
		last = id
	}
	return last, nil
}

func anonymiseIfSettled(op *usecase.Op, id int64, closedBy billing.Date) error {
	settled, err := isSettledSince(op, id, closedBy)
	if err != nil {
		return err
	}
	if !settled {
		return nil
	}
	customer, err := op.Q.Customer(op, id)
	if err != nil {
		return fmt.Errorf("load the customer: %w", err)
	}
	if err := op.Q.EraseCustomer(op, id, op.Instant()); err != nil {
		return fmt.Errorf("erase the customer: %w", err)
	}
	if err := eraseBelongings(op, customer); err != nil {
		return err
	}
	return op.Audit("customer.anonymise", id, lang.T("保存期間が過ぎたため匿名化"))
}

func isSettledSince(op *usecase.Op, customerID int64, since billing.Date) (bool, error) {
	balance, err := op.Q.Balance(op, customerID)
	if err != nil {
		return false, fmt.Errorf("load the balance: %w", err)
	}
	if balance != 0 {
		return false, nil
	}
	// The balance alone would miss a refund, which leaves it before it is paid.
	moved, err := op.Q.MoneyMovedSince(op, customerID, since)
	if err != nil {
		return false, fmt.Errorf("look for recent money: %w", err)
	}
	return !moved, nil
}

// eraseAgainFlag is set by a migration after which anonymising erases more than it did.
const eraseAgainFlag = "erase again"

// eraseAgain takes the next batch of anonymised accounts through today's erasure, while the flag asks for it.
func eraseAgain(op *usecase.Op, after int64) (last int64, err error) {
	asked, err := op.Q.Flag(op, eraseAgainFlag)
	if err != nil {
		return 0, fmt.Errorf("see whether to erase again: %w", err)
	}
	if asked == "" {
		return 0, nil
	}
	batch, err := op.Q.AnonymisedCustomers(op, after)
	if err != nil {
		return 0, fmt.Errorf("list the anonymised customers: %w", err)
	}
	if len(batch) == 0 {
		return 0, op.Q.SetFlag(op, eraseAgainFlag, "")
	}
	for _, customer := range batch {
		if err := eraseBelongings(op, customer); err != nil {
			return 0, fmt.Errorf("erasing customer %d again: %w", customer.ID, err)
		}
	}
	return batch[len(batch)-1].ID, nil
}

// eraseStrangersRequests goes on until a batch is empty, as an erased request is not listed again.
func eraseStrangersRequests(op *usecase.Op, _ int64) (erased int64, err error) {
	ids, err := op.Q.StrangersRequestsToErase(op, db.At(op.Now.Add(-strangersKept)))
	if err != nil {
		return 0, fmt.Errorf("list strangers' old requests: %w", err)
	}
	if err := eraseRequests(op, ids); err != nil {
		return 0, err
	}
	return int64(len(ids)), nil
}
