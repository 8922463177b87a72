package simulation

import (
	"fmt"
	"slices"
	"strconv"

	"mypage/billing"
	"mypage/e2e/simulation/audit"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/format/table"
	"mypage/internal/format/zengin"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// bank holds the files that it has been given and has not answered.
type bank struct{ files []bankFile }

type bankFile struct {
	*zengin.File
	batch int64
	on    billing.Date
}

// collectionOf reads a record's customer number, whose last ten digits are the collection's.
func collectionOf(d zengin.Debit) int64 {
	id, _ := strconv.ParseInt(d.CustomerNumber[10:], 10, 64) // the auditor finds no collection 0
	return id
}

func (w *world) billOf(collection int64) db.Bill {
	k, err := w.op().Q.Collection(w.t.Context(), collection)
	w.must(err)
	bill, err := w.op().Q.Bill(w.t.Context(), k.BillID)
	w.must(err)
	return bill
}

func (b *bank) holds(w *world, billID int64) bool {
	return slices.ContainsFunc(w.facts.AtBank, func(d audit.Debit) bool {
		return w.billOf(d.Collection).ID == billID
	})
}

// stop calls off the debit that a task is about, if it is about one.
func (b *bank) stop(w *world, subject string) {
	for i, d := range w.facts.AtBank {
		if subject == fmt.Sprint("stop ", d.Collection) {
			w.facts.AtBank[i].Stopped = true
			w.took(debitStopped, "Staff have the bank stop the debit of %d yen.", d.Yen)
		}
	}
}

// takeOut forgets a debit, and returns it.
func (b *bank) takeOut(w *world, d zengin.Debit) audit.Debit {
	i := slices.IndexFunc(w.facts.AtBank, func(held audit.Debit) bool { return held.Collection == collectionOf(d) })
	held := w.facts.AtBank[i]
	w.facts.AtBank = slices.Delete(w.facts.AtBank, i, i+1)
	return held
}

var (
	requestDebits = &act{
		name:   "request debits",
		forAll: true,
		do: func(w *world, s step) error {
			on := billing.Calendar{}.NextBankDay(s.on + billing.Date(s.luck%8))
			if s.luck%25 == 0 {
				on = billing.Calendar{}.NextBankDay(s.on - 9) // a slip of the pen
			}
			batch, err := payments.RequestDebits(w.t.Context(), w.app, staffActor(w.clerk, 0), on)
			if err != nil || batch.Bills == 0 {
				return err
			}
			file, err := payments.RequestFile(w.op(), batch.ID)
			w.must(err)
			w.bank.files = append(w.bank.files, bankFile{File: file, batch: batch.ID, on: on})
			for _, d := range file.Debits {
				debit := audit.Debit{Collection: collectionOf(d), Yen: d.Amount, On: audit.Day(on.String())}
				w.facts.AtBank = append(w.facts.AtBank, debit)
				w.seen.Requested = append(w.seen.Requested, debit)
				if w.billOf(debit.Collection).DueOn < on {
					w.also(debitAfterDue)
				}
			}
			w.tell("Staff request the debits, for %s.", on)
			return nil
		},
	}
	cancelDebits = &act{
		name:   "cancel debits",
		forAll: true,
		do: func(w *world, s step) error {
			if len(w.bank.files) == 0 {
				return nil
			}
			file := w.bank.files[len(w.bank.files)-1]
			err := w.asStaff(s, func(op *usecase.Op) error { return payments.CancelBatch(op, file.batch) })
			if err != nil {
				return err
			}
			w.bank.files = w.bank.files[:len(w.bank.files)-1]
			for _, d := range file.Debits {
				w.bank.takeOut(w, d)
			}
			w.took(debitsCancelled, "Staff cancel the request for %s, which the bank never got.", file.on)
			return nil
		},
	}
	answerDebits = &act{
		name:   "the bank answers",
		forAll: true,
		do: func(w *world, s step) error {
			if len(w.bank.files) == 0 || w.bank.files[0].on > s.on {
				return nil
			}
			file := w.bank.files[0]
			w.bank.files = w.bank.files[1:]
			w.tell("The bank answers for %s.", file.on)
			for i, d := range file.Debits {
				file.Debits[i].Result = w.resultFor(w.bank.takeOut(w, d), s.luck)
			}
			file.Answered = true
			content, err := file.Bytes()
			w.must(err)
			_, err = payments.TakeResult(w.t.Context(), w.app, staffActor(w.clerk, 0), table.Bytes("result", content))
			return err
		},
	}
)

// resultFor decides a debit. Now and then a stop comes too late, and the money is taken all the same.
func (w *world) resultFor(d audit.Debit, luck int) string {
	bill := w.billOf(d.Collection)
	switch {
	case d.Stopped && luck%5 != 0:
		return zengin.StoppedByUs
	case (int64(luck)+bill.ContractID)%14 == 0:
		w.took(debitFailed, "There were no funds for bill %s.", bill.Number)
		return "1"
	}
	w.facts.Cash[bill.CustomerID] += d.Yen
	w.also(debitCollected)
	if d.Stopped {
		w.seen.TakenAfterStop = append(w.seen.TakenAfterStop, d)
		w.tell("It takes the %d yen that staff had stopped.", d.Yen)
	}
	return zengin.Collected
}

var someAccount = contracts.BankAccount{Bank: "9999", Branch: "001", Type: "1", Number: "1234567", Holder: "ﾐﾎﾝ"}

var (
	registerAccount = &act{
		name: "register an account",
		do: func(w *world, s step) error {
			c, err := w.runningContract(s)
			if err != nil {
				return err
			}
			err = w.asCustomer(s, func(op *usecase.Op) error {
				_, err := payments.RegisterAccount(op, c.ID, someAccount)
				return err
			})
			if err != nil {
				return err
			}
			w.tell("Customer %d registers a bank account.", s.who)
			return nil
		},
	}
	confirmAccount = decidingMandate("confirm", decisions.Approve, accountConfirmed)
	chaseAccount   = decidingMandate("ask again for", decisions.AskMore, accountChased)
	declineAccount = decidingMandate("decline", decisions.Decline, accountDeclined)

	chooseSlips = &act{
		name: "choose slips",
		do: func(w *world, s step) error {
			c, err := w.runningContract(s)
			if err != nil {
				return err
			}
			err = w.asStaff(s, func(op *usecase.Op) error {
				r, err := payments.ChooseSlip(op, c.ID, payments.SlipChoice{Warned: true, Reason: "社内の規程"})
				if err != nil {
					return err
				}
				return approveIfAsked(op, r)
			})
			if err != nil {
				return err
			}
			w.took(slipsChosen, "Customer %d turns to slips.", s.who)
			return nil
		},
	}
)

func decidingMandate(verb string, decision decisions.Decision, e effect) *act {
	return &act{
		name: verb + " a mandate",
		do: func(w *world, s step) error {
			r, err := w.requestOf(s, requests.Mandate, requests.Open, requests.Waiting)
			if err != nil {
				return err
			}
			if _, err := w.decide(r, decision); err != nil {
				return err
			}
			w.took(e, "Staff %s customer %d's mandate.", verb, s.who)
			return nil
		},
	}
}
