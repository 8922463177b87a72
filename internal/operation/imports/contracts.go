package imports

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/format/table"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/places"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

type contractImport struct {
	op        *usecase.Op
	report    *Report
	rows      seen
	names     seen
	noMandate map[string]bool
	outside   map[string]bool
	// reserves wait for the end of the file, as their main contract may come later in it.
	reserves []waitingRow
}

type waitingRow struct {
	contractRow
	line int
}

func importContracts(op *usecase.Op, j *job) error {
	imp := &contractImport{op: op, report: &j.report, rows: seen{}, names: seen{}, noMandate: map[string]bool{}, outside: map[string]bool{}}
	if err := table.Read(j.source, contractColumns, imp.read); err != nil {
		return err
	}
	faults := &table.Faults{File: j.source.Name}
	for _, waiting := range imp.reserves {
		err := imp.store(waiting.contractRow)
		if refusal := fault.As(err); refusal != nil {
			faults.List = append(faults.List, table.Fault{Line: waiting.line, Column: refusal.Field, Cause: refusal.Message})
		} else if err != nil {
			return err
		}
	}
	if len(faults.List) > 0 {
		return faults
	}
	if n := len(imp.noMandate); n > 0 {
		j.report.Notes = append(j.report.Notes, lang.F("口座やカードの登録がないため、登録まで引き落としのできない契約が%d件あります：%s", n, someOf(imp.noMandate)))
	}
	if n := len(imp.outside); n > 0 {
		j.report.Notes = append(j.report.Notes, lang.F("住所か郵便番号が北海道外の契約が%d件あります。ご使用場所の住所か確かめてください：%s", n, someOf(imp.outside)))
	}
	return nil
}

func (imp *contractImport) read(row *table.Row) error {
	r := readContractRow(row, imp.op.Catalog)
	if !row.OK() {
		return nil
	}
	// Keyed, since the row holds a bank account number.
	r.Contract.ImportDigest = imp.op.App.Secrets.Sign("import", r.identity())
	imp.names.first(row, "name", r.Customer.Number, r.Customer.Name)
	if !row.OK() || !imp.rows.first(row, "supply_point", r.Contract.SupplyPoint+r.Contract.StartOn.String(), r.Contract.ImportDigest) {
		return nil
	}
	if places.PostalCodeOutside(r.Contract.PostalCode) || places.AddressOutside(r.Contract.Address) {
		imp.outside[r.Contract.SupplyPoint] = true
	}
	if r.MainPoint != "" {
		imp.reserves = append(imp.reserves, waitingRow{r, row.Line()})
		return nil
	}
	return refuse(row, imp.store(r))
}

func (imp *contractImport) store(r contractRow) error {
	op := imp.op
	atPoint, err := op.Q.SupplyPointContracts(op, r.Contract.SupplyPoint)
	if err != nil {
		return err
	}
	var earlier db.Contract
	// An application that came to nothing leaves its day free, and an imported row is always found again.
	sameStart := func(c db.Contract) bool {
		return c.StartOn == r.Contract.StartOn && (c.EndOn != c.StartOn || c.ImportDigest != "")
	}
	if i := slices.IndexFunc(atPoint, sameStart); i >= 0 {
		earlier = atPoint[i]
	}
	same := earlier.ImportDigest == r.Contract.ImportDigest
	if imp.report.count(earlier.ID != 0, same); same {
		return nil
	}
	r.Contract.ID, r.Contract.CreatedAt = earlier.ID, earlier.CreatedAt
	if r.Contract.CustomerID, err = imp.customerOf(r, earlier); err != nil {
		return err
	}
	if err := errors.Join(contracts.CheckPointFree(op, r.Contract), linkMain(op, &r)); err != nil {
		return err
	}
	c, err := contracts.Open(op, r.Contract, r.State, contracts.ReasonImport)
	if err != nil {
		return err
	}
	return imp.storeSettings(c, r)
}

