package holders

import (
	"mypage/lang"
	"mypage/store/db"
)

// Cause is why the holder changes.
type Cause string

// The causes.
const (
	Renamed        Cause = "renamed"
	Representative Cause = "representative"
	Inheritance    Cause = "inheritance"
	Merger         Cause = "merger"
)

// Causes lists those that can befall a customer.
func Causes(customer db.Customer) []Cause {
	if customer.Company {
		return []Cause{Renamed, Representative, Merger}
	}
	return []Cause{Renamed, Inheritance}
}

// Succeeds reports whether someone else takes the account over.
func (c Cause) Succeeds() bool { return c == Inheritance || c == Merger }

// Label names the cause.
func (c Cause) Label() lang.Text {
	switch c {
	case Representative:
		return lang.T("代表者の交代")
	case Inheritance:
		return lang.T("ご契約者の死亡・相続")
	case Merger:
		return lang.T("合併・会社分割など")
	default:
		return lang.T("結婚などによる改姓・名称の変更")
	}
}

// Evidence says which papers show the cause.
func (c Cause) Evidence() lang.Text {
	switch c {
	case Representative, Merger:
		return lang.T("登記事項証明書")
	case Inheritance:
		return lang.T("戸籍謄本や法定相続情報一覧図など、相続人であることが分かる書類")
	default:
		return lang.T("戸籍抄本、運転免許証、登記事項証明書など、前後の名前が分かる書類")
	}
}
