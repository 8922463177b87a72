package requests

import "mypage/lang"

// State is where a request stands.
type State string

// The states.
const (
	// Unverified waits for the applicant to confirm their email address.
	Unverified State = "unverified"
	Open       State = "open"
	// Waiting waits for the customer.
	Waiting State = "waiting"
	// Booked is agreed, and takes effect on a later day.
	Booked    State = "booked"
	Done      State = "done"
	Rejected  State = "rejected"
	Withdrawn State = "withdrawn"
	// Lapsed was overtaken by events, so that it could no longer do what was asked.
	Lapsed State = "lapsed"
)

var stateLabels = map[State]lang.Text{
	Unverified: lang.T("メール確認待ち"),
	Open:       lang.T("確認中"),
	Waiting:    lang.T("お客さまの対応待ち"),
	Booked:     lang.T("予約済み"),
	Done:       lang.T("完了"),
	Rejected:   lang.T("お受けできません"),
	Withdrawn:  lang.T("取り下げ"),
	Lapsed:     lang.T("失効"),
}

// Label names the state.
func (s State) Label() lang.Text { return stateLabels[s] }

// States lists the states in the order of a request's life.
func States() []State {
	return []State{Open, Waiting, Unverified, Booked, Done, Rejected, Withdrawn, Lapsed}
}
