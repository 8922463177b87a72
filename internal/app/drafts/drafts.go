// Package drafts keeps what has been entered in a form, and which forms have been sent.
// Both are sealed, and go by a signed name that only the browser's own requests can make.
package drafts

import (
	"encoding/json"
	"fmt"
	"net/url"
	"time"

	"mypage/internal/app/usecase"
	"mypage/store/db"
)

const keepFor = 24 * time.Hour

// Answers holds what was posted, by the step's name.
type Answers map[string]url.Values

// String returns the answers as they are stored.
func (a Answers) String() string { return db.JSON(a) }

// Load returns a draft, which is empty if there is none or it has run out.
func Load(op *usecase.Op, name string) (Answers, error) {
	answers := Answers{}
	sealed, found, err := db.Optional(op.Q.Draft(op, name, op.Instant()))
	if err != nil {
		return nil, fmt.Errorf("load the draft: %w", err)
	}
	if !found {
		return answers, nil
	}
	text, err := op.App.Secrets.Open(name, sealed)
	if err != nil {
		return nil, fmt.Errorf("open the draft: %w", err)
	}
	if err := json.Unmarshal([]byte(text), &answers); err != nil {
		return nil, fmt.Errorf("read the draft: %w", err)
	}
	return answers, nil
}

// Exists reports whether a draft is still there to be sent.
func Exists(op *usecase.Op, name string) (bool, error) {
	_, found, err := db.Optional(op.Q.Draft(op, name, op.Instant()))
	if err != nil {
		return false, fmt.Errorf("look for the draft: %w", err)
	}
	return found, nil
}

// Save keeps a draft for a day from now.
func Save(op *usecase.Op, name string, answers Answers) error {
	sealed := op.App.Secrets.Seal(name, answers.String())
	if err := op.Q.SaveDraft(op, name, sealed, db.At(op.Now.Add(keepFor))); err != nil {
		return fmt.Errorf("save the draft: %w", err)
	}
	return nil
}

// Drop forgets a draft.
func Drop(op *usecase.Op, name string) error {
	if err := op.Q.DropDraft(op, name); err != nil {
		return fmt.Errorf("drop the draft: %w", err)
	}
	return nil
}
