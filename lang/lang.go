// Package lang holds wording in Japanese and English side by side, so that
// neither can be missing and unused wording is ordinary dead code.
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

// Lang is a language of the portal.
type Lang string

// The portal's languages. Japanese is the default.
const (
	JA Lang = "ja"
	EN Lang = "en"
)

// Text is one phrase in both languages.
type Text struct {
	JA string `json:"ja"`
	EN string `json:"en"`
}

// T pairs a Japanese phrase with its English.
func T(ja, en string) Text { return Text{ja, en} }

// Same is text that is not translated, such as a name or a number.
func Same(s string) Text { return Text{s, s} }

// F formats both phrases. An argument that is itself a Text appears in each phrase's language.
func F(ja, en string, args ...any) Text {
	return Text{format(JA, ja, args), format(EN, en, args)}
}

func format(l Lang, pattern string, args []any) string {
	local := make([]any, len(args))
	for i, arg := range args {
		local[i] = arg
		if text, ok := arg.(Text); ok {
			local[i] = text.In(l)
		}
	}
	return fmt.Sprintf(pattern, local...)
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
			joined = Text{joined.JA + sep.JA + part.JA, joined.EN + sep.EN + part.EN}
		}
	}
	return joined
}

// Sentences joins whole sentences into a paragraph.
func Sentences(parts ...Text) Text { return Join(Text{"", " "}, parts...) }

// Sentence ends someone's words with a full stop, if they have none, so that more can follow.
func Sentence(t Text) Text {
	end := func(words, stop string) string {
		if last, _ := utf8.DecodeLastRuneInString(words); words == "" || strings.ContainsRune("。．.！!？?", last) {
			return words
		}
		return words + stop
	}
	return Text{end(t.JA, "。"), end(t.EN, ".")}
}

// List joins items with commas.
func List(parts ...Text) Text { return Join(Text{"、", ", "}, parts...) }

// In returns the phrase in one language.
func (t Text) In(l Lang) string {
	if l == EN {
		return t.EN
	}
	return t.JA
}

// For returns the phrase in the reader's language.
func (t Text) For(ctx context.Context) string { return t.In(Of(ctx)) }

// IsZero reports whether there is no phrase.
func (t Text) IsZero() bool { return t == Text{} }

type contextKey struct{}

// With records the reader's language.
func With(ctx context.Context, l Lang) context.Context {
	return context.WithValue(ctx, contextKey{}, l)
}

// Of returns the reader's language.
func Of(ctx context.Context) Lang {
	if l, _ := ctx.Value(contextKey{}).(Lang); l == EN {
		return EN
	}
	return JA
}

// Value implements driver.Valuer: both phrases are stored, as JSON.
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
	return json.Unmarshal([]byte(stored), t)
}

// Render writes the phrase as escaped HTML, which makes a Text a page component.
func (t Text) Render(ctx context.Context, w io.Writer) error {
	_, err := io.WriteString(w, html.EscapeString(t.For(ctx)))
	return err
}
