package payments

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"mypage/internal/text/jptext"
)

// stretch is a part of some words that might be a number, as a payer types one before their name.
type stretch struct {
	// bare is its letters and digits, without what stood between them.
	bare     string
	from, to int
}

func (s stretch) within(other stretch) bool { return other.from <= s.from && s.to <= other.to }

var (
	// A run of digits is never split, or any long number would hold a shorter one.
	group = regexp.MustCompile(`[0-9]+|[A-Z]+`)
	// ー is what a hyphen becomes in a field for kana.
	separators = regexp.MustCompile(`^[-ー _./・]{0,3}$`)
	billDigits = regexp.MustCompile(`^(20\d{4})(\d{7})$`)
)

// stretchesOf lists each run of neighbouring groups, from the left, that is no longer than a number can be.
func stretchesOf(words string) (all []stretch) {
	const longestNumber, mostGroups = 20, 30
	words = strings.ToUpper(jptext.Narrow(words))
	groups := group.FindAllStringIndex(words, mostGroups)
	for i, first := range groups {
		s := stretch{from: first[0], to: first[0]}
		for _, next := range groups[i:] {
			joined := separators.MatchString(words[s.to:next[0]])
			s.bare += words[next[0]:next[1]]
			s.to = next[1]
			if !joined || len(s.bare) > longestNumber {
				break
			}
			all = append(all, s)
		}
	}
	return all
}

// billNumbersIn lists what has the shape of a bill's number, as that is stored.
func billNumbersIn(words string) (numbers []string) {
	for _, s := range stretchesOf(words) {
		if parts := billDigits.FindStringSubmatch(s.bare); parts != nil {
			numbers = append(numbers, parts[1]+"-"+parts[2])
		}
	}
	return numbers
}

// customerNumbersIn lists what might be a customer's number, longest first. A short one would be found by chance,
// as in 振込1, and so would a part of a mistyped bill number.
func customerNumbersIn(words string) []stretch {
	const shortest = 5
	all := stretchesOf(words)
	bills := slices.DeleteFunc(slices.Clone(all), func(s stretch) bool { return !billDigits.MatchString(s.bare) })
	all = slices.DeleteFunc(all, func(s stretch) bool {
		hasLetter := strings.Trim(s.bare, "0123456789") != ""
		longEnough := len(s.bare) >= shortest || len(s.bare) == shortest-1 && (hasLetter || s.from == 0)
		partOfBill := slices.ContainsFunc(bills, func(bill stretch) bool { return s != bill && s.within(bill) })
		return !longEnough || partOfBill || !strings.ContainsAny(s.bare, "0123456789")
	})
	slices.SortStableFunc(all, func(a, b stretch) int { return cmp.Compare(len(b.bare), len(a.bare)) })
	return all
}
