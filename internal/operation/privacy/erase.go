// Package privacy hands customers their data, and erases it when its time is up.
package privacy

import (
	"context"
	"fmt"
	"regexp"
	"time"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// strangersKept is how long a closed request is kept from someone who never became a customer.
const strangersKept = 366 * 24 * time.Hour

// Anonymise erases the personal data of accounts that have been closed and settled for the retention time. Their amounts stay in the books.
func Anonymise(ctx context.Context, app *usecase.App) error {
	year, month, day := app.Today().YMD()
	// Invoices are kept for seven years from two months after their fiscal year, hence the extra 15.
	closedBy := billing.NewDate(year-app.Settings.Policy.RetentionYears, month-15, day)
	err := app.Batches(ctx, func(op *usecase.Op, after int64) (last int64, err error) {
		ids, err := op.Q.CustomersGoneBy(op, after, closedBy)
		if err != nil {
			return 0, err
		}
		for _, last = range ids {
			if err := anonymiseIfSettled(op, last, closedBy); err != nil {
				return 0, fmt.Errorf("anonymising customer %d: %w", last, err)
			}
		}
		return last, nil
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
		return op.Q.EraseMailQueuedBefore(op, db.At(closedBy.Start()))
	})
}

func anonymiseIfSettled(op *usecase.Op, id int64, closedBy billing.Date) error {
	balance, err := op.Q.Balance(op, id)
	if err != nil || balance != 0 {
		return err
	}
	// The balance alone would miss a refund, which leaves it before it is paid.
	moved, err := op.Q.MoneyMovedSince(op, id, closedBy)
	if err != nil || moved {
		return err
	}
	customer, err := op.Q.Customer(op, id)
	if err != nil {
		return err
	}
	if err := op.Q.EraseCustomer(op, id, op.Instant()); err != nil {
		return err
	}
	if err := eraseBelongings(op, customer); err != nil {
		return err
	}
	summary := lang.T("保存期間が過ぎたため匿名化")
	return op.Audit("customer.anonymise", id, summary)
}

// eraseAgainFlag is set by a migration after which anonymising erases more than it did.
const eraseAgainFlag = "erase again"

// eraseAgain takes the next batch of anonymised accounts through today's erasure, while the flag asks for it.
func eraseAgain(op *usecase.Op, after int64) (last int64, err error) {
	asked, err := op.Q.Flag(op, eraseAgainFlag)
	if err != nil || asked == "" {
		return 0, err
	}
	batch, err := op.Q.AnonymisedCustomers(op, after)
	if err != nil {
		return 0, err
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

// eraseBelongings erases what other tables say of a customer whose own row is anonymised. It can be repeated.
func eraseBelongings(op *usecase.Op, customer db.Customer) error {
	id := customer.ID
	err := runEach(op, id,
		op.Q.ClearSearchKeys, op.Q.EraseSites, op.Q.EraseMandates, op.Q.EraseChargeNotes, op.Q.EraseHeadings,
		op.Q.ErasePayouts, op.Q.EraseNotes, op.Q.EraseNotices, op.Q.EraseLinks, op.Q.EraseDeliveries, op.Q.EraseAuditDetails)
	if err != nil {
		return err
	}
	if err := runEach(op, db.Ref(id), op.Q.ErasePayers, op.Q.EraseDocuments); err != nil {
		return err
	}
	if err := eraseBillWords(op, id); err != nil {
		return err
	}
	asked, err := op.Q.RequestsToErase(op, db.Ref(id))
	if err != nil {
		return err
	}
	if err := eraseRequests(op, asked); err != nil {
		return err
	}
	members, err := op.Q.Members(op, id)
	if err != nil {
		return err
	}
	for _, member := range members {
		if err := eraseSignIn(op, member.User, id); err != nil {
			return err
		}
	}
	return op.Q.EraseUnsentMail(op, customer.Email)
}

func runEach[ID any](op *usecase.Op, id ID, queries ...func(context.Context, ID) error) error {
	for _, query := range queries {
		if err := query(op, id); err != nil {
			return err
		}
	}
	return nil
}

const jsonString = `"(?:[^"\\]|\\.)*"`

// billWords matches what staff typed in a bill's stored JSON: a charge's note, and a correction's reason.
// They are cut from the text, so that every other byte stays as issued. A trigger allows no other change.
var billWords = regexp.MustCompile(
	`,"note":` + jsonString + `|,"correction":\{"ja":` + jsonString + `,"en":` + jsonString + `\}`)

func eraseBillWords(op *usecase.Op, customerID int64) error {
	bills, err := op.Q.CustomerBillDetails(op, customerID)
	if err != nil {
		return err
	}
	for _, bill := range bills {
		input := billWords.ReplaceAllString(bill.Input, "")
		priced := billWords.ReplaceAllString(bill.Priced, "")
		if input == bill.Input && priced == bill.Priced {
			continue
		}
		if err := op.Q.EraseBillWords(op, bill.BillID, input, priced); err != nil {
			return err
		}
	}
	return nil
}

// eraseSignIn leaves a sign-in that still has another account.
func eraseSignIn(op *usecase.Op, user db.User, customerID int64) error {
	if err := op.Q.DropMembership(op, user.ID, customerID); err != nil {
		return err
	}
	others, err := op.Q.Memberships(op, user.ID)
	if err != nil || len(others) > 0 {
		return err
	}
	erased := db.SaveUserParams{ID: user.ID, Email: fmt.Sprint("erased ", user.ID), DisabledAt: op.Instant()}
	if err := op.Q.SaveUser(op, erased); err != nil {
		return err
	}
	if err := op.Q.SetPassword(op, user.ID, ""); err != nil {
		return err
	}
	if err := op.Q.DropFactors(op, user.ID, ""); err != nil {
		return err
	}
	if err := op.Q.EndOtherSessions(op, user.ID, 0); err != nil {
		return err
	}
	if err := op.Q.DropUserTokens(op, user.ID); err != nil {
		return err
	}
	return op.Q.EraseUnsentMail(op, user.Email)
}

func eraseStrangersRequests(op *usecase.Op, _ int64) (erased int64, err error) {
	ids, err := op.Q.StrangersRequestsToErase(op, db.At(op.Now.Add(-strangersKept)))
	if err != nil {
		return 0, err
	}
	return int64(len(ids)), eraseRequests(op, ids)
}

func eraseRequests(op *usecase.Op, ids []int64) error {
	for _, id := range ids {
		err := runEach(op, id, op.Q.EraseRequest, op.Q.EraseRequestEvents, op.Q.EraseAttachments, op.Q.EraseAttester)
		if err != nil {
			return err
		}
		if err := op.Q.EraseRequestDocuments(op, db.Ref(id)); err != nil {
			return err
		}
	}
	return nil
}
