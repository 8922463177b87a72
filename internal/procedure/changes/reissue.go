package changes

import (
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/lang"
	"mypage/store/db"
)

// Reissue sends a contract's document again, as when a letter has come back or lacked something.
func Reissue(op *usecase.Op, contractID int64, reason string) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return err
	}
	if reason == "" {
		return errNoReason
	}
	title := lang.T("契約書面を再交付しました")
	if err := op.Audit("contract.reissue", c.CustomerID, title); err != nil {
		return err
	}
	return sendContract(op, c, title, lang.F("理由：%s", reason), documents.Is("再交付の理由", reason))
}

// ContractDelivery says how a contract's document goes. That of a sale which can be cooled off is on paper,
// unless the customer has separately agreed otherwise.
func ContractDelivery(c *contracts.Contract, documentIDs ...int64) notices.Formal {
	formal := notices.Formal{Purpose: notices.ForContract, ContractID: c.ID, Documents: documentIDs}
	if c.CoolingOff().Applies() {
		formal.Purpose = notices.ForSale
		formal.OnPaper = true
	}
	return formal
}

// sendContract issues the contract's document again, in place of one that has not left.
func sendContract(op *usecase.Op, c *contracts.Contract, title, body lang.Text, why ...documents.Row) error {
	id, err := documents.IssueFor(op, c, 0, documents.Contract(why...))
	if err != nil {
		return err
	}
	formal := ContractDelivery(c, id)
	replaced := func(d db.Delivery) bool { return notices.Purpose(d.Purpose) == formal.Purpose }
	if err := notices.Recall(op, c.ID, replaced); err != nil {
		return err
	}
	return notices.Send(op, c.CustomerID, notices.Notice{
		Title:  title,
		Body:   body,
		Link:   documentPath(id),
		Formal: formal,
	})
}
