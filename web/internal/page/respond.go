package page

import (
	"fmt"
	"io"
	"mime"
	"net/http"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"mypage/views/ui"
)

// Render sends a page.
func (c *Context) Render(page ui.Node) error { return c.RenderWith(http.StatusOK, page) }

// RenderWith sends a page with a status.
func (c *Context) RenderWith(status int, page ui.Node) error {
	c.dress()
	buffer := templ.GetBuffer()
	defer templ.ReleaseBuffer(buffer)
	if err := page.Render(c.Request().Context(), buffer); err != nil {
		return fmt.Errorf("draw the page: %w", err)
	}
	return c.Echo.HTMLBlob(status, buffer.Bytes())
}

// Redirect goes to another page.
func (c *Context) Redirect(to string) error {
	return c.Echo.Redirect(http.StatusSeeOther, c.Frame.Resolve(to))
}

// The types of download.
const (
	CSV = "text/csv; charset=utf-8"
	PDF = "application/pdf"
	ZIP = "application/zip"
)

// download holds the headers back until the first byte, so that an early failure still gets a page.
type download struct {
	c                 *Context
	name, contentType string
}

func (d download) Write(content []byte) (int, error) {
	response := d.c.Echo.Response()
	if !response.Committed {
		response.Header().Set(echo.HeaderContentType, d.contentType)
		disposition := mime.FormatMediaType("attachment", map[string]string{"filename": d.name})
		response.Header().Set(echo.HeaderContentDisposition, disposition)
	}
	return response.Write(content)
}

// Download sends a file as write produces it.
func (c *Context) Download(name, contentType string, write func(io.Writer) error) error {
	c.AllowSlowTransfer()
	return write(download{c: c, name: name, contentType: contentType})
}

// DownloadBytes sends a file.
func (c *Context) DownloadBytes(name, contentType string, content []byte) error {
	return c.Download(name, contentType, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}
