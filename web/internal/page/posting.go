package page

import (
	"errors"
	"net/http"
	"time"

	"mypage/internal/app/fault"
	"mypage/lang"
	"mypage/store"
)

// AllowSlowTransfer lifts the server's usual time limits, for a large file.
func (c *Context) AllowSlowTransfer() {
	control := http.NewResponseController(c.Echo.Response())
	until := time.Now().Add(20 * time.Minute)
	// Where the server cannot do this, the usual limits stay.
	_ = control.SetReadDeadline(until)
	_ = control.SetWriteDeadline(until)
}

// readForm takes in a posted form, and refuses one that did not come from our own page.
func (c *Context) readForm(a Access) error {
	if a.Upload > 0 {
		c.AllowSlowTransfer()
	}
	err := parseForm(c.Request())
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge || store.IsFull(err) {
		return err
	}
	if err != nil {
		return fault.Invalid("", lang.T("送信が途中で切れたようです。前の画面に戻って、もう一度お送りください。"))
	}
	return c.checkCSRF()
}

func parseForm(request *http.Request) error {
	const keptInMemory = 1 << 20
	if err := request.ParseForm(); err != nil {
		return err
	}
	if err := request.ParseMultipartForm(keptInMemory); !errors.Is(err, http.ErrNotMultipart) {
		return err
	}
	return nil
}

func (c *Context) removeUploads() {
	if uploads := c.Request().MultipartForm; uploads != nil {
		_ = uploads.RemoveAll() // they are in the system's temporary folder
	}
}
