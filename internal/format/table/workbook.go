package table

import (
	"errors"
	"io"
	"strconv"

	"github.com/xuri/excelize/v2"

	"mypage/internal/fault"
	"mypage/internal/lang"
)

var errSheetFull = fault.Invalid("", lang.T("Excelの1シートに収まりません。期間を短くするか、CSVを選んでください。", "That is more than a sheet can hold. Choose a shorter range, or CSV."))

// WriteWorkbook writes the rows that fill gives as one .xlsx sheet. Only numbers of our own are typed; nothing is a formula.
func WriteWorkbook(to io.Writer, fill func(write func(...Cell) error) error) (err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	sheet, err := book.NewStreamWriter(book.GetSheetName(0))
	if err != nil {
		return err
	}
	line := 0
	if err := errors.Join(sheet.SetColWidth(1, 3, 30), fill(func(cells ...Cell) error {
		if line++; line > excelize.TotalRows {
			return errSheetFull
		}
		values := make([]any, len(cells))
		for i, cell := range cells {
			if values[i] = cell.value; cell.numeric {
				// A sheet's numbers are binary floats; three decimals survive that.
				values[i], _ = strconv.ParseFloat(cell.value, 64)
			}
		}
		return sheet.SetRow("A"+strconv.Itoa(line), values)
	}), sheet.Flush()); err != nil {
		return err
	}
	return book.Write(to)
}
