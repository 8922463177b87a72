package usage

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
)

// rowWriter takes one row of a CSV file or a workbook.
type rowWriter = func(...table.Cell) error

// Write gives the header and rows to a CSV or workbook writer.
func (e Export) Write(op *usecase.Op, write func(...table.Cell) error) error {
	if err := e.authorise(op); err != nil {
		return err
	}
	if err := write(e.header()...); err != nil {
		return err
	}
	for _, c := range e.Contracts {
		if err := e.writeSite(op, c, write); err != nil {
			return err
		}
	}
	return nil
}

func (e Export) header() []table.Cell {
	switch e.Resolution {
	case Monthly:
		return table.Names("supply_point", "site", "month", "total_kwh", "missing_half_hours", "quality")
	case Daily:
		names := table.Names("supply_point", "site", "date", "quality", "total_kwh")
		for slot := range billing.SlotsPerDay {
			names = append(names, table.Raw(billing.SlotTime(slot)+"-"+billing.SlotTime(slot+1)))
		}
		return names
	default:
		return table.Names("supply_point", "site", "start", "kwh", "quality")
	}
}

func (e Export) writeSite(op *usecase.Op, c *contracts.Contract, write rowWriter) error {
	site := []table.Cell{
		table.Raw(display.SupplyPoint(c.SupplyPoint).JA), // its hyphens stop a spreadsheet from rounding the 22 digits
		table.Text(c.Label()),
	}
	writeAfterSite := func(cells ...table.Cell) error { return write(slices.Concat(site, cells)...) }
	return e.eachMonth(op, c, func(month siteMonth) error {
		switch e.Resolution {
		case Monthly:
			return month.writeTotal(writeAfterSite)
		case Daily:
			return month.writeDays(writeAfterSite)
		default:
			return month.writeHalfHours(writeAfterSite)
		}
	})
}

func (m siteMonth) writeTotal(write rowWriter) error {
	used, missing := m.total()
	return write(
		table.Raw(m.span.From.Month().String()),
		kwhCell(used),
		table.Number(int64(missing)),
		qualityCell(len(m.Provisional) > 0),
	)
}

func (m siteMonth) writeDays(write rowWriter) error {
	for _, d := range m.daysRead() {
		day := m.Readings[d]
		used, _ := day.Total()
		cells := []table.Cell{table.Raw(d.String()), qualityCell(m.Provisional[d] != 0), kwhCell(used)}
		for _, wh := range day {
			cells = append(cells, kwhCell(wh))
		}
		if err := write(cells...); err != nil {
			return err
		}
	}
	return nil
}

func (m siteMonth) writeHalfHours(write rowWriter) error {
	for _, d := range m.daysRead() {
		for slot, wh := range m.Readings[d] {
			start := table.Raw(d.String() + " " + billing.SlotTime(slot))
			if err := write(start, kwhCell(wh), qualityCell(m.Provisional[d].Has(slot))); err != nil {
				return err
			}
		}
	}
	return nil
}

// kwhCell leaves a missing reading blank.
func kwhCell(wh billing.Wh) table.Cell {
	if wh < 0 {
		return table.Raw("")
	}
	return table.Decimal(wh.KWh())
}

func qualityCell(provisional bool) table.Cell {
	if provisional {
		return table.Raw("provisional")
	}
	return table.Raw("confirmed")
}
