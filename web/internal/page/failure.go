package page

import (
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"

	"mypage/internal/app/fault"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store"
	"mypage/views/ui"
)

var statuses = map[fault.Kind]int{
	fault.KindInvalid:   http.StatusUnprocessableEntity,
	fault.KindNotFound:  http.StatusNotFound,
	fault.KindForbidden: http.StatusForbidden,
	fault.KindConflict:  http.StatusConflict,
	fault.KindThrottled: http.StatusTooManyRequests,
}

// Explain returns an error's status, and what the reader is told. An error of our own is logged.
func (c *Context) Explain(err error) (int, lang.Text) {
	if refusal := fault.As(err); refusal != nil {
		return statuses[refusal.Kind], refusal.Message
	}
	if limit, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return http.StatusRequestEntityTooLarge, lang.F(
			"送信された内容が大きすぎます（上限 %s KB）。前の画面に戻って、小さくしてお送りください。",
			display.Int(limit.Limit>>10))
	}
	c.LogFailure(err)
	if store.IsFull(err) {
		return http.StatusInsufficientStorage, lang.T(
			"サーバーの保存領域がいっぱいのため、保存できませんでした。しばらくしてから、もう一度お試しください。")
	}
	return http.StatusInternalServerError, lang.F(
		"申し訳ありません。当社の側で問題が起きました。しばらくしてから、もう一度お試しください（お問い合わせ番号 %s）。",
		c.requestID())
}

// LogFailure logs an error, if there is one, under the request's id. A reader who has left is no failure.
func (c *Context) LogFailure(err error) {
	if err != nil && c.Request().Context().Err() == nil {
		c.App.Log.Error("request failed", "id", c.requestID(), "route", c.Echo.Path(), "error", err)
	}
}

func (c *Context) requestID() string { return c.Echo.Response().Header().Get(echo.HeaderXRequestID) }

func (c *Context) fail(err error) error {
	status, message := c.Explain(err)
	if c.Echo.Response().Committed {
		// Half a file must not look like a whole one.
		panic(http.ErrAbortHandler)
	}
	title := lang.T("お手続きできませんでした")
	if status == http.StatusNotFound {
		title = lang.T("ページが見つかりません")
	}
	return c.RenderWith(status, ui.Failure(ui.FailureData{Title: title, Message: message, Home: c.Realm.Home()}))
}
