package coolingoff

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// AwaitsReceipt returns the document of a sale that has been sent, and whose receipt is not yet on record.
// Its id is 0 if there is none.
func AwaitsReceipt(op *usecase.Op, c *contracts.Contract) (db.Delivery, error) {
	awaited := c.CoolingOff().Applies() && c.DocumentReceivedOn.IsZero() && !c.Ended(op.Today)
	if !awaited {
		return db.Delivery{}, nil
	}
	deliveries, err := notices.Deliveries(op, c.ID, notices.ForSale)
	if err != nil {
		return db.Delivery{}, err
	}
	if len(deliveries) == 0 || deliveries[0].SentOn.IsZero() {
		return db.Delivery{}, nil
	}
	return deliveries[0], nil
}

// ConfirmReceipt is the customer's own word that they have the document. The eight days start today.
// Staff record a receipt, with its day, in the contract's settings.
func ConfirmReceipt(op *usecase.Op, contractID int64) error {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return err
	}
	if op.Actor.Kind != access.Customer {
		return fault.Conflict(lang.T(
			"受け取りの確認は、お客さまご自身が行います。配達の記録があるときは、契約の設定で受領日を入れてください。",
		))
	}
	delivery, err := AwaitsReceipt(op, c)
	if err != nil {
		return err
	}
	if delivery.ID == 0 {
		return fault.Conflict(lang.T("受け取りの確認をお待ちしている書面は、ありません。"))
	}
	c.DocumentReceivedOn = op.Today
	if err := c.Save(op); err != nil {
		return err
	}
	title := lang.T("契約書面の受け取りを確認しました")
	if err := op.Audit("contract.receipt", c.CustomerID, title); err != nil {
		return err
	}
	return notices.Send(op, c.CustomerID, notices.Notice{
		Title: title,
		Body:  lang.F("%sのクーリング・オフは、%sまでできます。", c.Label(), display.Date(c.CoolingOff().LastDay())),
		Link:  fmt.Sprint("/contracts/", c.ID, "/cooling-off"),
	})
}
