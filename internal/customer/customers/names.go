package customers

import (
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

// Names says who holds an account.
type Names struct {
	Name           string `json:"name"`
	Kana           string `json:"kana"`
	Representative string `json:"representative"`
}

// NamesOf returns a customer's.
func NamesOf(c db.Customer) Names {
	return Names{Name: c.Name, Kana: c.Kana, Representative: c.Representative}
}

// Words writes them on one line.
func (n Names) Words() lang.Text {
	words := lang.Same(n.Name)
	if n.Kana != "" {
		words = lang.F("%s（%s）", n.Name, n.Kana)
	}
	if n.Representative != "" {
		words = lang.List(words, lang.F("代表者 %s", n.Representative))
	}
	return words
}

// Rename stores a customer under new names, and has the audit log show both. Its callers decide who may.
//
//access:step
func Rename(op *usecase.Op, c *db.Customer, to Names, action string, summary lang.Text) error {
	change := lang.Join(lang.Same(" → "), NamesOf(*c).Words(), to.Words())
	c.Name = to.Name
	c.Kana = to.Kana
	c.Representative = to.Representative
	if err := Save(op, *c); err != nil {
		return err
	}
	return op.AuditPersonal(action, c.ID, summary, change)
}

// MendSpelling lets staff correct how the same holder's names are written.
func MendSpelling(op *usecase.Op, to Names, reason string) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	c, err := toChange(op)
	if err != nil {
		return err
	}
	was := NamesOf(c)
	switch {
	case to.Name == "" || to == was:
		return fault.Invalid("name", lang.T("直したあとの表記を入力してください。"))
	case reason == "":
		return fault.Invalid("reason", lang.T("何で確かめたかを書いてください。"))
	}
	if err := Rename(op, &c, to, "customer.spelling", lang.T("表記を訂正")); err != nil {
		return err
	}
	if err := AddNote(op, reason); err != nil {
		return err
	}
	return tellOfChange(op, c, lang.F("表記を「%s」から「%s」に訂正しました。", was.Words(), to.Words()))
}

// CheckNamesKept refuses names other than the customer's own, however they are typed.
func CheckNamesKept(c db.Customer, given Names) error {
	if jptext.SearchKey(given.Words().JA) != jptext.SearchKey(NamesOf(c).Words().JA) {
		return fault.Invalid(
			"name",
			lang.T("お名前と代表者は、ここでは変えられません。「名義変更・承継」からお申し込みください。表記の誤りは、お問い合わせいただければ直します。"),
		)
	}
	return nil
}
