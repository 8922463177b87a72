package imports

import (
	"cmp"
	"fmt"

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

// contractImport is a contracts file on its way in.
type contractImport struct {
	op     *usecase.Op
	report *Report
	// rows holds each contract's first row, and names each customer number's first name.
	rows, names seen
	// reserves wait for the end of the file, as their main contract may come later in it.
	reserves []waitingRow

	withoutMandate, outsideHokkaido pointSet
}

type waitingRow struct {
	contractRow
	line int
}

func importContracts(op *usecase.Op, j *job) error {
	imp := &contractImport{
		op:              op,
		report:          &j.report,
		rows:            seen{},
		names:           seen{},
		withoutMandate:  pointSet{},
		outsideHokkaido: pointSet{},
	}
	if err := table.Read(j.source, contractColumns, imp.take); err != nil {
		return err
	}
	if err := imp.storeReserves(j.source.Name); err != nil {
		return err
	}
	imp.addNotes()
	return nil
}

func (imp *contractImport) take(row *table.Row) error {
	r := readContractRow(row, imp.op.Catalog)
	if !row.OK() {
		return nil
	}
	// Keyed, since the row holds a bank account number.
	r.Contract.ImportDigest = imp.op.App.Secrets.Sign("import", r.identity())
	if !imp.isNewInFile(row, &r) {
		return nil
	}
	if places.PostalCodeOutside(r.Contract.PostalCode) || places.AddressOutside(r.Contract.Address) {
		imp.outsideHokkaido.add(r.Contract.SupplyPoint)
	}
	if r.MainPoint != "" {
		imp.reserves = append(imp.reserves, waitingRow{contractRow: r, line: row.Line()})
		return nil
	}
	return refuse(row, imp.store(r))
}

// isNewInFile passes over a row that repeats an earlier one, and fails one that contradicts it.
func (imp *contractImport) isNewInFile(row *table.Row, r *contractRow) bool {
	imp.names.first(row, "name", r.Customer.Number, r.Customer.Name)
	if !row.OK() {
		return false
	}
	key := r.Contract.SupplyPoint + r.Contract.StartOn.String()
	return imp.rows.first(row, "supply_point", key, r.Contract.ImportDigest)
}

func (imp *contractImport) storeReserves(fileName string) error {
	faults := &table.Faults{File: fileName}
	for _, waiting := range imp.reserves {
		err := imp.store(waiting.contractRow)
		if refusal := fault.As(err); refusal != nil {
			found := table.Fault{Line: waiting.line, Column: refusal.Field, Cause: refusal.Message}
			faults.List = append(faults.List, found)
			continue
		}
		if err != nil {
			return err
		}
	}
	return faults.Err()
}

func (imp *contractImport) addNotes() {
	if len(imp.withoutMandate) > 0 {
		imp.report.addNote(lang.F("口座やカードの登録がないため、登録まで引き落としのできない契約が%d件あります：%s",
			len(imp.withoutMandate), imp.withoutMandate.some()))
	}
	if len(imp.outsideHokkaido) > 0 {
		imp.report.addNote(lang.F(
			"住所か郵便番号が北海道外の契約が%d件あります。ご使用場所の住所か確かめてください：%s",
			len(imp.outsideHokkaido), imp.outsideHokkaido.some()))
	}
}

func (imp *contractImport) store(r contractRow) error {
	op := imp.op
	earlier, err := findEarlier(op, r.Contract)
	if err != nil {
		return err
	}
	same := earlier.ImportDigest == r.Contract.ImportDigest
	imp.report.count(earlier.ID != 0, same)
	if same {
		return nil
	}

	customerID, err := storeCustomer(op, r.Customer, earlier)
	if err != nil {
		return err
	}
	r.Contract.ID = earlier.ID
	r.Contract.CreatedAt = earlier.CreatedAt
	r.Contract.CustomerID = customerID
	if err := contracts.CheckPointFree(op, r.Contract); err != nil {
		return err
	}
	if err := r.linkMain(op); err != nil {
		return err
	}
	c, err := contracts.Open(op, r.Contract, r.State, contracts.ReasonImport)
	if err != nil {
		return err
	}
	if err := replaceInspectionDays(op, c, r.InspectionDays); err != nil {
		return err
	}
	return imp.replaceMandate(c, &r)
}

// findEarlier returns the stored contract that a row is about, or a zero one.
func findEarlier(op *usecase.Op, row db.Contract) (db.Contract, error) {
	atPoint, err := op.Q.SupplyPointContracts(op, row.SupplyPoint)
	if err != nil {
		return db.Contract{}, fmt.Errorf("look up supply point %s: %w", row.SupplyPoint, err)
	}
	for _, stored := range atPoint {
		// An application that came to nothing leaves its day free, and an imported row is always found again.
		cameToNothing := stored.EndOn == stored.StartOn && stored.ImportDigest == ""
		if stored.StartOn == row.StartOn && !cameToNothing {
			return stored, nil
		}
	}
	return db.Contract{}, nil
}

// storeCustomer finds, adds or corrects the row's customer, and returns their id.
func storeCustomer(op *usecase.Op, given db.Customer, earlier db.Contract) (int64, error) {
	stored, known, err := db.Optional(op.Q.CustomerByNumber(op, given.Number))
	if err != nil {
		return 0, fmt.Errorf("look up customer %s: %w", given.Number, err)
	}
	if earlier.ID != 0 {
		return correctCustomer(op, given, stored, earlier)
	}
	if !known {
		added, err := customers.Add(op, given)
		if err != nil {
			return 0, err
		}
		return added.ID, nil
	}
	if jptext.SearchKey(stored.Name) != jptext.SearchKey(given.Name) {
		return 0, fault.Invalid("customer_number",
			lang.F("この番号は、別の名義（%s）で登録されています。", stored.Name))
	}
	return stored.ID, nil
}

// correctCustomer lets a row correct an earlier one only while nothing rests on it.
func correctCustomer(op *usecase.Op, given, stored db.Customer, earlier db.Contract) (int64, error) {
	if earlier.CustomerID != stored.ID {
		return 0, fault.Invalid("supply_point",
			lang.T("この供給地点には、別のお客さまの契約があります。番号を確かめてください。"))
	}
	inUse, err := op.Q.CustomerInUse(op, stored.ID)
	if err != nil {
		return 0, fmt.Errorf("see whether customer %s is in use: %w", stored.Number, err)
	}
	formedHere := earlier.ImportDigest == ""
	if inUse || formedHere {
		return 0, fault.Invalid("supply_point",
			lang.T("この契約は別の内容で登録済みで、すでに使われています。変更は、お客さまの画面から行ってください。"))
	}
	given.ID = stored.ID
	given.Lang = stored.Lang
	if err := customers.Save(op, given); err != nil {
		return 0, err
	}
	return stored.ID, nil
}

// linkMain ties a reserve to its main contract, whose size it takes unless it has its own.
func (r *contractRow) linkMain(op *usecase.Op) error {
	if r.MainPoint == "" {
		return nil
	}
	main, err := r.findMain(op)
	if err != nil {
		return err
	}
	start := r.Contract.StartOn
	r.Contract.MainContractID = db.Ref(main.ID)
	r.Contract.MainPlan = main.PlanOn(start).ID
	r.State.Size = cmp.Or(r.State.Size, main.On(start).Size)
	if r.State.Size == 0 {
		return fault.Invalid("size", lang.T("常時供給が実量制のため、予備電力の契約電力を書いてください。"))
	}
	return nil
}

func (r *contractRow) findMain(op *usecase.Op) (*contracts.Contract, error) {
	own, err := contracts.OfCustomer(op, r.Contract.CustomerID)
	if err != nil {
		return nil, err
	}
	start := r.Contract.StartOn
	reserve := op.Catalog.Plan(r.State.Plan)
	for _, c := range own {
		if c.SupplyPoint == r.MainPoint && !c.Ended(start) && canBeMainOf(reserve, c.PlanOn(start)) {
			return c, nil
		}
	}
	return nil, fault.Invalid("main_supply_point",
		lang.T("このお客さまには、その供給地点で同じ電圧区分の常時供給の契約がありません。"))
}

func replaceInspectionDays(op *usecase.Op, c *contracts.Contract, days []billing.Date) error {
	if err := op.Q.ClearInspectionDays(op, c.ID, 0); err != nil {
		return fmt.Errorf("clear the inspection days: %w", err)
	}
	for _, day := range days {
		if err := op.Q.AddInspectionDay(op, c.ID, day); err != nil {
			return fmt.Errorf("add an inspection day: %w", err)
		}
	}
	return nil
}

// replaceMandate takes an imported account as one that the bank knows already.
func (imp *contractImport) replaceMandate(c *contracts.Contract, r *contractRow) error {
	if err := imp.op.Q.RetireMandates(imp.op, c.ID); err != nil {
		return fmt.Errorf("retire the mandates: %w", err)
	}
	if r.Account.Number != "" {
		_, err := c.AdoptBankMandate(imp.op, r.Account, r.MandateNumber)
		return err
	}
	oursToCollect := r.State.Payment != billing.Slip && c.AssignedTo == ""
	if oursToCollect {
		imp.withoutMandate.add(c.SupplyPoint)
	}
	return nil
}
