package invoicing

import (
	"context"
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// rechecksPerTransaction is how many of a month's bills are priced again before others get to write.
const rechecksPerTransaction = 100

// Recheck prices again the bills whose readings, prices or plans have changed
// since they were issued, and puts those that differ in the work queue.
func Recheck(ctx context.Context, app *usecase.App) error {
	for ctx.Err() == nil {
		read, err := app.Read(ctx, access.Operator())
		if err != nil {
			return err
		}
		queued, err := read.Q.Rechecks(read)
		if err != nil {
			return fmt.Errorf("load the queued rechecks: %w", err)
		}
		if len(queued) == 0 {
			return nil
		}
		if err := recheckWholeMonths(read, queued); err != nil {
			return err
		}
		err = app.Write(ctx, access.Operator(), func(op *usecase.Op) error { return finishRechecks(op, queued) })
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}

// isForEveryone tells a recheck of all of some months' bills from that of one supply point's.
func isForEveryone(recheck db.Recheck) bool { return recheck.SupplyPoint == "" }

func coversMonth(recheck db.Recheck, month billing.Month) bool {
	return recheck.FirstMonth <= month && month <= recheck.LastMonth
}

// recheckWholeMonths does the rechecks that are for everyone, which are too long for one transaction.
func recheckWholeMonths(read *usecase.Op, queued []db.Recheck) error {
	for _, recheck := range queued {
		if !isForEveryone(recheck) {
			continue
		}
		months, err := Months(read)
		if err != nil {
			return err
		}
		for _, month := range months {
			if !coversMonth(recheck, month) {
				continue
			}
			if err := recheckMonth(read, read.App, month); err != nil {
				return err
			}
		}
	}
	return nil
}

func recheckMonth(ctx context.Context, app *usecase.App, month billing.Month) error {
	return app.Batches(ctx, func(op *usecase.Op, after int64) (lastID int64, err error) {
		rows, err := op.Q.MonthBillsAfter(op, month, after)
		if err != nil {
			return 0, fmt.Errorf("load the bills of %s: %w", month, err)
		}
		for _, row := range rows[:min(len(rows), rechecksPerTransaction)] {
			if err := recheckBill(op, row.Bill); err != nil {
				return 0, err
			}
			lastID = row.Bill.ID
		}
		return lastID, nil
	})
}

// finishRechecks does the rechecks of single supply points, and takes both kinds off the queue.
func finishRechecks(op *usecase.Op, queued []db.Recheck) error {
	for _, recheck := range queued {
		if !isForEveryone(recheck) {
			if err := recheckSupplyPoint(op, recheck); err != nil {
				return err
			}
		}
		if err := op.Q.DropRecheck(op, recheck.ID); err != nil {
			return fmt.Errorf("take a recheck off the queue: %w", err)
		}
	}
	return nil
}

func recheckSupplyPoint(op *usecase.Op, recheck db.Recheck) error {
	atPoint, err := op.Q.SupplyPointContracts(op, recheck.SupplyPoint)
	if err != nil {
		return fmt.Errorf("load the supply point's contracts: %w", err)
	}
	for _, contract := range atPoint {
		bills, err := op.Q.OwnContractBills(op, contract.ID, contract.CustomerID)
		if err != nil {
			return fmt.Errorf("load the contract's bills: %w", err)
		}
		for _, bill := range bills {
			if !coversMonth(recheck, bill.Month) {
				continue
			}
			if err := recheckBill(op, bill); err != nil {
				return err
			}
		}
	}
	return nil
}

// recheckBill gives staff a task for a bill that would now differ, or can no longer be priced.
func recheckBill(op *usecase.Op, bill db.Bill) error {
	if !InForce(bill) {
		return nil
	}
	draft, err := Redraft(op, bill, lang.Text{})
	refusal := fault.As(err)
	if refusal != nil {
		return addCorrectionTask(op, bill, refusal.Message)
	}
	if err != nil {
		return err
	}
	if !draft.Differs(bill) {
		return nil
	}
	return addCorrectionTask(op, bill, display.Yen(draft.Priced.Total))
}

// recheckAfter queues the later bills whose measured size can depend on this one.
func recheckAfter(op *usecase.Op, draft *Draft) error {
	if !draft.Inputs.Measured || draft.kind != KindMonthly {
		return nil
	}
	month := draft.Priced.Month
	if err := op.Q.AddRecheck(op, draft.Contract.SupplyPoint, month+1, month+billing.EarlierPeriods); err != nil {
		return fmt.Errorf("queue a recheck of the later bills: %w", err)
	}
	return nil
}

func correctionSubject(bill db.Bill) string { return requests.Subject(requests.Correction, bill.ID) }

// addCorrectionTask shows staff what a bill comes to now, or why it cannot be priced.
func addCorrectionTask(op *usecase.Op, bill db.Bill, now lang.Text) error {
	return requests.AddTask(op, requests.New{
		Kind:       requests.Correction,
		CustomerID: bill.CustomerID,
		ContractID: bill.ContractID,
		Subject:    correctionSubject(bill),
		Data:       db.JSON(bill.Number),
		Facts: []requests.Fact{
			requests.Is(lang.T("請求番号"), lang.Same(bill.Number)),
			requests.Is(lang.T("発行した額"), display.Yen(bill.Total)),
			requests.Is(lang.T("再計算した額"), now),
		},
		Next: lang.T("請求のあとで、検針値・単価・力率のどれかが変わりました。"),
	})
}

func closeCorrectionTask(op *usecase.Op, bill db.Bill) error {
	return closeTask(op, correctionSubject(bill), lang.T("最新のデータで計算し直しました。"))
}

// closeTask marks the open task on a subject as done, if there is one.
func closeTask(op *usecase.Op, subject string, why lang.Text) error {
	task, err := requests.About(op, subject)
	if err != nil {
		return err
	}
	if task == nil {
		return nil
	}
	return task.Move(op, requests.Done, why)
}
