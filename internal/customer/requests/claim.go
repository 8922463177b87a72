package requests

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// Claim refuses a decision on a request that has changed since the staff member read it.
func (r *Request) Claim(op *usecase.Op, version int64) error {
	if err := op.Actor.Require(Kind(r.Kind).Role()); err != nil {
		return err
	}
	if r.Version != version {
		return r.alreadyDecided(op)
	}
	return nil
}

// MustBeUndecided refuses a request that is already decided.
func (r *Request) MustBeUndecided(op *usecase.Op) error {
	if !r.Undecided() {
		return r.alreadyDecided(op)
	}
	return nil
}

func (r *Request) alreadyDecided(op *usecase.Op) error {
	events, err := r.Thread(op)
	if err != nil {
		return err
	}
	return fault.Conflict(lang.F(
		"このお手続きは%s更新しています（現在：%s）。今回の操作は行っていません。最新の内容をご確認ください。",
		whoCameFirst(events),
		State(r.State).Label(),
	))
}

// whoCameFirst names whoever acted last on a thread, if they were staff.
func whoCameFirst(events []db.RequestEvent) lang.Text {
	if len(events) == 0 || events[len(events)-1].ActorName == "" {
		return lang.T("先に")
	}
	return lang.F("%s さんが先に", events[len(events)-1].ActorName)
}

// Assign gives the request to a staff member, or to nobody.
func (r *Request) Assign(op *usecase.Op, userID int64) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	note := lang.T("担当を外しました。")
	if userID != 0 {
		assignee, err := staffAtWork(op, userID)
		if err != nil {
			return err
		}
		note = lang.F("担当を %s にしました。", assignee.Name)
	}
	r.AssigneeID = db.Ref(userID)
	if err := r.Save(op); err != nil {
		return err
	}
	return r.Note(op, note)
}

func staffAtWork(op *usecase.Op, userID int64) (db.User, error) {
	staff, err := op.Q.StaffUsers(op)
	if err != nil {
		return db.User{}, fmt.Errorf("load the staff: %w", err)
	}
	for _, user := range staff {
		if user.ID == userID && user.DisabledAt == 0 {
			return user, nil
		}
	}
	return db.User{}, fault.NotFound()
}
