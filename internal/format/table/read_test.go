package table_test

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"mypage/internal/format/formattest"
	"mypage/internal/format/table"
	"mypage/internal/testapp/expect"
)

var columns = []table.Column{table.Required("name", "氏名"), table.Optional("date"), table.Optional("amount")}

// read returns each sound row as "name amount".
func read(content string) (rows []string, err error) {
	err = table.Read(table.Bytes("f", []byte(content)), columns, func(row *table.Row) error {
		amount := row.Int("amount")
		if row.OK() {
			rows = append(rows, fmt.Sprint(row.Text("name"), " ", amount))
		}
		return nil
	})
	return rows, err
}

func TestAColumnIsFoundByItsNameBeforeAnAliasOrAUnit(t *testing.T) {
	for _, file := range []string{
		"Amount (円),氏名\n5,a\n",
		"氏名,name,amount\nwrong,a,5\n",
		"name,amount(円),amount\na,9,5\n",
		"title\rname;amount\ra;5\r",
		"name,amount\n" + `"=""a""",'5` + "\n",
	} {
		rows, err := read(file)
		expect.Allowed(t, file, err)
		expect.List(t, file, rows, "a 5")
	}
}

func TestATotalOrARepeatedHeaderIsPassedOverButNoSoundRow(t *testing.T) {
	rows, err := read("name,date,amount\na,,5\nname,date,amount\n合計,,7\n,合計,12\nb,,total\n")

	expect.Allowed(t, "reading", err)
	expect.List(t, "rows", rows, "a 5", "合計 7")
}

func TestEveryFaultOfAFileComesBackTogether(t *testing.T) {
	rows, err := read("name,amount\n,1\na,many\nb,1,000\nc\"c,1\nd,4\n")

	expect.List(t, "faults", formattest.Places(err), "2:name", "3:amount", "4:", "5:")
	expect.List(t, "sound rows", rows, "d 4")
}

func TestAFileNeedsOneHeaderAndARow(t *testing.T) {
	for file, place := range map[string]string{
		"":                 "0:",
		"amount\n1\n":      "1:",
		"name,name\na,b\n": "1:",
		"title\nname\n\n":  "2:",
	} {
		_, err := read(file)
		expect.List(t, file, formattest.Places(err), place)
	}
}

func TestReadingStopsAfterFiftyFaults(t *testing.T) {
	for faulty, wantMore := range map[int]bool{50: false, 51: true} {
		_, err := read("name,amount\n" + strings.Repeat("a,many\n", faulty))

		expect.Equal(t, "listed", len(formattest.Places(err)), 50)
		expect.Equal(t, "it says that it stopped", strings.Contains(fmt.Sprint(err), "there may be more"), wantMore)
	}
}

func TestAFailureToStoreARowIsNeverTakenForTheFilesEnd(t *testing.T) {
	lost := fmt.Errorf("the connection was lost: %w", io.EOF)

	err := table.Read(table.Bytes("f", []byte("name\na\nb\n")), columns, func(*table.Row) error { return lost })

	expect.Equal(t, "the error", err, lost)
}

func FuzzTable(f *testing.F) {
	f.Add([]byte("題\n\nname;date;amount\r\n\"a\"\"b\";2026/2/1;▲1,000\n合計;;1"))
	f.Add([]byte("\xff\xfen\x00a\x00m\x00e\x00\n\x00x\x00"))
	f.Fuzz(func(t *testing.T, content []byte) {
		err := table.Read(table.Bytes("f", content), columns, func(row *table.Row) error {
			row.Date("date")
			row.Decimal("amount")
			name := row.Text("name")
			garbled := !utf8.ValidString(name) || strings.ContainsRune(name, utf8.RuneError)
			if row.OK() && garbled {
				t.Errorf("it let through %q", name)
			}
			return nil
		})
		formattest.ExpectExplained(t, err)
	})
}
