// Package fault defines the few kinds of error that a user is meant to read.
// Any other error is ours: it is logged, and the user sees only an apology.
package fault

import (
	"database/sql"
	"errors"

	"mypage/lang"
)

// Kind classifies a fault.
type Kind int

// The kinds of fault.
const (
	KindInvalid Kind = iota + 1
	KindNotFound
	KindForbidden
	KindConflict
	KindThrottled
)

// Error is a refusal with its reason.
type Error struct {
	Kind Kind
	// Field names the form field at fault, if one is.
	Field   string
	Message lang.Text
}

func (e *Error) Error() string { return e.Message.EN }

// Invalid refuses input. The field may be empty.
func Invalid(field string, message lang.Text) error {
	return &Error{Kind: KindInvalid, Field: field, Message: message}
}

// Conflict refuses something that the present state does not allow.
func Conflict(message lang.Text) error { return &Error{Kind: KindConflict, Message: message} }

// NotFound is the same for what does not exist and for what is someone else's.
func NotFound() error {
	return &Error{Kind: KindNotFound, Message: lang.T("お探しのページや情報は見つかりませんでした。")}
}

// Forbidden refuses an actor who lacks the right.
func Forbidden() error {
	return &Error{Kind: KindForbidden, Message: lang.T("この操作を行う権限がありません。")}
}

// Throttled refuses one attempt too many.
func Throttled() error {
	return &Error{
		Kind:    KindThrottled,
		Message: lang.T("短い時間に操作が続いたため、一時的に受付を止めています。15分ほどおいてからお試しください。"),
	}
}

// As returns the refusal in an error, or nil. A row that is missing is NotFound.
// Of joined errors the first speaks, unless any of them is a failure of ours: that must never pass for a refusal.
func As(err error) *Error {
	switch e := err.(type) { //nolint:errorlint // errors.As would stop at the first refusal
	case *Error:
		return e
	case interface{ Unwrap() []error }:
		return firstOfRefusals(e.Unwrap())
	case interface{ Unwrap() error }:
		return As(e.Unwrap())
	}
	if errors.Is(err, sql.ErrNoRows) {
		return As(NotFound())
	}
	return nil
}

func firstOfRefusals(joined []error) *Error {
	var first *Error
	for _, err := range joined {
		refusal := As(err)
		if refusal == nil {
			return nil
		}
		if first == nil {
			first = refusal
		}
	}
	return first
}

// Is reports whether the error is a fault of this kind.
func Is(err error, kind Kind) bool {
	found := As(err)
	return found != nil && found.Kind == kind
}
