package payments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/http/httptrace"
	"sync/atomic"

	"github.com/stripe/stripe-go/v85"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/lang"
)

// watchSending tells a call that may have reached the processor from one that never got a connection.
func watchSending(ctx context.Context) (watched context.Context, wasSent func() bool) {
	var connected atomic.Bool
	trace := &httptrace.ClientTrace{GotConn: func(httptrace.GotConnInfo) { connected.Store(true) }}
	return httptrace.WithClientTrace(ctx, trace), connected.Load
}

// isRejection reports whether the processor has said that it did nothing. A clash over the key says the opposite:
// that another request with it has arrived.
func isRejection(err error) bool {
	refusal, refused := errors.AsType[*stripe.Error](err)
	if !refused || refusal.Type == stripe.ErrorTypeIdempotency || refusal.HTTPStatusCode == http.StatusConflict {
		return false
	}
	return refusal.HTTPStatusCode >= 400 && refusal.HTTPStatusCode < 500
}

func isTimeout(err error) bool {
	failure, ok := errors.AsType[net.Error](err)
	return ok && failure.Timeout()
}

// logFailure leaves out the processor's message, which can quote the key or name the customer.
func logFailure(app *usecase.App, err error) {
	refusal, refused := errors.AsType[*stripe.Error](err)
	if !refused {
		app.Log.Warn("card processor failed", "error", fmt.Sprintf("%T", err), "timeout", isTimeout(err))
		return
	}
	app.Log.Warn("card processor refused",
		"type", refusal.Type,
		"code", refusal.Code,
		"decline_code", refusal.DeclineCode,
		"status", refusal.HTTPStatusCode,
		"request_id", refusal.RequestID,
	)
}

// outage is what a user is told of the processor's failure, with the cause kept for staff.
type outage struct{ cause error }

var errProcessorDown = fault.Conflict(lang.T("カード会社に接続できませんでした。しばらくしてから、もう一度お試しください。"))

func (outage) Error() string { return errProcessorDown.Error() }

func (outage) Unwrap() error { return errProcessorDown }

// processorDown logs a failure, and returns what the user is told.
func processorDown(app *usecase.App, err error) error {
	logFailure(app, err)
	return outage{cause: err}
}

const alertSubject = "card processor"

// AlertStaff gives them one task for all the failures that are ours to mend, such as a wrong key. It returns
// the error that it is given, and must not be called inside a transaction.
//
//access:open it only tells staff that the processor has failed
func AlertStaff(ctx context.Context, app *usecase.App, failure error) error {
	down, isOutage := errors.AsType[outage](failure)
	if !isOutage || ctx.Err() != nil {
		return failure
	}
	err := app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
		return requests.AddTask(op, requests.New{
			Subject: alertSubject,
			Next: lang.F(
				"カード会社への接続に失敗しています（%s）。card.secret_key と、カード会社の状況を確かめてください。請求は自動でやり直し、お客さまの遅れにはしません。",
				describeFailure(down.cause),
			),
		})
	})
	return cmp.Or(err, failure)
}

func describeFailure(err error) lang.Text {
	refusal, refused := errors.AsType[*stripe.Error](err)
	if !refused {
		return lang.T("応答なし")
	}
	code := cmp.Or(string(refusal.Code), string(refusal.Type))
	status := fmt.Sprint("HTTP ", refusal.HTTPStatusCode)
	return lang.List(lang.Same(status), lang.Same(code), lang.Same(refusal.RequestID))
}

func withdrawAlert(op *usecase.Op) error {
	return requests.CloseTask(op, alertSubject, lang.T("カード会社に、接続できるようになりました。"))
}
