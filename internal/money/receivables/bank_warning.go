package receivables

import (
	"slices"

	"mypage/internal/app/usecase"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// BankWarning holds the debits that the bank has been asked for, and that an act leaves to be stopped.
// Staff see it before they confirm the act.
type BankWarning struct {
	debits     []db.Collection
	writingOff bool
}

// AddCustomer takes in a customer's debits. It is called after the act, in the same transaction.
func (w *BankWarning) AddCustomer(op *usecase.Op, customerID int64) error {
	toStop, err := DebitsToStop(op, customerID)
	if err != nil {
		return err
	}
	for _, debit := range toStop {
		known := slices.ContainsFunc(w.debits, func(seen db.Collection) bool { return seen.ID == debit.ID })
		if !known {
			w.debits = append(w.debits, debit)
		}
	}
	return nil
}

// WarnOfWriteOff looks at one bill before the act, as a write-off may take effect only once it is approved.
func WarnOfWriteOff(op *usecase.Op, billID int64) (BankWarning, error) {
	debit, found, err := DebitOf(op, billID)
	if err != nil {
		return BankWarning{}, err
	}
	if !found {
		return BankWarning{}, nil
	}
	return BankWarning{debits: []db.Collection{debit}, writingOff: true}, nil
}

// Applies reports whether there is any such debit.
func (w *BankWarning) Applies() bool { return len(w.debits) > 0 }

// Words names each debit, and says what follows if it is not stopped.
func (w *BankWarning) Words() lang.Text {
	var words lang.Text
	for _, debit := range w.debits {
		day, yen := display.Date(debit.CollectOn), display.Yen(debit.Amount)
		words = lang.Sentences(words, lang.F("%sに%sの口座振替を、銀行に依頼済みです。", day, yen))
	}
	return lang.Sentences(words, w.consequence())
}

func (w *BankWarning) consequence() lang.Text {
	if w.writingOff {
		return lang.T(
			"貸倒れにすると、振替を止める作業が「対応待ち」に入ります。止めなければそのまま引き落とされ、貸倒れの回収になります。",
		)
	}
	return lang.T(
		"振替を止める作業が「対応待ち」に入ります。止めなければそのまま引き落とされ、多い分はお預かり金になります。",
	)
}
