package changes

import (
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
)

// enclose issues a document with a request, to go with its next notice.
func enclose(
	op *usecase.Op, r *requests.Request, c *contracts.Contract, purpose notices.Purpose, write documents.Write,
) error {
	id, err := documents.IssueFor(op, c, r.ID, write)
	if err != nil {
		return err
	}
	r.Enclose(notices.Formal{Purpose: purpose, Documents: []int64{id}})
	return nil
}

// addWithEndNotice opens a request that ends a contract, and tells the customer of it with a formal document.
func addWithEndNotice(
	op *usecase.Op, c *contracts.Contract, n requests.New, notice documents.Write,
) (*requests.Request, error) {
	n.Quiet = true
	r, err := requests.Add(op, n)
	if err != nil {
		return nil, err
	}
	if err := enclose(op, r, c, notices.ForEnd, notice); err != nil {
		return nil, err
	}
	if err := r.Acknowledge(op, n.Next); err != nil {
		return nil, err
	}
	return r, nil
}

// rowsOf puts facts into a legal document, which is in Japanese.
func rowsOf(facts []requests.Fact) []documents.Row {
	var rows []documents.Row
	for _, fact := range facts {
		rows = append(rows, documents.Is(fact.Label.JA, fact.Value.JA))
	}
	return rows
}

// issueOnce sends a formal notice with its document, unless it has gone out before.
func issueOnce(
	op *usecase.Op, c *contracts.Contract, purpose notices.Purpose, n notices.Notice, write documents.Write,
) error {
	sent, err := wasSent(op, n.Once)
	if err != nil {
		return err
	}
	if sent {
		return nil
	}
	id, err := documents.IssueFor(op, c, 0, write)
	if err != nil {
		return err
	}
	n.Link = documentPath(id)
	n.Formal = notices.Formal{Purpose: purpose, ContractID: c.ID, Documents: []int64{id}}
	return notices.Send(op, c.CustomerID, n)
}

func wasSent(op *usecase.Op, once string) (bool, error) {
	sent, err := op.Q.NoticeSent(op, once)
	if err != nil {
		return false, fmt.Errorf("look for the notice %q: %w", once, err)
	}
	return sent, nil
}

func documentPath(id int64) string { return fmt.Sprint("/documents/", id) }
