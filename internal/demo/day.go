package demo

import (
	"context"
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/money/invoicing"
	"mypage/internal/operation/imports"
	"mypage/internal/operation/scheduler"
)

// billRunDay is the day of the month on which the last month's bills go out.
const billRunDay = 3

// An event is something that the grid, the bank, customers or staff would do on a day.
// Its op only reads. Each event is safe to repeat.
type event struct {
	name   string
	happen func(op *usecase.Op, day billing.Date) error
}

var dailyEvents = []event{
	{name: "readings", happen: deliverReadings},
	{name: "prices", happen: publishPrices},
	{name: "power factors", happen: deliverPowerFactors},
	{name: "bill run", happen: runBills},
	{name: "bank results", happen: answerDebits},
	{name: "debit request", happen: requestDebits},
	{name: "slips", happen: paySlips},
}

func playDay(ctx context.Context, app *usecase.App, day billing.Date) error {
	for _, e := range dailyEvents {
		op, err := app.Read(ctx, access.Operator())
		if err != nil {
			return err
		}
		err = e.happen(op, day)
		if fault.As(err) != nil {
			// A visitor can arrange for a rule to refuse an event. Time goes on without it.
			app.Log.Warn("a demo event was refused", "event", e.name, "day", day, "error", err)
			continue
		}
		if err != nil {
			return fmt.Errorf("%s: %w", e.name, err)
		}
	}
	return scheduler.Tick(ctx, app)
}

func runBills(op *usecase.Op, day billing.Date) error {
	if day.Day() != billRunDay {
		return nil
	}
	return issueBills(op, op.App, day.Month()-1)
}

func issueBills(ctx context.Context, app *usecase.App, m billing.Month) error {
	_, err := invoicing.Run{Month: m, On: app.Today()}.Do(ctx, app, access.Operator())
	return err
}

func importFile(ctx context.Context, app *usecase.App, kindName string, file []byte) error {
	kind, err := imports.KindNamed(kindName)
	if err != nil {
		return err
	}
	_, err = kind.Run(ctx, app, access.Operator(), table.Bytes("demo-"+kindName+".csv", file), imports.Options{})
	return err
}

// importRows imports rows under their header, if there are any.
func importRows(op *usecase.Op, kindName, header string, rows []byte) error {
	if len(rows) == 0 {
		return nil
	}
	return importFile(op, op.App, kindName, append([]byte(header), rows...))
}
