package requests

import (
	"time"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
)

// Key is how someone without a sign-in reaches a request.
type Key string

// The keys.
const (
	// Receipt is given to the browser that sent the form.
	Receipt Key = "receipt"
	// Mailed is only ever sent to the request's email address, and so proves it.
	Mailed Key = "mailed"
)

// followFor is how long a link works after the request last changed.
const followFor = 60 * 24 * time.Hour

// FollowPath returns the request's page for someone who is not signed in.
func (r *Request) FollowPath(app *usecase.App, key Key) string {
	return "/follow/" + r.Reference + "/" + app.Secrets.Sign("follow", string(key), r.Reference)
}

// Follow returns the request that a link leads to, and which key the link holds.
func Follow(op *usecase.Op, reference, signature string) (*Request, Key, error) {
	for _, key := range []Key{Receipt, Mailed} {
		if !op.App.Secrets.Verify(signature, "follow", string(key), reference) {
			continue
		}
		r, err := loaded(op)(op.Q.RequestByReference(op, reference))
		if err != nil || op.Now.Sub(r.UpdatedAt.Time()) < followFor {
			return r, key, err
		}
	}
	return nil, "", fault.NotFound()
}
