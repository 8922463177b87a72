package jptext_test

import (
	"testing"

	"mypage/internal/text/jptext"
)

func TestAReadingIsKatakanaWithLettersAndPunctuation(t *testing.T) {
	t.Parallel()
	expectReads(t, jptext.Kana, map[string]string{
		"みほん　 たろう":    "ミホン タロウ",
		"ｶ)ｴｰﾋﾞｰ&Co.": "カ)エービー&Co.",
		"見本":          refused,
		"ミホン!":        refused,
	})
}

func TestASearchKeyFoldsWhatACallerCannotSpell(t *testing.T) {
	t.Parallel()
	expectGives(t, jptext.SearchKey, map[string]string{
		"髙橋 渡邊":  "高橋渡辺",
		"きょう・こー": "キヨウコ",
		"ＡＢ-(1)": "ab1",
	})
}
