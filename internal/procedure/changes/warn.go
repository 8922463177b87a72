package changes

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Warn records a warning about a contract's lighting, purpose or hours, and sends it.
func Warn(op *usecase.Op, contractID int64, ground billing.Ground, words string) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return err
	}
	if err := checkHasGround(op, c, ground); err != nil {
		return err
	}
	if !ground.NeedsWarning() {
		return fault.Invalid("ground", lang.T("この事由に、警告は要りません。"))
	}
	err = op.Q.AddNote(op, db.AddNoteParams{
		CustomerID: c.CustomerID,
		ContractID: db.Ref(c.ID),
		ActorName:  op.Actor.Name,
		Body:       words,
		Ground:     ground,
		CreatedAt:  op.Instant(),
	})
	if err != nil {
		return fmt.Errorf("store the warning: %w", err)
	}
	if err := op.Audit("contract.warn", c.CustomerID, lang.T("警告を記録")); err != nil {
		return err
	}
	return notices.Send(op, c.CustomerID, notices.Notice{
		Title: lang.T("電気のお使い方についての警告"),
		Body: lang.Sentences(
			lang.F("%s：%s。", c.Label(), display.Evasion(billing.Evasion(ground))),
			lang.Sentence(lang.Same(words)),
			lang.T("改められないときは、ご契約を解約したり、約款により違約金をいただいたりすることがあります。"),
		),
		Link:   "/contracts",
		Formal: notices.Formal{Purpose: notices.ForWarning, ContractID: c.ID},
	})
}

func checkWarned(op *usecase.Op, c *contracts.Contract, ground billing.Ground) error {
	warned, err := c.Warned(op, ground)
	if err != nil {
		return err
	}
	if !warned {
		return fault.Invalid("ground", lang.T("この事由で解約するには、前日までに発送した、同じ事由の警告が必要です。"))
	}
	return nil
}
