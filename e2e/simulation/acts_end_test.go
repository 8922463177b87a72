package simulation

import (
	"fmt"

	"mypage/billing"
	"mypage/e2e/simulation/audit"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/procedure/decisions"
	"mypage/internal/procedure/letters"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/store/db"
)

func (w *world) impose(s step, c *contracts.Contract, ground billing.Ground, on billing.Date) error {
	return w.asStaff(s, testapp.ErrorOf(func(op *usecase.Op) ([]invoicing.Rebilled, error) {
		return changes.Terminate(op, c.ID, changes.Termination{Ground: ground, On: on, Reason: "約款による"})
	}))
}

var (
	giveNotice = onContract("give notice", noticeGiven, func(w *world, s step, c *contracts.Contract) (string, error) {
		return "gets a termination notice", w.asStaff(s, func(op *usecase.Op) error {
			_, err := changes.GiveTerminationNotice(op, c.ID)
			return err
		})
	})
	terminate = onContract("terminate", terminated, func(w *world, s step, c *contracts.Contract) (string, error) {
		if keepsRunning(s, c) {
			return "", errNothingToDo
		}
		return "is terminated for arrears", w.impose(s, c, billing.GroundArrears, s.on+billing.Date(1+s.luck%20))
	})
	imposeEnd = onContract("terminate for a breach", imposed, terminateForBreach)
	revokeEnd = &act{
		name: "revoke a termination",
		do: func(w *world, s step) error {
			r, err := w.requestOf(s, requests.Imposed, requests.Booked)
			if err != nil {
				return err
			}
			if _, err := w.decide(r, decisions.Revoke); err != nil {
				return err
			}
			w.took(revoked, "Staff revoke customer %d's termination.", s.who)
			return nil
		},
	}
	endLate = onContract("an end is reported late", endedLate, reportEndLate)

	postLetters = &act{
		name:   "post letters",
		forAll: true,
		do: func(w *world, s step) error {
			waiting, err := letters.Waiting(w.op())
			w.must(err)
			var ids []int64
			for _, l := range waiting {
				enclosed, err := l.Enclosures(w.op())
				w.must(err)
				ids = append(ids, l.ID)
				letter := audit.Letter{Customer: l.CustomerID, Text: l.BodyText.JA + db.JSON(enclosed)}
				w.seen.Letters = append(w.seen.Letters, letter)
			}
			if len(ids) > 0 {
				w.took(posted, "Staff post %d letter(s).", len(ids))
			}
			return w.asStaff(s, func(op *usecase.Op) error { return letters.Posted(op, ids) })
		},
	}
	receive = onContract("receive a document", received, confirmReceipt)
)

func terminateForBreach(w *world, s step, c *contracts.Contract) (string, error) {
	if keepsRunning(s, c) {
		return "", errNothingToDo
	}
	on := s.on + billing.Date(1+s.luck%40)
	if !c.EndOn.IsZero() {
		on = max(s.on+1, min(on, c.EndOn-1))
	}
	w.seen.Terminated = c.ID
	w.seen.TerminatedOn = audit.Day(on.String())
	return fmt.Sprint("is terminated for a breach, from ", on), w.impose(s, c, billing.GroundBreach, on)
}

func reportEndLate(w *world, s step, c *contracts.Contract) (string, error) {
	if keepsRunning(s, c) {
		return "", errNothingToDo
	}
	to := changes.NewDay{On: max(c.StartOn, s.on-billing.Date(s.luck%70)), Reason: "退去の連絡"}
	w.seen.Backdated = true
	record := func(op *usecase.Op) ([]invoicing.Rebilled, error) { return changes.RecordEnd(op, c.ID, to) }
	return fmt.Sprint("is found to have left on ", to.On), w.asStaff(s, testapp.ErrorOf(record))
}

func confirmReceipt(w *world, s step, c *contracts.Contract) (string, error) {
	if err := w.asCustomer(s, func(op *usecase.Op) error { return coolingoff.ConfirmReceipt(op, c.ID) }); err != nil {
		return "", err
	}
	w.facts.Received[c.ID] = w.facts.Today
	return "confirms receipt of a contract document", nil
}
