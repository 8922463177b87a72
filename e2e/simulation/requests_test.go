package simulation

import (
	"slices"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/decisions"
	"mypage/store/db"
)

func (w *world) queue(kind requests.Kind) []db.Request {
	open, err := w.op().Q.RequestsOfKind(w.t.Context(), string(kind), string(requests.Open), 0)
	w.must(err)
	return open
}

func (w *world) requestOf(s step, kind requests.Kind, states ...requests.State) (db.Request, error) {
	all, err := w.op().Q.CustomerRequests(w.t.Context(), db.Ref(w.customers[s.who]))
	w.must(err)
	return choose(s, all, func(r db.Request) bool {
		return r.Kind == string(kind) && slices.Contains(states, requests.State(r.State))
	})
}

func (w *world) decide(r db.Request, decision decisions.Decision) (made []invoicing.Correction, err error) {
	err = w.app.Write(w.t.Context(), staffActor(w.clerk, 0), func(op *usecase.Op) (err error) {
		made, err = decisions.Decide(op, r.Reference, r.Version, decision, "確認しました")
		return err
	})
	return made, err
}
