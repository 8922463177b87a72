package payments

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/lang"
	"mypage/store/db"
)

// BatchSummary is a debit request as a list shows it.
type BatchSummary struct {
	ID         int64
	CollectOn  billing.Date
	Bills, Yen int64
	State      string
}

// AwaitsResult reports whether the request may still go to the bank, or be cancelled.
func (b BatchSummary) AwaitsResult() bool { return b.State == BatchSent }

// RecentBatches lists the latest debit requests, newest first.
func RecentBatches(op *usecase.Op) ([]BatchSummary, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	batches, err := op.Q.DebitBatches(op)
	if err != nil {
		return nil, fmt.Errorf("list the debit requests: %w", err)
	}
	var summaries []BatchSummary
	for _, batch := range batches {
		summaries = append(summaries, BatchSummary{
			ID:        batch.ID,
			CollectOn: batch.CollectOn,
			Bills:     batch.Bills,
			Yen:       batch.Total,
			State:     batch.State,
		})
	}
	return summaries, nil
}

// BatchSuggestion helps staff to choose the day of the next debit request.
type BatchSuggestion struct {
	CollectOn billing.Date
	// EarliestDue is the first due date of the bills that wait for a request, or zero if none does.
	EarliestDue billing.Date
}

// SuggestBatch offers the first bank day that leaves time to hand the file over.
func SuggestBatch(op *usecase.Op) (BatchSuggestion, error) {
	const daysAhead = 5
	if err := op.Actor.Require(access.Billing); err != nil {
		return BatchSuggestion{}, err
	}
	first, found, err := db.Optional(op.Q.FirstBillToDebit(op))
	if err != nil {
		return BatchSuggestion{}, fmt.Errorf("find the first bill to debit: %w", err)
	}
	suggestion := BatchSuggestion{CollectOn: op.Calendar.NextBankDay(op.Today + daysAhead)}
	if found {
		suggestion.EarliestDue = ledger.OpenDues(first)[0].On
	}
	return suggestion, nil
}

// AuditBatchDownload records that staff took a request's file, which holds whole account numbers.
func AuditBatchDownload(op *usecase.Op, batchID int64) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	return op.Audit("debit.download", 0, lang.F("口座振替の依頼 %d をダウンロード", batchID))
}
