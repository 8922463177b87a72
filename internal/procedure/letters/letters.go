// Package letters gives staff the formal notices that go by post, and records their posting, which starts their clocks.
package letters

import (
	"fmt"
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
func Waiting(op *usecase.Op) ([]Letter, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	rows, err := op.Q.LettersToPost(op)
	if err != nil {
		return nil, fmt.Errorf("load the letters to post: %w", err)
	}
	var waiting []Letter
	for _, row := range rows {
		letter, err := address(op, row.Delivery, row.Customer)
		if err != nil {
			return nil, err
		}
		waiting = append(waiting, letter)
	}
	return waiting, nil
}

// address sends a letter to the site that it is about, if its customer has no address of their own.
func address(op *usecase.Op, delivery db.Delivery, to db.Customer) (Letter, error) {
	if to.Address == "" {
		site, err := op.Q.Contract(op, delivery.ContractID)
		if err != nil {
			return Letter{}, fmt.Errorf("load the site of letter %d: %w", delivery.ID, err)
		}
		to.PostalCode = site.PostalCode
		to.Address = site.Address
	}
	return Letter{Delivery: delivery, To: to}, nil
}

// Enclosures returns the documents that go with the letter, as they were issued.
func (l Letter) Enclosures(op *usecase.Op) ([]documents.Document, error) {
	if err := op.Actor.MaySee(l.CustomerID); err != nil {
		return nil, err
	}
	var enclosed []documents.Document
	for _, id := range notices.DocumentsOf(l.Delivery) {
		shelved, err := documents.FromShelf(op, l.CustomerID, id)
		if err != nil {
			return nil, err
		}
		enclosed = append(enclosed, shelved.Document)
	}
	return enclosed, nil
}

// Posted records that letters went into the post today.
func Posted(op *usecase.Op, ids []int64) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	waiting, err := Waiting(op)
	if err != nil {
		return err
	}
	for _, id := range ids {
		i := slices.IndexFunc(waiting, func(l Letter) bool { return l.ID == id })
		if i < 0 {
			return fault.Conflict(lang.F("書面 %d は、発送済みか、不要になりました。一覧を確かめてください。", id))
		}
		if err := waiting[i].post(op); err != nil {
			return err
		}
	}
	return nil
}

func (l Letter) post(op *usecase.Op) error {
	if _, err := op.Q.SetLetterPosted(op, l.ID, op.Today); err != nil {
		return fmt.Errorf("mark letter %d as posted: %w", l.ID, err)
	}
	if err := notices.StartClock(op, l.Delivery); err != nil {
		return err
	}
	return op.Audit("letter.post", l.CustomerID, lang.F("郵送：%s", l.TitleText))
}
