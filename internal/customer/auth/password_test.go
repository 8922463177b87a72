package auth_test

import (
	"fmt"
	"strings"
	"testing"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

// kanji is a run of different characters, none of which follows from another.
func kanji(length int) string {
	var text strings.Builder
	for i := range rune(length) {
		text.WriteRune('一' + 7*i)
	}
	return text.String()
}

func TestAPasswordHas15To256CharactersOfAnyScriptAndNoRulesOfComposition(t *testing.T) {
	t.Parallel()
	for length, invalid := range map[int]string{14: "password", 15: "", 256: "", 257: "password"} {
		expect.Verdict(t, fmt.Sprint(length, " characters"), auth.CheckPassword(kanji(length)), invalid)
	}
	expect.Allowed(t, "only lower case", auth.CheckPassword("cranes dance over kushiro"))
	expect.Allowed(t, "only digits", auth.CheckPassword("730194826051937"))
}

func TestAPasswordOfPatternsOrCommonWordsIsRefused(t *testing.T) {
	t.Parallel()
	for _, password := range []string{
		"aaaaaaaaaaaaaaaa", "1234567890123456", "9876543210987654", "qwertyuiopasdfgh", "xk7xk7xk7xk7xk7xk7",
		"Correct Horse Battery Staple", "ＰＡＳＳＷＯＲＤ-hokkaido", "あいうえおかきくけこさしすせそ",
		"passwordsunshine" + kanji(5), "passwordsunshineabc" + kanji(3),
	} {
		expect.Invalid(t, password, auth.CheckPassword(password), "password", "common pattern")
	}
	expect.Allowed(t, "with six characters of its own", auth.CheckPassword("passwordsunshine"+kanji(6)))
}

func TestAPasswordMadeOfItsOwnersNameOrAddressIsRefused(t *testing.T) {
	t.Parallel()
	for password, about := range map[string]string{
		"yukiko.kitano.2026":        "Yukiko.Kitano@example.com",
		"yukiko.kitano@example.com": "yukiko.kitano@example.com",
		"kitano yukiko 1950":        "Ｋｉｔａｎｏ Ｙｕｋｉｋｏ",
		"北野雪password" + kanji(4):    "北野 雪",
	} {
		expect.Allowed(t, password+", for someone else", auth.CheckPassword(password, "taro@example.jp"))
		expect.Invalid(t, password, auth.CheckPassword(password, about), "password")
	}
	expect.Allowed(t, "a name too short to guess from", auth.CheckPassword("北野passwordadmin"+kanji(4), "北野"))
}

func TestAPasswordIsKeptAsASaltedArgon2idHashAndReadInEitherWidth(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user := owner(app).User
	hash := auth.Hash("ｃｒａｎｅｓ dance over kushiro")

	app.Do(0, func(op *usecase.Op) error { return auth.SetPassword(op, user, hash, 0) })

	expect.Contains(t, "hash", hash, "$argon2id$v=19$m=19456,t=2,p=1$")
	expect.Equal(t, "a second hash is the same", auth.Hash(testapp.Password) == hash, false)
	expect.Equal(t, "signed in", signedIn(app, user).isSignedIn(), true)
}

func TestNoPasswordOpensAnAccountWhoseHashIsEmptyOrDamaged(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	user := owner(app).User
	for _, hash := range []string{"", passwordHash() + "!", strings.Replace(passwordHash(), "m=8", "m=x", 1)} {
		app.Do(0, func(op *usecase.Op) error { return auth.SetPassword(op, user, hash, 0) })

		_, err := signInFrom(app, auth.Client{}, user, testapp.Password)

		expect.Refused(t, "with the hash "+hash, err, fault.KindInvalid)
	}
}
