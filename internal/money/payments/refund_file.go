package payments

import (
	"cmp"
	"strconv"

	"mypage/internal/app/usecase"
	"mypage/internal/format/zengin"
	"mypage/internal/money/banks"
	"mypage/lang"
	"mypage/store/db"
)

// RefundFile returns an open request as it goes to the bank. It holds whole account numbers, so taking it is audited.
func RefundFile(op *usecase.Op, id int64) ([]byte, error) {
	batch, refunds, err := openRefundBatch(op, id)
	if err != nil {
		return nil, err
	}
	if err := checkOurAccount(op); err != nil {
		return nil, err
	}
	file := &zengin.Transfers{Heading: ourHeading(op, batch.PayOn)}
	file.ConsignorCode = cmp.Or(op.App.Settings.Bank.TransferCode, file.ConsignorCode)
	for _, refund := range refunds {
		payee, err := payeeRecord(op, refund)
		if err != nil {
			return nil, err
		}
		file.Payees = append(file.Payees, payee)
	}
	content, err := file.Bytes()
	if err != nil {
		return nil, err
	}
	return content, op.Audit("refund.download", 0, lang.F("返金の振込依頼 %d をダウンロード", id))
}

func payeeRecord(op *usecase.Op, refund db.Payout) (zengin.Payee, error) {
	to, err := RefundAccount(op, refund)
	if err != nil {
		return zengin.Payee{}, err
	}
	account := inBankFile(to)
	account.BankName, err = banks.Kana(op, to.Bank, "")
	if err != nil {
		return zengin.Payee{}, err
	}
	account.BranchName, err = banks.Kana(op, to.Bank, to.Branch)
	if err != nil {
		return zengin.Payee{}, err
	}
	return zengin.Payee{
		Account: account,
		Name:    to.Holder,
		Amount:  refund.Amount,
		Code:    strconv.FormatInt(refund.ID, 10),
	}, nil
}
