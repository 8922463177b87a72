package display

import (
	"mypage/billing"
	"mypage/lang"
)

// Lock says why a change of plan must wait.
func Lock(l billing.Lock) lang.Text {
	switch l {
	case billing.LockTerm:
		return lang.T("いまのプランは、契約期間が終わるまで変更できないためです。")
	case billing.LockRecentChange:
		return lang.T("前回の変更から1年の間と、その後の契約期間が終わるまでは、変更できないためです。")
	case billing.LockLeftLocked:
		return lang.T("時間帯別・ウイークエンドのプランをやめてから1年の間は、選べないためです。")
	default:
		return lang.Text{}
	}
}

// Barrier says why a plan cannot be had.
func Barrier(b billing.Barrier) lang.Text {
	switch b {
	case billing.BarrierCurrent:
		return lang.T("いまご契約のプランです。")
	case billing.BarrierClosed:
		return lang.T("このプランは、新規の受付を終了しています。")
	case billing.BarrierClass:
		return lang.T("電圧区分が異なります。新しくお申し込みください。")
	case billing.BarrierPurpose:
		return lang.T("用途が異なるため、変更ではなく新しいお申込みが必要です。")
	case billing.BarrierPayment:
		return lang.T("このプランは、口座振替かクレジットカードでのお支払いが条件です。")
	default:
		return lang.Text{}
	}
}
