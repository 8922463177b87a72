package lang

import (
	"context"
	"database/sql/driver"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"strings"
	"unicode/utf8"
)

// Text is one phrase in every language. Japanese and English are what is stored.
type Text struct {
	JA string `json:"ja"`
	EN string `json:"en"`

	others map[Lang]string
}

// T looks a Japanese phrase up in the catalogs. Where one phrase has several
// translations, a context and a bar go before it: T("navigation|お知らせ").
func T(phrase string) Text {
	if text, found := installed.phrases[phrase]; found {
		return text
	}
	_, japanese := SplitKey(phrase)
	return Same(japanese)
}

// F is [T] for a pattern of package fmt. An argument that is itself a Text appears in each language.
func F(pattern string, args ...any) Text {
	patterns := T(pattern)
	local := make([]any, len(args))
	return inEachLanguage(func(l Lang) string {
		for i, arg := range args {
			local[i] = arg
			if text, isText := arg.(Text); isText {
				local[i] = text.In(l)
			}
		}
		return fmt.Sprintf(patterns.In(l), local...)
	})
}

// Same is text that is not translated, such as a name or a number.
func Same(s string) Text { return Text{JA: s, EN: s} }

// Given is text that comes with its own English, such as a plan's name from a plan file.
func Given(japanese, english string) Text { return Text{JA: japanese, EN: english} }

func inEachLanguage(write func(Lang) string) Text {
	text := Text{JA: write(JA), EN: write(EN)}
	if len(installed.others) == 0 {
		return text
	}
	text.others = make(map[Lang]string, len(installed.others))
	for _, l := range installed.others {
		text.others[l] = write(l)
	}
	return text
}

// Join puts sep between the phrases that are not empty.
func Join(sep Text, parts ...Text) Text {
	var joined Text
	for _, part := range parts {
		switch {
		case part.IsZero():
		case joined.IsZero():
			joined = part
		default:
			joined = inEachLanguage(func(l Lang) string { return joined.In(l) + sep.In(l) + part.In(l) })
		}
	}
	return joined
}

// Spaced joins words or sentences: with nothing between them in Japanese, and a space in other languages.
func Spaced(parts ...Text) Text { return Join(Given("", " "), parts...) }

// Sentences joins whole sentences into a paragraph.
func Sentences(parts ...Text) Text { return Spaced(parts...) }

// List joins items with commas.
func List(parts ...Text) Text { return Join(T("between a list's items|、"), parts...) }

// Sentence ends someone's words with a full stop, if they have none, so that more can follow.
func Sentence(t Text) Text {
	stop := T("full stop|。")
	return inEachLanguage(func(l Lang) string {
		words := t.In(l)
		last, _ := utf8.DecodeLastRuneInString(words)
		if words == "" || strings.ContainsRune("。．.！!？?", last) {
			return words
		}
		return words + stop.In(l)
	})
}

// In returns the phrase in one language.
func (t Text) In(l Lang) string {
	if l == JA || l == "" {
		return t.JA
	}
	if words, translated := t.others[l]; translated {
		return words
	}
	return t.EN
}

// For returns the phrase in the reader's language.
func (t Text) For(ctx context.Context) string { return t.In(Of(ctx)) }

// IsZero reports whether there is no phrase.
func (t Text) IsZero() bool { return t.JA == "" && t.EN == "" }

// Equal compares what is stored, so that a text equals itself when it is read back.
func (t Text) Equal(other Text) bool { return t.JA == other.JA && t.EN == other.EN }

// Value implements driver.Valuer: Japanese and English are stored, as JSON.
func (t Text) Value() (driver.Value, error) {
	encoded, err := json.Marshal(t)
	return string(encoded), err
}

// Scan implements sql.Scanner.
func (t *Text) Scan(src any) error {
	stored, ok := src.(string)
	if !ok {
		return fmt.Errorf("cannot read a %T as bilingual text", src)
	}
	*t = Text{}
	return json.Unmarshal([]byte(stored), t)
}

// Render writes the phrase as escaped HTML, which makes a Text a page component.
func (t Text) Render(ctx context.Context, w io.Writer) error {
	_, err := io.WriteString(w, html.EscapeString(t.For(ctx)))
	return err
}

// Or returns the phrase, or the fallback if there is none.
func (t Text) Or(fallback Text) Text {
	if t.IsZero() {
		return fallback
	}
	return t
}
