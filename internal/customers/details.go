package customers

import (
	"errors"

	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/lang"
	"mypage/internal/notices"
)

// Edit changes the actor's contact details. The email address has its own, confirmed, way.
func Edit(op *core.Op, to db.Customer) error {
	c, err := op.Q.Customer(op, op.Actor.CustomerID)
	if err := errors.Join(op.Actor.MayChange(c.ID), err); err != nil {
		return err
	}
	c.Name, c.Kana, c.Representative, c.Phone, c.PostalCode, c.Address, c.Lang = to.Name, to.Kana, to.Representative, to.Phone, to.PostalCode, to.Address, to.Lang
	notice := notices.Notice{Title: lang.T("お客さま情報を変更しました", "Your contact details were changed"), Link: "/account",
		Body: lang.T("これからの請求書と書面は、新しい内容でお届けします。", "Bills and documents will carry the new details from now on.")}
	if op.Actor.Kind == core.Staff {
		notice.Body = lang.Sentences(notice.Body, lang.F("担当：%s", "Handled by: %s", op.Actor.Name))
	}
	return errors.Join(Save(op, c), notices.SendTo(op, c, notice), op.Audit("customer.edit", c.ID, lang.T("お客さま情報を変更", "Changed the contact details")))
}

// AddNote keeps a staff member's note on the customer in view.
func AddNote(op *core.Op, body string) error {
	if err := op.Actor.Require(core.Support); err != nil {
		return err
	}
	id := op.Actor.CustomerID
	note := db.AddNoteParams{CustomerID: id, ActorName: op.Actor.Name, Body: body, CreatedAt: op.Instant()}
	if err := op.Q.AddNote(op, note); err != nil {
		return err
	}
	return op.Audit("customer.note", id, lang.T("メモを追加", "Added a note"))
}
