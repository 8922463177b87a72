package changes

import (
	"fmt"
	"strings"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/documents"
	"mypage/lang"
	"mypage/store/db"
)

// Revision is a new version of a published text, with what customers are told of it.
type Revision struct {
	documents.Edition
	// Summary says what changes. Formal marks a change of form alone.
	Summary string
	Formal  bool
}

// MustAnnounce reports whether a new version of a text changes the retailer's own terms or rate table.
func MustAnnounce(op *usecase.Op, kind documents.Kind) (bool, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return false, err
	}
	earlier, err := documents.Versions(op, kind)
	if err != nil {
		return false, err
	}
	return kind.Governs() != "" && len(earlier) > 0, nil
}

// Publish publishes a text. Changed terms or prices are announced to the contracts that they govern.
func Publish(op *usecase.Op, r Revision) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	announce, err := MustAnnounce(op, r.Kind)
	if err != nil {
		return err
	}
	if err := documents.Publish(op, r.Edition); err != nil {
		return err
	}
	if !announce {
		return nil
	}
	if r.Summary == "" {
		return fault.Invalid("summary", lang.T("お客さまに告知する、変更の内容を書いてください。"))
	}
	return Announce(op, db.Announcement{
		Title:       fmt.Sprintf("%sの変更（%s）", r.Kind.Label().JA, r.Version),
		Body:        r.Summary,
		Plans:       strings.Join(plansGovernedBy(op, r.Kind), " "),
		Formal:      r.Formal,
		EffectiveOn: r.EffectiveOn,
	})
}

func plansGovernedBy(op *usecase.Op, kind documents.Kind) []string {
	var ids []string
	for _, plan := range op.Catalog.Plans() {
		if plan.Terms == kind.Governs() {
			ids = append(ids, plan.ID)
		}
	}
	return ids
}
