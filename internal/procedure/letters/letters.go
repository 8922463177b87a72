// Package letters gives staff the formal notices that go by post, and records their posting, which starts their clocks.
package letters

import (
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/supply/documents"
	"mypage/lang"
	"mypage/store/db"
)

// Letter is a notice with its addressee.
type Letter struct {
	db.Delivery
	To db.Customer
}

// Waiting lists the oldest letters that are still to be posted, up to a batch.
func Waiting(op *usecase.Op) (letters []Letter, err error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	rows, err := op.Q.LettersToPost(op)
	if err != nil {
		return nil, err
	}
	for _, row := range rows {
		letter := Letter{Delivery: row.Delivery, To: row.Customer}
		if letter.To.Address == "" {
			site, err := op.Q.Contract(op, letter.ContractID)
			if err != nil {
				return nil, err
			}
			letter.To.PostalCode, letter.To.Address = site.PostalCode, site.Address
		}
		letters = append(letters, letter)
	}
	return letters, nil
}

// Enclosures returns the documents that go with the letter, as they were issued.
func (l Letter) Enclosures(op *usecase.Op) (enclosed []documents.Document, err error) {
	for _, id := range notices.DocumentsOf(l.Delivery) {
		row, err := op.Q.OwnDocument(op, id, db.Ref(l.CustomerID))
		if err != nil {
			return nil, err
		}
		document, err := documents.Read(row)
		if err != nil {
			return nil, err
		}
		enclosed = append(enclosed, document)
	}
	return enclosed, nil
}

// Posted records that letters went into the post today.
func Posted(op *usecase.Op, ids []int64) error {
	waiting, err := Waiting(op)
	if err != nil {
		return err
	}
	for _, id := range ids {
		i := slices.IndexFunc(waiting, func(l Letter) bool { return l.ID == id })
		if i < 0 {
			return fault.Conflict(lang.F("書面 %d は、発送済みか、不要になりました。一覧を確かめてください。", id))
		}
		if _, err := op.Q.SetLetterPosted(op, id, op.Today); err != nil {
			return err
		}
		if err := notices.StartClock(op, waiting[i].Delivery); err != nil {
			return err
		}
		if err := op.Audit("letter.post", waiting[i].CustomerID, lang.F("郵送：%s", waiting[i].TitleText)); err != nil {
			return err
		}
	}
	return nil
}
