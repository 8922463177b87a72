package transcript

import (
	"fmt"
	"regexp"
	"strings"
)

var (
	loopbackPorts = []*regexp.Regexp{
		regexp.MustCompile(`(localhost:)\d+`),
		regexp.MustCompile(`(127\.0\.0\.1:)\d+`),
	}
	assetHash = regexp.MustCompile(`(/static/\w+\.)[0-9a-f]{10}\b`)
	// A Green Button file's ids are digests of addresses, and so of the port.
	entryID  = regexp.MustCompile(`(urn:uuid:)[0-9a-f-]{36}`)
	csrfSalt = regexp.MustCompile(`"[A-Z2-7]{10}\.‹signature›`)

	randomText   = regexp.MustCompile(`[A-Z2-7]{26}(?:[A-Z2-7]{6}$)?`)
	recoveryCode = regexp.MustCompile(`^[A-Z2-7]{4}(?:-[A-Z2-7]{4}){3}$`)
)

const (
	// shortestSecret is a recovery code's length.
	shortestSecret = 19
	// signatureLength is that of 32 bytes in base 64. Sealed values are longer.
	signatureLength = 43
	// longestFiller is the most repeats of one letter that are spelt out.
	longestFiller = 100
)

// Mask replaces what differs between two runs of the same code.
func Mask(text string) string {
	text = maskLongWords(text)
	for _, port := range loopbackPorts {
		text = port.ReplaceAllString(text, "${1}‹port›")
	}
	text = assetHash.ReplaceAllString(text, "${1}‹hash›")
	text = entryID.ReplaceAllString(text, "${1}‹id›")
	return csrfSalt.ReplaceAllString(text, `"‹csrf›`)
}

// maskLongWords finds its words by hand, as a regular expression would take most of a recording's time.
func maskLongWords(text string) string {
	var masked strings.Builder
	copied, start := 0, 0
	for i := range len(text) + 1 {
		if i < len(text) && isBase64(text[i]) {
			continue
		}
		if i-start >= shortestSecret {
			masked.WriteString(text[copied:start])
			masked.WriteString(maskWord(text[start:i]))
			copied = i
		}
		start = i + 1
	}
	masked.WriteString(text[copied:])
	return masked.String()
}

func isBase64(b byte) bool {
	return 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z' || '0' <= b && b <= '9' || b == '-' || b == '_'
}

func maskWord(word string) string {
	// In a query, the slash before a word is escaped.
	if rest, escaped := strings.CutPrefix(word, "2F"); escaped && len(rest) == signatureLength {
		return "2F" + maskWord(rest)
	}
	hasCapitals := word != strings.ToLower(word)
	mixesCases := hasCapitals && word != strings.ToUpper(word)
	switch {
	case len(word) > longestFiller && strings.Trim(word, word[:1]) == "":
		return fmt.Sprintf("‹%d × %s›", len(word), word[:1])
	case !hasCapitals:
		return word
	case mixesCases && len(word) == signatureLength:
		return "‹signature›"
	case mixesCases && len(word) > signatureLength:
		return "‹sealed›"
	case recoveryCode.MatchString(word):
		return "‹recovery code›"
	}
	return maskRandomText(word)
}

func maskRandomText(word string) string {
	const length = 26
	if strings.HasPrefix(word, "2F") && len(word) == len("2F")+length {
		return "2F" + maskRandomText(word[len("2F"):])
	}
	return randomText.ReplaceAllString(word, "‹random›")
}
