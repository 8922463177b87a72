package consolejobs

import "mypage/lang"

// Status is how far a job of any kind has come.
type Status struct {
	Title   lang.Text
	State   string
	Percent int64
	// Refusal says why it failed, if it did.
	Refusal lang.Text
}

// IsRunning reports whether the job is still at work.
func (s Status) IsRunning() bool { return s.State == Running }

// Unfinished reports whether the job is still running or has failed, so that it has no result to show.
func (s Status) Unfinished() bool { return s.IsRunning() || s.State == Failed }

func (j Job[In, Out]) status() Status {
	return Status{
		Title:   j.TitleText,
		State:   j.State,
		Percent: j.Percent,
		Refusal: j.Refusal,
	}
}

func percentOf(done, total int64) int64 { return 100 * done / max(1, total) }
