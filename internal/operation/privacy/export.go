package privacy

import (
	"archive/zip"
	"encoding/json"
	"fmt"
	"io"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/supply/contracts"
	"mypage/internal/usage"
)

// Export writes the actor's account as a ZIP archive: account.json, and every reading in readings.csv.
// A read-only member may not have it.
func Export(op *usecase.Op, out io.Writer) error {
	customerID := op.Actor.CustomerID
	if err := op.Actor.MayChange(customerID); err != nil {
		return err
	}
	own, err := contracts.OfCustomer(op, customerID)
	if err != nil {
		return err
	}
	gathered, err := gatherAccount(op, customerID, own)
	if err != nil {
		return err
	}

	archive := zip.NewWriter(out)
	if err := writeAccount(op, archive, gathered); err != nil {
		return fmt.Errorf("write account.json: %w", err)
	}
	if err := writeReadings(op, archive, own); err != nil {
		return fmt.Errorf("write readings.csv: %w", err)
	}
	return archive.Close()
}

func startFile(op *usecase.Op, archive *zip.Writer, name string) (io.Writer, error) {
	return archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: op.Now})
}

func writeAccount(op *usecase.Op, archive *zip.Writer, gathered *account) error {
	file, err := startFile(op, archive, "account.json")
	if err != nil {
		return err
	}
	encoder := json.NewEncoder(file)
	encoder.SetIndent("", "  ")
	return encoder.Encode(gathered)
}

func writeReadings(op *usecase.Op, archive *zip.Writer, own []*contracts.Contract) error {
	file, err := startFile(op, archive, "readings.csv")
	if err != nil {
		return err
	}
	rows := table.NewWriter(file, table.ForExcel)
	everything := usage.Export{Contracts: own, Span: billing.Span{To: op.Today}, Resolution: usage.Daily}
	if err := everything.Write(op, rows.Write); err != nil {
		return err
	}
	return rows.Flush()
}
