package audit

import (
	"html"
	"regexp"
	"strconv"
	"strings"
)

var (
	lineEnd = regexp.MustCompile(`</(p|li|tr|h\d|div|caption)>`)
	anyTag  = regexp.MustCompile(`<[^>]*>`)
	amount  = regexp.MustCompile(`([\d,]+)円`)
	date    = regexp.MustCompile(`(\d{4})年(\d+)月(\d+)日`)
)

// linesOf returns a page's text, a paragraph or row to a line.
func linesOf(page string) []string {
	text := anyTag.ReplaceAllString(lineEnd.ReplaceAllString(page, "\n"), " ")
	return strings.Split(html.UnescapeString(text), "\n")
}

// between returns the markup from the first start to the end after it.
func between(page, start, end string) string {
	_, rest, _ := strings.Cut(page, start)
	_, rest, _ = strings.Cut(rest, ">")
	inside, _, _ := strings.Cut(rest, end)
	return inside
}

// firstYen returns the first amount in a text, or 0.
func firstYen(text string) int64 {
	match := amount.FindStringSubmatch(text)
	if match == nil {
		return 0
	}
	yen, _ := strconv.ParseInt(strings.ReplaceAll(match[1], ",", ""), 10, 64) // only digits are left
	return yen
}

// yenAfter returns the first amount that follows some words, or 0.
func yenAfter(text, words string) int64 {
	_, rest, _ := strings.Cut(text, words)
	return firstYen(rest)
}

func saysYen(text string, yen int64) bool {
	for _, found := range amount.FindAllString(text, -1) {
		if firstYen(found) == yen {
			return true
		}
	}
	return false
}

// firstDay returns the first date in a text, or the empty Day.
func firstDay(text string) Day {
	match := date.FindStringSubmatch(text)
	if match == nil {
		return ""
	}
	pad := func(digits string) string { return strings.Repeat("0", 2-len(digits)) + digits }
	return Day(match[1] + "-" + pad(match[2]) + "-" + pad(match[3]))
}

// mailAbout returns the text of this step's mail to an account that links to a bill.
func (a *Auditor) mailAbout(b *bill) string {
	var text strings.Builder
	for _, mail := range a.step.Mail {
		if mail.To == a.now.account(b.Customer).Email && strings.Contains(mail.Text, "/bills/"+b.Number) {
			text.WriteString(mail.Text)
		}
	}
	return text.String()
}
