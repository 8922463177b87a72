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
//
//access:open the link's signature is the proof
func Follow(op *usecase.Op, reference, signature string) (*Request, Key, error) {
	key, signed := keyOf(op.App, reference, signature)
	if !signed {
		return nil, "", fault.NotFound()
	}
	r, err := byReference(op, reference)
	if err != nil {
		return nil, "", err
	}
	if op.Now.Sub(r.UpdatedAt.Time()) >= followFor {
		return nil, "", fault.NotFound()
	}
	return r, key, nil
}

func keyOf(app *usecase.App, reference, signature string) (Key, bool) {
	for _, key := range []Key{Receipt, Mailed} {
		if app.Secrets.Verify(signature, "follow", string(key), reference) {
			return key, true
		}
	}
	return "", false
}
