package receivables

import (
	"fmt"
	"slices"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// How far the stopping of a debit has got. Only the bank's result ends the collection itself.
const (
	stopAsked = "asked"
	stopDone  = "done"
)

const stopSubject = "stop"

// DebitNumber is a debit's customer number in the bank's file, which the bank hands back.
func DebitNumber(contractID, collectionID int64) string {
	return fmt.Sprintf("%010d%010d", contractID, collectionID)
}

func isAtBank(k db.Collection) bool { return isPending(k) && k.BatchID != 0 }

func stopExcessDebits(op *usecase.Op, customerID int64) error {
	pending, err := op.Q.PendingCollections(op, customerID)
	if err != nil {
		return err
	}
	for _, k := range pending {
		bill, err := op.Q.Bill(op, k.BillID)
		if err != nil {
			return err
		}
		if k.Amount <= bill.Outstanding {
			continue
		}
		if err := askToStop(op, bill, k); err != nil {
			return err
		}
	}
	return nil
}

// StopDebit gives staff the task of calling off a bill's debit, if one is at the bank.
func StopDebit(op *usecase.Op, bill db.Bill) error {
	k, found, err := DebitOf(op, bill.ID)
	if err != nil || !found {
		return err
	}
	return askToStop(op, bill, k)
}

// DebitOf returns the debit that the bank is to take for a bill, if there is one.
func DebitOf(op *usecase.Op, billID int64) (k db.Collection, found bool, err error) {
	attempts, err := op.Q.BillCollections(op, billID)
	i := slices.IndexFunc(attempts, isAtBank)
	if err != nil || i < 0 || Stopped(attempts[i]) {
		return k, false, err
	}
	return attempts[i], true, nil
}

func askToStop(op *usecase.Op, bill db.Bill, k db.Collection) error {
	if !isAtBank(k) || k.Stop != "" {
		return nil
	}
	if err := op.Q.SetCollectionStop(op, k.ID, stopAsked); err != nil {
		return err
	}
	return requests.AddTask(op, requests.New{
		CustomerID: bill.CustomerID,
		ContractID: bill.ContractID,
		Subject:    requests.Subject(stopSubject, k.ID),
		Next: lang.F("%sの口座振替（%s、顧客番号 %s）の停止を、銀行に依頼してください。止められたら「完了にする」、間に合わなければ「対応せずに閉じる」を選びます。",
			display.Date(k.CollectOn), display.Yen(k.Amount), DebitNumber(bill.ContractID, k.ID)),
	})
}

// DebitsToStop lists a customer's debits at the bank that staff have been asked to stop, and have not.
func DebitsToStop(op *usecase.Op, customerID int64) ([]db.Collection, error) {
	pending, err := op.Q.PendingCollections(op, customerID)
	return slices.DeleteFunc(pending, func(k db.Collection) bool { return k.Stop != stopAsked }), err
}

// TaskDone records that the bank has stopped a debit, if that is what a task asked for.
func TaskDone(op *usecase.Op, task *requests.Request) error {
	asked, err := DebitsToStop(op, task.CustomerID.ID())
	if err != nil {
		return err
	}
	i := slices.IndexFunc(asked, func(k db.Collection) bool { return task.Subject == requests.Subject(stopSubject, k.ID) })
	if i < 0 {
		return nil
	}
	k := asked[i]
	if err := op.Q.SetCollectionStop(op, k.ID, stopDone); err != nil {
		return err
	}
	bill, err := op.Q.Bill(op, k.BillID)
	if err != nil {
		return err
	}
	return TellCalledOff(op, bill, k)
}

// TellCalledOff tells the customer that a debit, of which they have heard, will not be taken.
func TellCalledOff(op *usecase.Op, bill db.Bill, k db.Collection) error {
	return Tell(op, bill, lang.T("口座振替を取りやめました"),
		lang.F("%sの%sの振替は、行いません。", display.Date(k.CollectOn), display.Yen(k.Amount)))
}

// Stopped reports whether staff have said that the bank will not take a debit.
func Stopped(k db.Collection) bool { return k.Stop == stopDone }

// CloseStopTask withdraws the task for a debit that is no longer at the bank.
func CloseStopTask(op *usecase.Op, k db.Collection) error {
	if k.Stop != stopAsked {
		return nil
	}
	task, err := requests.About(op, requests.Subject(stopSubject, k.ID))
	if err != nil || task == nil {
		return err
	}
	return task.Move(op, requests.Withdrawn, lang.T("この振替は、もう銀行にありません。"))
}
