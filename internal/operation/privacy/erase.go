package privacy

import (
	"context"
	"fmt"
	"regexp"

	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// eraseBelongings erases what other tables say of a customer whose own row is anonymised. It can be repeated.
func eraseBelongings(op *usecase.Op, customer db.Customer) error {
	if err := eraseRecords(op, customer.ID); err != nil {
		return fmt.Errorf("erase the account's records: %w", err)
	}
	if err := eraseBillWords(op, customer.ID); err != nil {
		return err
	}
	requestIDs, err := op.Q.RequestsToErase(op, db.Ref(customer.ID))
	if err != nil {
		return fmt.Errorf("list the requests: %w", err)
	}
	if err := eraseRequests(op, requestIDs); err != nil {
		return err
	}
	if err := eraseMembers(op, customer.ID); err != nil {
		return err
	}
	if err := op.Q.EraseUnsentMail(op, customer.Email); err != nil {
		return fmt.Errorf("erase unsent mail: %w", err)
	}
	return nil
}

func eraseRecords(op *usecase.Op, customerID int64) error {
	err := runEach(op, customerID,
		op.Q.ClearSearchKeys,
		op.Q.EraseSites,
		op.Q.EraseMandates,
		op.Q.EraseChargeNotes,
		op.Q.EraseHeadings,
		op.Q.ErasePayouts,
		op.Q.EraseNotes,
		op.Q.EraseNotices,
		op.Q.EraseLinks,
		op.Q.EraseDeliveries,
		op.Q.EraseAuditDetails,
	)
	if err != nil {
		return err
	}
	return runEach(op, db.Ref(customerID), op.Q.ErasePayers, op.Q.EraseDocuments)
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
		return fmt.Errorf("load the bills' details: %w", err)
	}
	for _, bill := range bills {
		input := billWords.ReplaceAllString(bill.Input, "")
		priced := billWords.ReplaceAllString(bill.Priced, "")
		if input == bill.Input && priced == bill.Priced {
			continue
		}
		if err := op.Q.EraseBillWords(op, bill.BillID, input, priced); err != nil {
			return fmt.Errorf("erase the words on bill %d: %w", bill.BillID, err)
		}
	}
	return nil
}

func eraseRequests(op *usecase.Op, ids []int64) error {
	for _, id := range ids {
		err := runEach(op, id, op.Q.EraseRequest, op.Q.EraseRequestEvents, op.Q.EraseAttachments, op.Q.EraseAttester)
		if err != nil {
			return fmt.Errorf("erase request %d: %w", id, err)
		}
		if err := op.Q.EraseRequestDocuments(op, db.Ref(id)); err != nil {
			return fmt.Errorf("erase the documents of request %d: %w", id, err)
		}
	}
	return nil
}

// eraseMembers leaves a sign-in that still has another account.
func eraseMembers(op *usecase.Op, customerID int64) error {
	members, err := op.Q.Members(op, customerID)
	if err != nil {
		return fmt.Errorf("list the members: %w", err)
	}
	for _, member := range members {
		user := member.User
		if err := op.Q.DropMembership(op, user.ID, customerID); err != nil {
			return fmt.Errorf("remove member %d: %w", user.ID, err)
		}
		otherAccounts, err := op.Q.Memberships(op, user.ID)
		if err != nil {
			return fmt.Errorf("list the other accounts of member %d: %w", user.ID, err)
		}
		if len(otherAccounts) > 0 {
			continue
		}
		if err := eraseSignIn(op, user); err != nil {
			return fmt.Errorf("erase sign-in %d: %w", user.ID, err)
		}
	}
	return nil
}

func eraseSignIn(op *usecase.Op, user db.User) error {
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
