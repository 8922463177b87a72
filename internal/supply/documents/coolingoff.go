package documents

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/text/display"
	"mypage/lang"
)

// CoolingOffRight is the notice of the right to cool off. With no plan, it is for any contract.
func CoolingOffRight(op *usecase.Op, plan *billing.Plan) Section {
	to := contractingParty(&op.App.Settings, plan)
	const days = billing.CoolingOffDays
	return Section{
		Heading: "クーリング・オフのお知らせ",
		Legal:   true,
		Paragraphs: []string{
			fmt.Sprintf(
				"訪問販売や電話勧誘販売で低圧の電気をお申し込みの場合は、書面を受け取った日を1日目として%d日の間、理由を問わず、申込みの撤回や契約の解除ができます。この書面をよくお読みください。",
				days,
			),
			"マイページのフォーム（ログインは要りません）、はがき、手紙などでお知らせください。効力は、送った時に生じます。郵便は、期間内の消印があれば有効です。",
			fmt.Sprintf(
				"事実と違う説明や威迫のために期間内にできなかったときは、あらためて書面で説明を受けた日から%d日の間、行うことができます。",
				days,
			),
			"違約金や損害賠償はかかりません。お使いになった電気の料金もいただかず、お支払い済みのお金は全額お返しします。",
			"お渡しした商品の引取りや、権利の返還にかかる費用は、当社が負担します。工事をしていれば、ご希望により無償で元に戻します。",
			"電気を使い続けるには、ほかの小売電気事業者との契約が必要です。",
			"送り先：" + to.Address + " " + to.Name,
		},
	}
}

// CoolingOffReceipt stamps a notice. It says only what the sender told us.
func CoolingOffReceipt(op *usecase.Op, reference string, told ...Row) Document {
	receipt := words(
		"クーリング・オフの通知を受け付けました",
		"この控えは、通知を送った日時の証拠になります。印刷するか保存してください。",
	)
	receipt.Rows = append([]Row{Is("受付番号", reference), Is("受付日時", display.Stamp(op.Now).JA)}, told...)
	return Document{
		Title:    lang.T("クーリング・オフ受付書"),
		Sections: append([]Section{receipt}, parties(op, nil, noSale)...),
	}
}
