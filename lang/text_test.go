package lang

import (
	"slices"
	"testing"
)

const (
	english = `
msgid "%sさんに%d通"
msgstr "%[2]d letters for %[1]s"

msgid "お知らせ"
msgstr "Notices"

msgctxt "navigation"
msgid "お知らせ"
msgstr "Inbox"

msgid "設定"
msgstr "Settings"

msgctxt "the language's own name"
msgid "日本語"
msgstr "English"
`
	french = `
msgid "%sさんに%d通"
msgstr ""
"%[2]d lettres "
"pour %[1]s"

msgid "お知らせ"
msgstr "Avis"

msgid "設定"
msgstr ""

msgctxt "the language's own name"
msgid "日本語"
msgstr "Français"
`
)

func givenFrench(t *testing.T) {
	before := installed
	t.Cleanup(func() { installed = before })
	installed = newPhrasebook(map[Lang]Catalog{EN: ParseCatalog([]byte(english)), "fr": ParseCatalog([]byte(french))})
}

func expectWords(t *testing.T, text Text, want ...string) {
	t.Helper()
	var got []string
	for _, l := range All() {
		got = append(got, text.In(l))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestACatalogAloneAddsALanguage(t *testing.T) {
	givenFrench(t)
	expectWords(t, T("お知らせ"), "お知らせ", "Notices", "Avis")
	if name := Choose("fr").OwnName(); name != "Français" {
		t.Errorf("the language is called %q", name)
	}
	if got := T("お知らせ").For(With(t.Context(), "fr")); got != "Avis" {
		t.Errorf("a French reader gets %q", got)
	}
}

func TestEnglishStandsInForAMissingTranslation(t *testing.T) {
	givenFrench(t)
	expectWords(t, T("設定"), "設定", "Settings", "Settings")
}

func TestAContextChoosesTheTranslationAndIsNeverShown(t *testing.T) {
	givenFrench(t)
	expectWords(t, T("navigation|お知らせ"), "お知らせ", "Inbox", "Inbox")
	expectWords(t, T("unknown|未訳"), "未訳", "未訳", "未訳")
}

func TestABarWithinAJapanesePhraseIsPartOfIt(t *testing.T) {
	givenFrench(t)
	expectWords(t, T("項目 | 内容"), "項目 | 内容", "項目 | 内容", "項目 | 内容")
}

func TestArgumentsAreTranslatedAndMayChangePlaces(t *testing.T) {
	givenFrench(t)
	expectWords(t, F("%sさんに%d通", T("お知らせ"), 2), "お知らせさんに2通", "2 letters for Notices", "2 lettres pour Avis")
}

func TestJoiningSkipsWhatIsEmpty(t *testing.T) {
	givenFrench(t)
	expectWords(t, Spaced(Text{}, T("お知らせ"), Text{}, Same("1")), "お知らせ1", "Notices 1", "Avis 1")
}

func TestAnUnknownLanguageIsReadAsJapanese(t *testing.T) {
	if got := Of(With(t.Context(), "xx")); got != JA {
		t.Errorf("the reader's language is %q", got)
	}
}

func TestSomeonesWordsGetOneFullStop(t *testing.T) {
	for words, want := range map[string]Text{
		"理由":   Given("理由。", "理由."),
		"Why?": Same("Why?"),
		"":     {},
	} {
		if got := Sentence(Same(words)); !got.Equal(want) {
			t.Errorf("%q becomes %q", words, got)
		}
	}
}

func TestJapaneseAndEnglishAreWhatIsStored(t *testing.T) {
	givenFrench(t)
	stored, err := T("お知らせ").Value()
	if err != nil || stored != `{"ja":"お知らせ","en":"Notices"}` {
		t.Fatalf("stored as %v, %v", stored, err)
	}
	var read Text
	if err := read.Scan(stored); err != nil {
		t.Fatal(err)
	}
	expectWords(t, read, "お知らせ", "Notices", "Notices")
	if !read.Equal(T("お知らせ")) {
		t.Error("a text differs from itself once it is stored")
	}
}
