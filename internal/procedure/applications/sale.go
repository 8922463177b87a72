package applications

import (
	"fmt"
	"strings"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/text/display"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

// A sale at the door or by telephone has its document on paper, and can be cooled off even before it is accepted.

// CanAgreeToMail reports whether a request is a sale that waits, whose document could still go electronically.
func CanAgreeToMail(op *usecase.Op, r *requests.Request) (bool, error) {
	waits := isApplication(r) && r.Is(requests.Open, requests.Waiting)
	if !waits || op.Actor.Kind == access.Staff {
		return false, nil
	}
	f, op, err := FormOf(op, r)
	if err != nil {
		return false, err
	}
	goesOnPaper := f.CoolingOff(op).Applies() && !f.SaleByMail
	if !goesOnPaper || !f.Electronic {
		return false, nil
	}
	return hasEmail(op, r)
}

// AgreeToMail is the applicant's own, separate agreement to have a sale's document electronically.
// Staff cannot give it.
func AgreeToMail(op *usecase.Op, r *requests.Request) error {
	if err := r.MayAct(op); err != nil {
		return err
	}
	possible, err := CanAgreeToMail(op, r)
	if err != nil {
		return err
	}
	if !possible {
		return fault.Conflict(lang.T("電子交付への同意は、承諾の前に、お申込みのご本人だけができます。"))
	}
	f, op, err := FormOf(op, r)
	if err != nil {
		return err
	}
	f.SaleByMail = true
	r.SetData(f)
	r.AddFacts(requests.Is(lang.T("契約書面の電子交付への、別途の同意"), display.Stamp(op.Now)))
	return r.Say(op, lang.T(
		"契約書面は、メールとマイページでお届けします。クーリング・オフの8日間は、受け取りをご確認いただいた日から数えます。",
	))
}

// noticeAgainst returns the reference of an unmatched notice of cooling off that may be this applicant's, or "".
func noticeAgainst(op *usecase.Op, application *requests.Request) (string, error) {
	unmatched, err := op.Q.UnmatchedCoolingOff(op)
	if err != nil {
		return "", fmt.Errorf("load the unmatched notices of cooling off: %w", err)
	}
	for _, notice := range unmatched {
		if sameSender(notice, application.Request) {
			return notice.Reference, nil
		}
	}
	return "", nil
}

func sameSender(a, b db.Request) bool {
	sameEmail := a.Email != "" && a.Email == b.Email
	return sameEmail || jptext.SearchKey(a.Name) == jptext.SearchKey(b.Name)
}

// WaitingFrom lists the undecided applications that may be from a notice's sender, or that have a name in them.
func WaitingFrom(op *usecase.Op, notice *requests.Request, name string) ([]db.Request, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	var found []db.Request
	var after int64
	for {
		waiting, err := waitingAfter(op, after)
		if err != nil {
			return nil, err
		}
		if len(waiting) == 0 {
			return found, nil
		}
		for _, row := range waiting {
			hasName := strings.Contains(jptext.SearchKey(row.Name), jptext.SearchKey(name))
			if hasName || sameSender(notice.Request, row) {
				found = append(found, row)
			}
		}
		after = waiting[len(waiting)-1].ID
	}
}

// CoolOff withdraws an application on a notice of cooling off that came before any contract.
// Nothing can be billed for it.
func CoolOff(op *usecase.Op, notice *requests.Request, reference string) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	r, err := requests.ForStaff(op, reference)
	if err != nil {
		return err
	}
	if requests.Kind(notice.Kind) != requests.CoolingOff || notice.ContractID != 0 {
		return fault.NotFound()
	}
	if err := notice.MustBeUndecided(op); err != nil {
		return err
	}
	f, op, err := undecided(op, r)
	if err != nil {
		return err
	}
	f.CooledOff = true
	r.SetData(f)
	said := lang.T("クーリング・オフにより、お申込みを撤回しました。費用は、かかりません。")
	if err := notice.Move(op, requests.Done, said); err != nil {
		return err
	}
	if requests.IsMove(r.Request) {
		said = lang.Sentences(said, lang.T(
			"お引越し前の場所の終了は、予約されたままです。住み続けるときは、このページから取り下げてください。",
		))
	}
	return r.Move(op, requests.Withdrawn, said)
}
