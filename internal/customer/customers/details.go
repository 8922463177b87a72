package customers

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/lang"
	"mypage/store/db"
)

// Edit changes the actor's contact details. The email address has its own, confirmed, way,
// and the names change only by a change of holder, or by staff mending their spelling.
func Edit(op *usecase.Op, to db.Customer) error {
	c, err := toChange(op)
	if err != nil {
		return err
	}
	if err := CheckNamesKept(c, NamesOf(to)); err != nil {
		return err
	}
	c.Phone = to.Phone
	c.PostalCode = to.PostalCode
	c.Address = to.Address
	c.Lang = to.Lang
	if err := Save(op, c); err != nil {
		return err
	}
	if err := tellOfChange(op, c, lang.T("これからの請求書と書面は、新しい内容でお届けします。")); err != nil {
		return err
	}
	return op.Audit("customer.edit", c.ID, lang.T("お客さま情報を変更"))
}

// ChoosePost records whether the actor's documents and formal notices go by post, or electronically.
func ChoosePost(op *usecase.Op, byPost bool) error {
	c, err := toChange(op)
	if err != nil {
		return err
	}
	c.ByPost = byPost
	if err := Save(op, c); err != nil {
		return err
	}
	said := lang.F("書面のお届け：%s", DeliveryName(c))
	if err := tellOfChange(op, c, lang.Sentence(said)); err != nil {
		return err
	}
	return op.Audit("customer.delivery", c.ID, said)
}

// DeliveryName says how a customer's documents reach them.
func DeliveryName(c db.Customer) lang.Text {
	if c.ByPost || c.Email == "" {
		return lang.T("郵送")
	}
	return lang.T("メールとマイページ")
}

func tellOfChange(op *usecase.Op, c db.Customer, body lang.Text) error {
	if op.Actor.Kind == access.Staff {
		body = lang.Sentences(body, lang.F("担当：%s", op.Actor.Name))
	}
	return notices.SendTo(op, c, notices.Notice{
		Title: lang.T("お客さま情報を変更しました"),
		Body:  body,
		Link:  "/account",
	})
}

// AddNote keeps a staff member's note on the customer in view.
func AddNote(op *usecase.Op, body string) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	id := op.Actor.CustomerID
	note := db.AddNoteParams{CustomerID: id, ActorName: op.Actor.Name, Body: body, CreatedAt: op.Instant()}
	if err := op.Q.AddNote(op, note); err != nil {
		return fmt.Errorf("store the note: %w", err)
	}
	return op.Audit("customer.note", id, lang.T("メモを追加"))
}
