package form

import (
	"mypage/internal/customer/auth"
	"mypage/internal/text/display"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/views/ui"
)

// Text is one line. Its tag needs a max.
func Text(to *string, label lang.Text) *Field { return limited(to, label, jptext.Clean) }

// Prose is several lines. Its tag needs a max.
func Prose(to *string, label lang.Text) *Field {
	return limited(to, label, jptext.Paragraphs).As(ui.TextArea)
}

// Password is never kept in a draft or sent back. Its tag needs a max.
func Password(to *string, label lang.Text) *Field {
	asTyped := func(typed string) string { return typed }
	return limited(to, label, asTyped).As(ui.Password).Completes("current-password")
}

// NewPassword asks for a password to be set.
func NewPassword(to *string) *Field {
	advice := lang.F("%d文字以上。日本語も使えます。いくつかの言葉をつなげると覚えやすくなります。", auth.MinPasswordLength)
	return Password(to, lang.T("新しいパスワード")).Completes("new-password").Hint(advice)
}

func limited(to *string, label lang.Text, clean func(string) string) *Field {
	read := func(typed string) (string, bool) {
		text := clean(typed)
		return text, text != ""
	}
	f := single(to, label, read, lang.Same).needing("max")
	f.cure = func() lang.Text { return lang.F("%d文字以内で入力してください。", f.place.limit("max")) }
	return f
}

// Email is an address. Its tag needs the rule email.
func Email(to *string) *Field {
	f := single(to, lang.T("form field|メールアドレス"), tidiedBy(jptext.ValidEmail), lang.Same).
		needing("email").
		curedBy(lang.T("name@example.jp の形で、半角の英数字と記号で入力してください。"))
	f.InputMode = "email"
	return f.Completes("email")
}

// SignInName is an address that we hold already, even one that Email would now refuse. Its tag needs the rule
// stored_email.
func SignInName(to *string) *Field {
	f := single(to, lang.T("form field|メールアドレス"), tidiedBy(jptext.StoredEmail), lang.Same).
		needing("stored_email").
		curedBy(lang.T("name@example.jp の形で入力してください。"))
	f.InputMode = "email"
	return f.Completes("username")
}

// Kana is a name's reading, in hiragana or katakana. Its tag needs the rule kana.
func Kana(to *string) *Field {
	return single(to, lang.T("form field|フリガナ"), tidiedBy(jptext.Kana), lang.Same).
		needing("kana").
		curedBy(lang.T("100文字以内のカタカナかひらがなで入力してください。"))
}

// Phone is a Japanese telephone number. Its tag needs the rule phone.
func Phone(to *string) *Field {
	return single(to, lang.T("電話番号"), tidiedBy(jptext.Phone), lang.Same).
		needing("phone").
		curedBy(lang.T("市外局番から10桁か11桁で入力してください。")).
		short("tel").
		Completes("tel")
}

// PostalCode is seven digits. Its tag needs the rule postal_code.
func PostalCode(to *string) *Field {
	return single(to, lang.T("form field|郵便番号"), tidiedBy(jptext.PostalCode), lang.Same).
		needing("postal_code").
		curedBy(lang.T("060-0001 のように7桁で入力してください。")).
		short("numeric").
		Completes("postal-code")
}

// SupplyPoint is a 供給地点特定番号. Its tag needs the rule supply_point.
func SupplyPoint(to *string) *Field {
	return single(to, lang.T("form field|供給地点特定番号"), tidiedBy(jptext.Digits), display.SupplyPoint).
		needing("supply_point").
		curedBy(lang.T("01で始まる22桁の数字です。"))
}

// tidiedBy gives text its usual form where that can be done, and otherwise leaves it for its rule to refuse.
func tidiedBy(tidy reader[string]) reader[string] {
	return func(typed string) (string, bool) {
		if text, ok := tidy(typed); ok {
			return text, true
		}
		return typed, true
	}
}
