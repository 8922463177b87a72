package simulation

import (
	"fmt"
	"slices"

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
	// parts holds, for each record, the debits of the bills that it adds up.
	parts [][]audit.Debit
}

// receive takes a request's file, in which no mandate may come twice, and each record must be the sum of its bills.
func (b *bank) receive(w *world, batch int64, on billing.Date) bankFile {
	file, err := payments.RequestFile(w.op(), batch)
	w.must(err)
	rows, err := w.op().Q.BatchCollections(w.t.Context(), db.Ref(batch))
	w.must(err)
	held := bankFile{File: file, batch: batch, on: on}
	for _, record := range file.Debits {
		var parts []audit.Debit
		var yen int64
		for _, row := range rows {
			if record.CustomerNumber == fmt.Sprintf("1%09d%010d", row.Mandate.ContractID, row.Mandate.ID) {
				k := row.Collection
				parts = append(parts, audit.Debit{Collection: k.ID, Yen: k.Amount, On: audit.Day(on.String())})
				yen += k.Amount
			}
		}
		if yen != record.Amount {
			detail := fmt.Sprint(record.CustomerNumber, " takes ", record.Amount, ", and its bills ask ", yen)
			w.failures = append(w.failures, audit.Finding{Rule: "a record is not its mandate's bills", Detail: detail})
		}
		if len(parts) > 1 {
			w.also(debitsJoined)
		}
		held.parts = append(held.parts, parts)
	}
	b.files = append(b.files, held)
	return held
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

// stop calls off the debit that a task is about, if it is about one, and with it the rest of its record.
func (b *bank) stop(w *world, subject string) {
	isAsked := func(d audit.Debit) bool { return subject == fmt.Sprint("stop ", d.Collection) }
	for _, file := range b.files {
		for _, parts := range file.parts {
			if !slices.ContainsFunc(parts, isAsked) {
				continue
			}
			for _, d := range parts {
				w.facts.AtBank[b.indexOf(w, d)].Stopped = true
				w.took(debitStopped, "Staff have the bank stop the debit of %d yen.", d.Yen)
			}
		}
	}
}

func (b *bank) indexOf(w *world, d audit.Debit) int {
	return slices.IndexFunc(w.facts.AtBank, func(held audit.Debit) bool { return held.Collection == d.Collection })
}

// takeOut forgets some debits, and returns them as they stood.
func (b *bank) takeOut(w *world, parts []audit.Debit) (held []audit.Debit) {
	for _, d := range parts {
		i := b.indexOf(w, d)
		held = append(held, w.facts.AtBank[i])
		w.facts.AtBank = slices.Delete(w.facts.AtBank, i, i+1)
	}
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
			for _, debit := range slices.Concat(w.bank.receive(w, batch.ID, on).parts...) {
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
			w.bank.takeOut(w, slices.Concat(file.parts...))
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
			for i, parts := range file.parts {
				file.Debits[i].Result = w.resultFor(w.bank.takeOut(w, parts), s.luck)
			}
			file.Answered = true
			content, err := file.Bytes()
			w.must(err)
			_, err = payments.TakeResult(w.t.Context(), w.app, staffActor(w.clerk, 0), table.Bytes("result", content))
			return err
		},
	}
)

// resultFor decides a record. Now and then a stop comes too late, and the money is taken all the same.
func (w *world) resultFor(parts []audit.Debit, luck int) string {
	bill := w.billOf(parts[0].Collection)
	switch {
	case parts[0].Stopped && luck%5 != 0:
		return zengin.StoppedByUs
	case (int64(luck)+bill.ContractID)%14 == 0:
		w.took(debitFailed, "There were no funds for bill %s.", bill.Number)
		return "1"
	}
	w.also(debitCollected)
	for _, d := range parts {
		w.facts.Cash[bill.CustomerID] += d.Yen
		if d.Stopped {
			w.seen.TakenAfterStop = append(w.seen.TakenAfterStop, d)
			w.tell("It takes the %d yen that staff had stopped.", d.Yen)
		}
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
