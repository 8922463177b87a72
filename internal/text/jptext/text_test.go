package jptext_test

import (
	"testing"

	"mypage/internal/text/jptext"
)

func TestCleaningMakesOneLineAndLeavesNamesAlone(t *testing.T) {
	t.Parallel()
	expectGives(t, jptext.Clean, map[string]string{
		" a\r\nb\tc ":           "a b c",
		"\uFEFFa\u200Bb\u202Ec": "abc",
		"山\uFA11 \uFA19田":       "山\uFA11 \uFA19田",
	})
}

func TestParagraphsKeepTheirLineBreaks(t *testing.T) {
	t.Parallel()
	expectGives(t, jptext.Paragraphs, map[string]string{
		"\n one \r\n\r\ntwo\n": "one\n\ntwo",
	})
}

func TestNarrowingGivesEachCharacterItsUsualWidth(t *testing.T) {
	t.Parallel()
	expectGives(t, jptext.Narrow, map[string]string{
		"ＡＢ１２":  "AB12",
		"ｶﾞｽ":   "ガス",
		"カ゛ス":   "ガス",
		"1−2―3": "1-2-3",
	})
}
