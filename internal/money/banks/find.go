package banks

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

// candidatesShown is how many matches a refusal names at most.
const candidatesShown = 8

var postBankNames = []string{"ユウチヨ", "郵貯", "郵便局", "ユウビンキヨク", "郵便貯金"}

// FindBank returns the code of the bank with this name, kana or code.
//
//access:open the list of banks is public, and visitors use it to apply
func FindBank(op *usecase.Op, typed string) (string, error) {
	if slices.Contains(postBankNames, searchKey(typed)) {
		return contracts.PostBank, nil // known without a list, as its accounts need no branch from one
	}
	all, err := op.Q.Banks(op)
	if err != nil {
		return "", fmt.Errorf("load the banks: %w", err)
	}
	banks := directory{
		rows:       all,
		field:      "bank",
		codeDigits: 4,
		codeOf:     func(row db.Bank) string { return row.BankCode },
	}
	return banks.find(typed)
}

// FindBranch returns the code of a bank's branch with this name, kana or code.
//
//access:open the list of banks is public, and visitors use it to apply
func FindBranch(op *usecase.Op, bankCode, typed string) (string, error) {
	all, err := op.Q.Branches(op, bankCode)
	if err != nil {
		return "", fmt.Errorf("load the bank's branches: %w", err)
	}
	branches := directory{
		rows:       all,
		field:      "branch",
		codeDigits: 3,
		codeOf:     func(row db.Bank) string { return row.BranchCode },
	}
	return branches.find(typed)
}

// directory is all the banks, or one bank's branches.
type directory struct {
	rows []db.Bank
	// field is the form field that a refusal names.
	field      string
	codeDigits int
	codeOf     func(db.Bank) string
}

func (d directory) find(typed string) (string, error) {
	digits, isNumber := jptext.Digits(typed)
	if isNumber && len(digits) == d.codeDigits {
		// A list can be out of date, so a code that it lacks is left for staff to check against the signed form.
		return digits, nil
	}
	matches := d.matching(typed)
	switch len(matches) {
	case 0:
		return "", fault.Invalid(d.field, lang.F(
			"名前では見つかりませんでした。通帳やカードにある%d桁のコードを入力してください。",
			d.codeDigits,
		))
	case 1:
		return d.codeOf(matches[0]), nil
	}
	return "", fault.Invalid(d.field, lang.F("候補が複数あります。コードで入力してください：%s", d.candidates(matches)))
}

// matching returns the rows with exactly this name or kana, or else with this everyday name, or else that contain it.
func (d directory) matching(typed string) []db.Bank {
	key := searchKey(typed)
	var exact, everyday, near []db.Bank
	for _, row := range d.rows {
		name := searchKey(row.Name)
		kana := searchKey(row.Kana)
		switch {
		case name == key || kana == key:
			exact = append(exact, row)
		case key == withoutTown(name) || key == withoutTown(kana):
			everyday = append(everyday, row)
		case key != "" && (strings.Contains(name, key) || strings.Contains(kana, key)):
			near = append(near, row)
		}
	}
	if len(exact) > 0 {
		return exact
	}
	if len(everyday) > 0 {
		return everyday
	}
	return near
}

func (d directory) candidates(matches []db.Bank) lang.Text {
	var names []lang.Text
	for _, row := range matches[:min(len(matches), candidatesShown)] {
		names = append(names, lang.Same(row.Name+" "+d.codeOf(row)))
	}
	return lang.List(names...)
}

// The list leaves out 銀行 and 支店, and shortens the rest. People write those in kana too.
var shorten = strings.NewReplacer(
	"銀行", "", "ギンコウ", "",
	"支店", "", "シテン", "",
	"信用金庫", "信金", "シンヨウキンコ", "信金", "シンキン", "信金",
	"信用組合", "信組", "シンヨウクミアイ", "信組", "シンクミ", "信組",
	"労働金庫", "労金", "ロウドウキンコ", "労金", "ロウキン", "労金",
	"農業協同組合", "農協", "ノウキヨウ", "農協",
)

// cooperative is how a 農協 is named on its signs: JAさっぽろ.
var cooperative = regexp.MustCompile(`^(?:ja|ジエイエイ|ジエエ)(?:バンク)?(.+?)(?:農協)?$`)

func searchKey(name string) string {
	return cooperative.ReplaceAllString(shorten.Replace(jptext.SearchKey(name)), "${1}農協")
}

var townOfCooperative = regexp.MustCompile(`(市|町|村|シ|チヨウ|マチ|ムラ)農協$`)

// withoutTown drops what such a name leaves out of the listed one: 札幌市農協 is JAさっぽろ.
func withoutTown(key string) string { return townOfCooperative.ReplaceAllString(key, "農協") }
