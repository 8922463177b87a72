package invoicing

import (
	"context"
	"errors"
	"strings"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Recheck prices again the bills whose readings, prices or plans have changed
// since they were issued, and puts those that differ in the work queue.
func Recheck(ctx context.Context, app *usecase.App) error {
	for ctx.Err() == nil {
		op, err := app.Read(ctx, access.Operator())
		if err != nil {
			return err
		}
		due, err := op.Q.Rechecks(op)
		if err != nil || len(due) == 0 {
			return err
		}
		for _, r := range due {
			if r.SupplyPoint == "" {
				err = errors.Join(err, recheckMonths(op, r))
			}
		}
		if err != nil {
			return err
		}
		if err := app.Write(ctx, access.Operator(), func(op *usecase.Op) (err error) {
			for _, r := range due {
				err = errors.Join(err, recheckPoint(op, r), op.Q.DropRecheck(op, r.ID))
			}
			return err
		}); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// Months lists the bill months that have bills, oldest first.
func Months(op *usecase.Op) (months []billing.Month, err error) {
	counters, err := op.Q.BilledMonths(op)
	for _, name := range counters {
		if m, err := billing.ParseMonth(strings.TrimPrefix(name, "bill ")); err == nil {
			months = append(months, m)
		}
	}
	return months, err
}

func recheckMonths(read *usecase.Op, r db.Recheck) error {
	months, err := Months(read)
	for _, m := range months {
		if m < r.FirstMonth || m > r.LastMonth || err != nil {
			continue
		}
		err = read.App.Batches(read, func(op *usecase.Op, after int64) (last int64, err error) {
			rows, err := op.Q.MonthBillsAfter(op, m, after)
			for _, row := range rows[:min(len(rows), 100)] {
				last, err = row.Bill.ID, errors.Join(err, recheckBill(op, row.Bill))
			}
			return last, err
		})
	}
	return err
}

func recheckPoint(op *usecase.Op, r db.Recheck) error {
	if r.SupplyPoint == "" {
		return nil
	}
	held, err := op.Q.SupplyPointContracts(op, r.SupplyPoint)
	for _, c := range held {
		bills, billsErr := op.Q.OwnContractBills(op, c.ID, c.CustomerID)
		for _, bill := range bills {
			if bill.Month >= r.FirstMonth && bill.Month <= r.LastMonth {
				err = errors.Join(err, recheckBill(op, bill))
			}
		}
		err = errors.Join(err, billsErr)
	}
	return err
}

func recheckBill(op *usecase.Op, bill db.Bill) error {
	if !InForce(bill) {
		return nil
	}
	d, err := Redraft(op, bill, lang.Text{})
	var now lang.Text
	switch refusal := fault.As(err); {
	case refusal != nil:
		now = refusal.Message
	case err != nil || !d.Differs(bill):
		return err
	default:
		now = display.Yen(d.Priced.Total)
	}
	return requests.AddTask(op, requests.New{
		Kind: requests.Correction, CustomerID: bill.CustomerID, ContractID: bill.ContractID, Subject: requests.Subject(requests.Correction, bill.ID), Data: db.JSON(bill.Number),
		Facts: []requests.Fact{requests.Is(lang.T("請求番号"), lang.Same(bill.Number)), requests.Is(lang.T("発行した額"), display.Yen(bill.Total)), requests.Is(lang.T("再計算した額"), now)},
		Next:  lang.T("請求のあとで、検針値・単価・力率のどれかが変わりました。"),
	})
}
