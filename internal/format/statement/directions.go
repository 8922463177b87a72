package statement

import (
	"regexp"
	"slices"
	"strings"

	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// directions tells money in from money out: by a column for each, by a word, or by a sign.
type directions struct {
	// watched are the columns that nothing reads, any of which may turn out to hold such a word.
	watched []int
}

var (
	// 1 and 2 are how the banks' own files write them.
	inWords  = regexp.MustCompile(`入金|預入|受入|預かり|^(入|1|in|credit|deposit)$`)
	outWords = regexp.MustCompile(`出金|支払|払出|引出|引落|^(出|払|2|out|debit|withdrawal)$`)

	// In a column that we do not know, a word counts only if it can mean nothing else.
	loneOutWord    = regexp.MustCompile(`^((振替|振込|現金)?(出金|支払い?)|お?引き?出し?|払出し?|支出|出|out|withdrawal)$`)
	loneCancelWord = regexp.MustCompile(`^((入金|振込)?(取消|取り消し)|組戻し?|cancell?ed|reversed|reversal)$`)

	// outAlone is a title or heading that speaks of withdrawals, and not of 入出金.
	outAlone = regexp.MustCompile(`(^|[^入・/])(出金|引出し?|払出)(明細|一覧|のみ|\))|\(withdrawals?\)|\bwithdrawals only\b`)
)

func (d *directions) accept(h *table.Header) (problem lang.Text) {
	if !h.Has("amount") {
		return lang.T("見出しの行に、入金額の列（amount、金額）がありません。")
	}
	h.Need(h.Index("amount"))
	d.watched = h.Unread()
	if h.Has("withdrawal") || h.Has("direction") {
		return lang.Text{}
	}
	for _, statement := range append([]string{h.Heading("amount")}, h.Titles...) {
		words := table.Lower(statement)
		if outAlone.MatchString(words) && !strings.Contains(words, "入金") {
			return lang.F("「%s」とあり、出金の明細のようです。入金の明細を使ってください。", table.Excerpt(statement))
		}
	}
	return lang.Text{}
}

const largestYen = 9_999_999_999

// signedAmount is below 0 for a withdrawal, and 0 for a row that only carries the balance forward.
func (d *directions) signedAmount(row *table.Row) int64 {
	in, out := yen(row, "amount"), yen(row, "withdrawal")
	saidIn, saidOut := d.wordsIn(row)
	switch {
	case in == 0 && out == 0 && row.Has("withdrawal") && !row.Blank("balance"):
		return 0
	case in == 0 && out == 0:
		row.Fail("amount", lang.T("1円以上にしてください。"))
	case in != 0 && out != 0:
		row.Fail("amount", lang.T("入金と出金の両方に金額があります。どちらかにしてください。"))
	case out != 0:
		return -max(out, -out)
	case in < 0 && (saidIn || row.Has("withdrawal")):
		row.Fail("amount", lang.T("入金の額がマイナスです。入金の取消なら、元の金額にして、reversed の列を yes にしてください。"))
	case saidOut && row.Has("withdrawal"):
		row.Fail("amount", lang.T("出金とありますが、金額は入金の列にあります。どちらかに直してください。"))
	case saidOut:
		return -max(in, -in)
	}
	return in
}

// yen reads an amount of either sign. A bank writes a dash for none.
func yen(row *table.Row, column string) int64 {
	if jptext.Narrow(row.Text(column)) == "-" {
		return 0
	}
	amount := row.Int(column)
	if amount > largestYen || amount < -largestYen {
		row.Fail(column, lang.T("金額として大きすぎます。"))
	}
	return amount
}

// wordsIn reads what a row's cells say of its direction.
func (d *directions) wordsIn(row *table.Row) (in, out bool) {
	word := table.Lower(row.Text("direction"))
	in, out = inWords.MatchString(word), outWords.MatchString(word)
	if word != "" && in == out && !row.Has("withdrawal") {
		row.Fail("direction", lang.F("「%s」は読めません。入金か出金で書いてください。", table.Excerpt(row.Text("direction"))))
	}
	header := row.Header()
	for _, position := range d.watched {
		cell := table.Lower(row.Cell(position))
		// Where the amounts have a column each, 支払 in another is only somebody's note.
		if loneOutWord.MatchString(cell) && !row.Has("withdrawal") {
			header.MarkRead(position)
			out = true
		}
	}
	isCancellation := func(position int) bool { return loneCancelWord.MatchString(table.Lower(row.Cell(position))) }
	if at := slices.IndexFunc(d.watched, isCancellation); at >= 0 && !row.Bool("reversed") && yen(row, "amount") > 0 {
		row.Fail(header.Cells[d.watched[at]], lang.F(
			"「%s」とあります。入金の取消なら、reversed の列を加えて yes にしてください。", row.Cell(d.watched[at])))
	}
	return in, out
}
