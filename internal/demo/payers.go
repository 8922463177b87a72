package demo

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/format/zengin"
	"mypage/internal/money/ledger"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// This file plays the bank, and the customers who pay by slip.

const (
	// A debit is requested this many days before the first due date, for a day this many before it.
	requestAhead = 10
	debitAhead   = 3

	// Slips are paid a little early, but for one in every few, which is paid well after its reminder.
	slipsEarlyBy = 3
	slipsLateBy  = 20
	lateOneIn    = 5
)

// waitingBill is an open bill of ours that is in no collection.
type waitingBill struct {
	db.Bill
	// by is how it can be paid now, which after a failed collection or with no mandate is by slip.
	by billing.Payment
}

// waitingBills lists them in the order in which they fall due.
func waitingBills(op *usecase.Op, dueBy billing.Date) ([]waitingBill, error) {
	var waiting []waitingBill
	var last db.Bill
	for {
		rows, err := op.Q.OpenBillsAfter(op, last.DueOn.String(), last.ID, dueBy)
		if err != nil {
			return nil, fmt.Errorf("list the open bills: %w", err)
		}
		if len(rows) == 0 {
			return waiting, nil
		}
		for _, row := range rows {
			last = row.Bill
			if row.Collecting || row.Bill.Collector == db.ByPartner {
				continue
			}
			by, err := wayToPay(op, row)
			if err != nil {
				return nil, err
			}
			waiting = append(waiting, waitingBill{Bill: row.Bill, by: by})
		}
	}
}

func wayToPay(op *usecase.Op, row db.OpenBillsAfterRow) (billing.Payment, error) {
	if row.Bill.Collector == db.ByCustomer {
		return billing.Slip, nil
	}
	mandates, err := op.Q.Mandates(op, row.Bill.ContractID)
	if err != nil {
		return "", fmt.Errorf("load the mandates: %w", err)
	}
	for _, mandate := range mandates {
		if mandate.State == contracts.MandateActive {
			return mandate.Payment, nil
		}
	}
	return billing.Slip, nil
}

// requestDebits sends the bank a request once a bill that is paid by debit will soon fall due.
func requestDebits(op *usecase.Op, day billing.Date) error {
	waiting, err := waitingBills(op, day+requestAhead)
	if err != nil {
		return err
	}
	first := slices.IndexFunc(waiting, func(bill waitingBill) bool { return bill.by == billing.Debit })
	if first < 0 {
		return nil
	}
	// A due date is a bank day, so the move to one never passes it.
	on := op.Calendar.NextBankDay(max(waiting[first].DueOn-debitAhead, op.Today+1))
	_, err = payments.RequestDebits(op, op.App, op.Actor, on)
	return err
}

// answerDebits answers each request whose day has come, whoever made it.
func answerDebits(op *usecase.Op, day billing.Date) error {
	batches, err := op.Q.DebitBatches(op)
	if err != nil {
		return fmt.Errorf("list the debit requests: %w", err)
	}
	for _, batch := range batches {
		if batch.State != payments.BatchSent || batch.CollectOn > day {
			continue
		}
		if err := collectInFull(op, batch.ID); err != nil {
			return fmt.Errorf("request %d: %w", batch.ID, err)
		}
	}
	return nil
}

// collectInFull takes every debit of a request but those that staff have had stopped.
func collectInFull(op *usecase.Op, batchID int64) error {
	file, err := payments.RequestFile(op, batchID)
	if err != nil {
		return err
	}
	records, err := payments.DebitRecords(op, batchID)
	if err != nil {
		return err
	}
	file.Answered = true
	for i, record := range records {
		if receivables.Stopped(record.Collections[0]) {
			file.Debits[i].Result = zengin.StoppedByUs
		}
	}
	content, err := file.Bytes()
	if err != nil {
		return err
	}
	_, err = payments.TakeResult(op, op.App, op.Actor, table.Bytes("result", content))
	return err
}

// paySlips pays the slips whose day it is. The arrears that the demo begins with are left to the visitor.
func paySlips(op *usecase.Op, day billing.Date) error {
	waiting, err := waitingBills(op, day+slipsEarlyBy)
	if err != nil {
		return err
	}
	for _, bill := range waiting {
		if bill.by != billing.Slip || slipPayday(bill.Bill) != day {
			continue
		}
		err := op.App.Write(op, op.Actor, func(op *usecase.Op) error { return payInFull(op, bill.Bill, day) })
		if err != nil {
			return fmt.Errorf("bill %s: %w", bill.Number, err)
		}
	}
	return nil
}

func payInFull(op *usecase.Op, bill db.Bill, on billing.Date) error {
	_, err := payments.Record(op, payments.Incoming{Amount: bill.Outstanding, PaidOn: on, Reference: bill.Number})
	return err
}

func slipPayday(bill db.Bill) billing.Date {
	due := ledger.OpenDues(bill)[0].On
	paysLate := (int64(bill.Month)+bill.ContractID)%lateOneIn == 0
	if paysLate {
		return due + slipsLateBy
	}
	return due - slipsEarlyBy
}
