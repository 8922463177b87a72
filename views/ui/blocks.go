package ui

import (
	"context"
	"io"

	"mypage/lang"
)

// Tone colours a badge or a notice. The words always say the same as the colour.
type Tone string

// The tones.
const (
	Plain Tone = ""
	Info  Tone = "info"
	Good  Tone = "good"
	Warn  Tone = "warn"
	Bad   Tone = "bad"
	// Legal is red in a red frame, as the law asks of the cooling-off notice.
	Legal Tone = "legal"
)

// Untitled is the title of a card or notice that has none.
var Untitled lang.Text

// Fact is a labelled value. One with no value is left out.
type Fact struct {
	Label lang.Text
	Value Node
	// Change is where it can be changed, if it can.
	Change string
}

// Is makes a fact.
func Is(label lang.Text, value ...Node) Fact {
	for _, node := range value {
		if text, isText := node.(lang.Text); node != nil && (!isText || !text.IsZero()) {
			return Fact{Label: label, Value: Nodes(value)}
		}
	}
	return Fact{}
}

// Render implements Node, within [Facts].
func (f Fact) Render(ctx context.Context, w io.Writer) error { return drawFact(f).Render(ctx, w) }

// ChangeAt adds a link for changing it.
func (f Fact) ChangeAt(href string) Fact {
	f.Change = href
	return f
}

// When keeps the fact only if the condition holds.
func (f Fact) When(condition bool) Fact {
	if !condition {
		return Fact{}
	}
	return f
}

// Stat is a figure with its label, and perhaps a note.
type Stat struct{ Label, Value, Note lang.Text }

// Message is one entry of a thread.
type Message struct {
	Heading lang.Text
	Body    Node
	// Ours marks what the retailer said.
	Ours bool
}

// Param is a hidden form value.
type Param struct{ Name, Value string }
