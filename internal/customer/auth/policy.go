package auth

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"mypage/internal/app/fault"
	"mypage/lang"
)

// A password's length in characters, by NIST SP 800-63B-4. There are no rules of composition.
const (
	MinPasswordLength = 15
	maxPasswordLength = 256
)

// CheckPassword refuses a password that is short, or easy to guess from the given words about its owner.
func CheckPassword(password string, about ...string) error {
	folded := strings.ToLower(norm.NFKC.String(password))
	length := utf8.RuneCountInString(folded)
	switch {
	case length < MinPasswordLength || length > maxPasswordLength:
		return fault.Invalid("password", lang.F(
			"パスワードは%d文字以上、%d文字以内にしてください。いくつかの言葉をつなげると覚えやすくなります。",
			MinPasswordLength,
			maxPasswordLength,
		))
	case guessable(folded, about):
		return fault.Invalid(
			"password",
			lang.T("よく使われる並びや、お名前・メールアドレスから推測できるパスワードは使えません。別の言葉を加えてください。"),
		)
	}
	return nil
}

// runs are the orders in which people walk along a keyboard or an alphabet.
var runs = []string{
	"01234567890123456789",
	"abcdefghijklmnopqrstuvwxyz",
	"qwertyuiopasdfghjklzxcvbnm",
	"1qaz2wsx3edc4rfv5tgb6yhn7ujm",
	"1q2w3e4r5t6y7u8i9o0p",
	"qazwsxedcrfvtgbyhnujm",
	"!@#$%^&*()",
	"あいうえおかきくけこさしすせそたちつてとなにぬねの",
	"いろはにほへとちりぬるを",
}

var commonWords = strings.Fields(`
	correcthorsebatterystaple administrator password passw0rd p@ssw0rd p@ssword iloveyou letmein welcome
	changeme admin mypage login secret sunshine princess football baseball dragon monkey master
	superman doraemon pokemon sakura hokkaido sapporo denki パスワード ぱすわーど マイページ`)

// guessable strips what an attacker would try first, and sees whether enough is left.
func guessable(folded string, about []string) bool {
	const leastLeft = 6
	left := separators.Replace(folded)
	for _, word := range slices.Concat(personalWords(about), commonWords) {
		left = strings.ReplaceAll(left, word, "")
	}
	return novelLetters(left) < leastLeft
}

var separators = strings.NewReplacer(" ", "", "-", "", "_", "", ".", "")

// personalWords gives the forms in which words about someone may stand in their password:
// each whole, and an email address's part before the @.
func personalWords(about []string) []string {
	const shortest = 3
	var words []string
	for _, word := range about {
		local, _, _ := strings.Cut(strings.ToLower(norm.NFKC.String(word)), "@")
		for _, form := range []string{strings.ToLower(word), local} {
			form = separators.Replace(form)
			if utf8.RuneCountInString(form) >= shortest {
				words = append(words, form)
			}
		}
	}
	return words
}

// novelLetters counts the letters that do not follow from those before them.
func novelLetters(text string) int {
	letters := []rune(text)
	novel := 0
	for i := range letters {
		if i < 2 || !predictable(letters[:i+1]) {
			novel++
		}
	}
	return novel
}

// predictable reports whether the last letter continues a run, or repeats what came before.
func predictable(letters []rune) bool {
	n := len(letters)
	pair := string(letters[n-2:])
	reversed := string([]rune{letters[n-1], letters[n-2]})
	for _, run := range runs {
		if strings.Contains(run, pair) || strings.Contains(run, reversed) {
			return true
		}
	}
	return strings.Contains(string(letters[:n-1]), pair)
}
