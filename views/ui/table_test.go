package ui

import (
	"strings"
	"testing"

	"github.com/a-h/templ"

	"mypage/internal/testapp/expect"
	"mypage/lang"
)

func drawWithRows(t *testing.T, table *Table, rows ...Node) string {
	t.Helper()
	var page strings.Builder
	if err := table.Render(templ.WithChildren(t.Context(), Nodes(rows)), &page); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func sampleTable() *Table {
	return NewTable(lang.Same("Bills"), Col(lang.Same("Month")), Num(lang.Same("Yen"))).
		OrElse(lang.Same("None yet")).
		WithTotal(lang.Same("All"), lang.Same("9"))
}

func TestATableWithNoRowsSaysSoInTheirPlace(t *testing.T) {
	page := drawWithRows(t, sampleTable())
	expect.Contains(t, "the page", page, "None yet")
	expect.Lacks(t, "the page", page, "<table", "All")
}

func TestEachCellCarriesItsColumnAndStaysText(t *testing.T) {
	page := drawWithRows(t, sampleTable(), Row(lang.Same("<b>May</b>"), lang.Same("9")))
	expect.Contains(t, "the page", page,
		`<th scope="row">&lt;b&gt;May&lt;/b&gt;</th>`,
		`<td data-label="Yen" class="num">9</td>`,
		"<tfoot>")
	expect.Lacks(t, "the page", page, "None yet", "<b>")
}
