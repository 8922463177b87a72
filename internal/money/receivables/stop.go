package receivables

import (
	"fmt"
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// stopSubject names the task of stopping a debit.
func stopSubject(debit db.Collection) string { return requests.Subject("stop", debit.ID) }

// stopExcessDebits has staff stop each debit that would take more than its bill now asks for.
func stopExcessDebits(op *usecase.Op, pending []db.Collection) error {
	for _, collection := range pending {
		bill, err := billByID(op, collection.BillID)
		if err != nil {
			return err
		}
		if collection.Amount <= bill.Outstanding {
			continue
		}
		if err := askToStop(op, bill, collection); err != nil {
			return err
		}
	}
	return nil
}

// StopDebit gives staff the task of calling off a bill's debit, if one is at the bank.
//
//access:step
func StopDebit(op *usecase.Op, bill db.Bill) error {
	debit, found, err := debitAtBank(op, bill.ID)
	if err != nil {
		return err
	}
	if !found {
		return nil
	}
	return askToStop(op, bill, debit)
}

// DebitOf returns the debit that the bank is to take for a bill, if there is one.
func DebitOf(op *usecase.Op, billID int64) (debit db.Collection, found bool, err error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return db.Collection{}, false, err
	}
	return debitAtBank(op, billID)
}

func debitAtBank(op *usecase.Op, billID int64) (debit db.Collection, found bool, err error) {
	attempts, err := attemptsOn(op, billID)
	if err != nil {
		return db.Collection{}, false, err
	}
	i := slices.IndexFunc(attempts, isAtBank)
	if i < 0 || Stopped(attempts[i]) {
		return db.Collection{}, false, nil
	}
	return attempts[i], true, nil
}

// askToStop gives staff the task once, and only for a debit that is at the bank.
func askToStop(op *usecase.Op, bill db.Bill, collection db.Collection) error {
	if !isAtBank(collection) || collection.Stop != stopNotAsked {
		return nil
	}
	if err := op.Q.SetCollectionStop(op, collection.ID, stopAsked); err != nil {
		return fmt.Errorf("mark the debit to be stopped: %w", err)
	}
	pending, err := pendingCollections(op, bill.CustomerID)
	if err != nil {
		return err
	}
	record := SameRecord(collection, pending)
	next := lang.F(
		"%sの口座振替（%s、顧客番号 %s）の停止を、銀行に依頼してください。止められたら「完了にする」、間に合わなければ「対応せずに閉じる」を選びます。",
		display.Date(collection.CollectOn),
		display.Yen(Total(record)),
		DebitNumber(collection, bill.ContractID),
	)
	if len(record) > 1 {
		next = lang.Sentences(next, lang.F("%d件の請求をまとめた振替です。残る請求は、次の依頼に入ります。", len(record)))
	}
	return requests.AddTask(op, requests.New{
		CustomerID: bill.CustomerID,
		ContractID: bill.ContractID,
		Subject:    stopSubject(collection),
		Next:       next,
	})
}

// DebitsToStop lists a customer's debits at the bank that staff have been asked to stop, and have not.
func DebitsToStop(op *usecase.Op, customerID int64) ([]db.Collection, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	pending, err := pendingCollections(op, customerID)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(pending, func(debit db.Collection) bool { return debit.Stop != stopAsked }), nil
}

// TaskDone records that the bank has stopped a debit, if that is what a task asked for.
func TaskDone(op *usecase.Op, task *requests.Request) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	toStop, err := DebitsToStop(op, task.CustomerID.ID())
	if err != nil {
		return err
	}
	for _, debit := range toStop {
		if task.Subject == stopSubject(debit) {
			return markRecordStopped(op, task.CustomerID.ID(), debit)
		}
	}
	return nil
}

// markRecordStopped covers every bill in a debit's record, as the bank can stop only the whole.
func markRecordStopped(op *usecase.Op, customerID int64, debit db.Collection) error {
	pending, err := pendingCollections(op, customerID)
	if err != nil {
		return err
	}
	for _, part := range SameRecord(debit, pending) {
		if err := markStopped(op, part); err != nil {
			return err
		}
		if part.ID == debit.ID {
			continue
		}
		if err := CloseStopTask(op, part); err != nil {
			return err
		}
	}
	return nil
}

func markStopped(op *usecase.Op, debit db.Collection) error {
	if err := op.Q.SetCollectionStop(op, debit.ID, stopDone); err != nil {
		return fmt.Errorf("mark the debit as stopped: %w", err)
	}
	bill, err := billByID(op, debit.BillID)
	if err != nil {
		return err
	}
	return TellCalledOff(op, bill, debit)
}

// CloseStopTask withdraws the task for a debit that is no longer at the bank.
//
//access:step
func CloseStopTask(op *usecase.Op, collection db.Collection) error {
	if collection.Stop != stopAsked {
		return nil
	}
	task, err := requests.About(op, stopSubject(collection))
	if err != nil {
		return err
	}
	if task == nil {
		return nil
	}
	return task.Move(op, requests.Withdrawn, lang.T("この振替は、もう銀行にありません。"))
}
