package staff

import (
	"fmt"

	"mypage/internal/money/payments"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

const arrearsPath = "/staff/money/arrears"

func arrears(c *page.Context) error {
	debts, err := payments.Arrears(c.Op, int(page.Number(c.Query("days"))))
	if err != nil {
		return err
	}
	late, err := debtsTable(c, lang.F("古い順に%d件まで", payments.ArrearsShown), debts.Late)
	if err != nil {
		return err
	}
	uncollected, err := debtsTable(c, lang.T("当社の引き落とし待ち"), debts.Uncollected)
	if err != nil {
		return err
	}
	ages, shortfalls := agesTable(debts.Ages), shortfallsTable(debts.Shortfalls)
	return c.Show(ui.Page{Title: ages.Caption, Back: moneyLink, Body: ui.Nodes{
		ui.Card(ui.Untitled, ages),
		ui.Card(late.Caption, late),
		ui.If(len(debts.Uncollected) > 0, ui.Card(uncollected.Caption,
			ui.P(lang.F("支払期日を過ぎた%sが、口座振替・カード決済・口座の確認を待っています。お客さまの遅れには数えません。",
				display.Yen(debts.UncollectedYen))),
			uncollected)),
		ui.If(len(debts.Shortfalls) > 0, ui.Card(shortfalls.Caption, shortfalls)),
	}})
}

func agesTable(ages []payments.Age) *ui.Table {
	table := ui.NewTable(lang.T("未収金"), ui.Col(lang.T("経過日数")), ui.Num(lang.T("件数")), ui.Num(lang.T("金額")))
	for _, age := range ages {
		name := ui.A(fmt.Sprint(arrearsPath, "?days=", age.UpTo), lang.F("%d〜%d日", age.From, age.UpTo))
		if age.UpTo == 0 {
			name = ui.A(arrearsPath, lang.F("%d日以上", age.From))
		}
		table.Add(name, lang.Same(display.Int(age.Bills)), display.Yen(age.Yen))
	}
	return table
}

func debtsTable(c *page.Context, title lang.Text, debts []payments.Debt) (*ui.Table, error) {
	table := ui.NewTable(title, ui.Col(lang.T("お客さま")), ui.Col(lang.T("請求")), ui.Num(lang.T("経過")), ui.Num(lang.T("未払い")))
	for _, debt := range debts {
		who, err := c.Op.Q.Customer(c.Op, debt.Bill.CustomerID)
		if err != nil {
			return nil, err
		}
		table.Add(
			ui.A(customerPath(who.ID), lang.Same(who.Name)),
			ui.A(page.ActingPath(who.ID, "/bills/"+debt.Bill.Number), lang.Same(debt.Bill.Number)),
			display.Days(int(c.Op.Today-debt.Since)),
			display.Yen(debt.Yen))
	}
	return table, nil
}

func shortfallsTable(shortfalls []db.ShortfallsRow) *ui.Table {
	table := ui.NewTable(lang.T("次の請求に繰り越す不足額"), ui.Col(lang.T("お客さま")), ui.Num(lang.T("金額")))
	for _, row := range shortfalls {
		table.Add(ui.A(customerPath(row.ID), lang.Same(row.Name)), display.Yen(row.Amount))
	}
	return table
}
