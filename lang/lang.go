// Package lang holds the portal's wording. A phrase is written in Japanese where it
// is used, with [T] or [F], and its translations are in catalogs/*.po.
package lang

import (
	"context"
	"slices"
)

// Lang is a language of the portal, by its tag.
type Lang string

// The languages that every phrase has. Japanese is the default, and English stands
// in wherever another language has no translation.
const (
	JA Lang = "ja"
	EN Lang = "en"
)

// All lists Japanese, English and then each language that has a catalog.
func All() []Lang { return append([]Lang{JA, EN}, installed.others...) }

// Choose returns the language of a tag, or Japanese if the portal has no such language.
func Choose(tag string) Lang {
	if l := Lang(tag); l == EN || slices.Contains(installed.others, l) {
		return l
	}
	return JA
}

// OwnName is what the language's speakers call it.
func (l Lang) OwnName() string { return T("the language's own name|日本語").In(l) }

type contextKey struct{}

// With records the reader's language.
func With(ctx context.Context, l Lang) context.Context {
	return context.WithValue(ctx, contextKey{}, Choose(string(l)))
}

// Of returns the reader's language.
func Of(ctx context.Context) Lang {
	if l, ok := ctx.Value(contextKey{}).(Lang); ok {
		return l
	}
	return JA
}
