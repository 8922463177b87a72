package privacy

import (
	"mypage/internal/app/usecase"
	"mypage/lang"
)

// RecordExport audits a download of the actor's data. It is apart from Export, which is too slow for a transaction.
func RecordExport(op *usecase.Op) error {
	if err := op.Actor.MayChange(op.Actor.CustomerID); err != nil {
		return err
	}
	return op.Audit("customer.export", op.Actor.CustomerID, lang.T("データをダウンロード"))
}
