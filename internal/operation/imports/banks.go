package imports

import (
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

// bankEntry is a bank or a branch, as zengin-code lists it.
type bankEntry struct{ Code, Name, Kana string }

// importBanks reads zengin-code's list of banks, or one bank's branches, whose file is named after the bank's code.
func importBanks(op *usecase.Op, j *job) error {
	entries, err := readBankEntries(j.source)
	if err != nil {
		return err
	}
	namedBank := bankNamedIn(j.fileName())
	for _, key := range slices.Sorted(maps.Keys(entries)) {
		bank, ok := entries[key].row(namedBank)
		if !ok {
			return j.source.Refuse(0, lang.F(
				"「%s」を読めません。支店のファイルは、branches_0116.json のように金融機関コードを名前に入れてください。",
				table.Excerpt(key)))
		}
		before, existed, err := db.Optional(op.Q.Bank(op, bank.BankCode, bank.BranchCode))
		if err != nil {
			return fmt.Errorf("look up bank %s: %w", bank.BankCode, err)
		}
		j.report.count(existed, before == bank)
		if err := op.Q.SetBank(op, db.SetBankParams(bank)); err != nil {
			return fmt.Errorf("store bank %s: %w", bank.BankCode, err)
		}
	}
	return nil
}

func readBankEntries(source table.Source) (map[string]bankEntry, error) {
	text, err := source.Text()
	if err != nil {
		return nil, err
	}
	var entries map[string]bankEntry
	err = json.Unmarshal([]byte(text), &entries)
	garbled := strings.ContainsRune(text, utf8.RuneError)
	if err != nil || garbled || len(entries) == 0 {
		return nil, source.Refuse(0, lang.T("zengin-code の banks.json か支店のJSON（16 MBまで）を選んでください。"))
	}
	if unread := unreadBankFields(text); len(unread) > 0 {
		source.Remark(table.UnreadColumns(unread...))
	}
	return entries, nil
}

// unreadBankFields lists the fields of a sound file that a bankEntry has no place for.
func unreadBankFields(text string) (names []lang.Text) {
	var entries map[string]map[string]json.RawMessage
	_ = json.Unmarshal([]byte(text), &entries) // it has been read once
	fields := map[string]json.RawMessage{}
	for _, entry := range entries {
		maps.Copy(fields, entry)
	}
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		if !slices.Contains([]string{"code", "name", "kana"}, strings.ToLower(name)) {
			names = append(names, lang.Same(table.Excerpt(name)))
		}
	}
	return names
}

var bankInFileName = regexp.MustCompile(`(?:^|\D)(\d{4})\D*\.json$`)

// bankNamedIn returns the bank code in a file's name, or "".
func bankNamedIn(fileName string) string {
	match := bankInFileName.FindStringSubmatch(strings.ToLower(fileName))
	if match == nil {
		return ""
	}
	return match[1]
}

// row takes a code of three digits as a branch of the named bank.
func (e bankEntry) row(namedBank string) (bank db.Bank, ok bool) {
	bank = db.Bank{BankCode: e.Code, Name: jptext.Clean(e.Name), Kana: jptext.Clean(e.Kana)}
	if len(e.Code) == 3 {
		bank.BankCode = namedBank
		bank.BranchCode = e.Code
	}
	digits, isNumber := jptext.Digits(e.Code)
	return bank, isNumber && digits == e.Code && len(bank.BankCode) == 4 && bank.Name != ""
}
