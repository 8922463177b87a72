package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"mypage/internal/app/fault"
	"mypage/lang"
)

var errSheetFull = fault.Invalid("", lang.T("Excelの1シートに収まりません。期間を短くするか、CSVを選んでください。"))

// WriteWorkbook writes the rows that fill gives as one .xlsx sheet.
// Only numbers of our own are typed, each with its exact digits; nothing is a formula.
//
// It writes the XML itself, because excelize streams a fraction only as a float.
func WriteWorkbook(to io.Writer, fill func(write func(...Cell) error) error) error {
	// The file is held back until it is whole, so that a refusal can still be shown as a page.
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for _, part := range workbookParts {
		if _, err := startPart(archive, part.name, part.content); err != nil {
			return err
		}
	}
	out, err := startPart(archive, "xl/worksheets/sheet1.xml", sheetStart)
	if err != nil {
		return err
	}
	rows := &sheetWriter{out: out}
	if err := fill(rows.write); err != nil {
		return err
	}
	if _, err := io.WriteString(out, sheetEnd); err != nil {
		return fmt.Errorf("end the sheet: %w", err)
	}
	if err := archive.Close(); err != nil {
		return fmt.Errorf("end the workbook: %w", err)
	}
	_, err = file.WriteTo(to)
	return err
}

func startPart(archive *zip.Writer, name, content string) (io.Writer, error) {
	out, err := archive.Create(name)
	if err != nil {
		return nil, fmt.Errorf("add %s to the workbook: %w", name, err)
	}
	if _, err := io.WriteString(out, xml.Header+content); err != nil {
		return nil, fmt.Errorf("write the workbook's %s: %w", name, err)
	}
	return out, nil
}

type sheetWriter struct {
	out  io.Writer
	line int
	row  bytes.Buffer
}

func (w *sheetWriter) write(cells ...Cell) error {
	w.line++
	if w.line > excelize.TotalRows {
		return errSheetFull
	}
	fmt.Fprintf(&w.row, `<row r="%d">`, w.line)
	for i, cell := range cells {
		if err := w.addCell(i+1, cell); err != nil {
			return err
		}
	}
	w.row.WriteString("</row>")
	_, err := w.row.WriteTo(w.out)
	return err
}

func (w *sheetWriter) addCell(column int, cell Cell) error {
	name, err := excelize.CoordinatesToCellName(column, w.line)
	if err != nil {
		return err
	}
	if cell.numeric {
		fmt.Fprintf(&w.row, `<c r="%s"><v>%s</v></c>`, name, cell.value)
		return nil
	}
	fmt.Fprintf(&w.row, `<c r="%s" t="inlineStr"><is><t xml:space="preserve">`, name)
	// A sheet reads _x0041_ as a character's code, unless its underscore is written as one.
	text := strings.ReplaceAll(cell.value, "_x", "_x005F_x")
	if err := xml.EscapeText(&w.row, []byte(text)); err != nil {
		return err
	}
	w.row.WriteString("</t></is></c>")
	return nil
}