// customerOf finds or adds the row's customer. A row may correct an earlier one only while nothing rests on it.
func (imp *contractImport) customerOf(r contractRow, earlier db.Contract) (int64, error) {
	op := imp.op
	customer, known, err := db.Optional(op.Q.CustomerByNumber(op, r.Customer.Number))
	switch {
	case err != nil:
		return 0, err
	case earlier.ID != 0 && earlier.CustomerID != customer.ID:
		return 0, fault.Invalid("supply_point", lang.T("この供給地点には、別のお客さまの契約があります。番号を確かめてください。"))
	case !known:
		customer, err = customers.Add(op, r.Customer)
		return customer.ID, err
	case earlier.ID == 0 && jptext.SearchKey(customer.Name) != jptext.SearchKey(r.Customer.Name):
		return 0, fault.Invalid("customer_number", lang.F("この番号は、別の名義（%s）で登録されています。", customer.Name))
	case earlier.ID == 0:
		return customer.ID, nil
	}
	if inUse, err := op.Q.CustomerInUse(op, customer.ID); err != nil {
		return 0, err
	} else if inUse || earlier.ImportDigest == "" {
		return 0, fault.Invalid("supply_point", lang.T("この契約は別の内容で登録済みで、すでに使われています。変更は、お客さまの画面から行ってください。"))
	}
	r.Customer.ID, r.Customer.Lang = customer.ID, customer.Lang
	return customer.ID, customers.Save(op, r.Customer)
}

// linkMain ties a reserve to its main contract, whose size it takes unless it has its own.
func linkMain(op *usecase.Op, r *contractRow) error {
	if r.MainPoint == "" {
		return nil
	}
	own, err := contracts.OfCustomer(op, r.Contract.CustomerID)
	if err != nil {
		return err
	}
	on := r.Contract.StartOn
	for _, main := range own {
		plan := main.PlanOn(on)
		if main.SupplyPoint == r.MainPoint && !main.Ended(on) && plan.Kind != billing.KindReserve && plan.Class == op.Catalog.Plan(r.State.Plan).Class {
			r.Contract.MainContractID, r.Contract.MainPlan = db.Ref(main.ID), plan.ID
			if r.State.Size = cmp.Or(r.State.Size, main.On(on).Size); r.State.Size == 0 {
				return fault.Invalid("size", lang.T("常時供給が実量制のため、予備電力の契約電力を書いてください。"))
			}
			return nil
		}
	}
	return fault.Invalid("main_supply_point", lang.T("このお客さまには、その供給地点で同じ電圧区分の常時供給の契約がありません。"))
}

func (imp *contractImport) storeSettings(c *contracts.Contract, r contractRow) error {
	op := imp.op
	err := errors.Join(op.Q.ClearInspectionDays(op, c.ID, 0), op.Q.RetireMandates(op, c.ID))
	for _, day := range r.InspectionDays {
		err = errors.Join(err, op.Q.AddInspectionDay(op, c.ID, day))
	}
	if err == nil && r.Account.Number != "" {
		_, err = c.AdoptBankMandate(op, r.Account)
	} else if r.State.Payment != billing.Slip && c.AssignedTo == "" {
		imp.noMandate[c.SupplyPoint] = true
	}
	return err
}

// identity spells out what the row says, in a form that later releases can repeat.
func (r contractRow) identity() string {
	u, c, s, a := r.Customer, r.Contract, r.State, r.Account
	identity := fmt.Sprintln(u.Number, u.Company, u.Name, u.Kana, u.Email, u.Phone, u.PostalCode, u.Address, c.SiteName, c.ReadingDay, c.EndOn,
		c.FirstBillMonth, c.LastPlanChangeOn, c.PreviousPlan, c.AssignedTo, c.SurchargeRelief, c.SnowDetector, c.OtherVoltage, c.MainPlan,
		c.OffHours, c.EarlierDemands, c.EarlierDemandsMonth, s.Plan, s.Size, s.Measured, s.Payment, s.Paper, s.SnowFrom,
		a.Bank, a.Branch, a.Type, a.Number, a.Holder, r.InspectionDays, r.MainPoint)
	if u.ByPost {
		identity += "by post"
	}
	return identity
}
