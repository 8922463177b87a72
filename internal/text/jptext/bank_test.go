package jptext_test

import (
	"testing"

	"mypage/internal/text/jptext"
)

func TestBankTextIsHalfWidthWithNoSmallKana(t *testing.T) {
	t.Parallel()
	bankText := func(typed string) (string, bool) {
		text, err := jptext.BankText(typed)
		return text, err == nil
	}
	expectReads(t, bankText, map[string]string{
		"がっこう　きょうこ": "ｶﾞﾂｺｳ ｷﾖｳｺ",
		"カ）エー・ビー":   "ｶ)ｴ-.ﾋﾞ-",
		"abc1":      "ABC1",
		"見本":        refused,
		"A&B":       refused,
	})
}
