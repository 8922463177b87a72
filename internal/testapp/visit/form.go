package visit

import (
	"bytes"
	"fmt"
	"mime/multipart"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/PuerkitoBio/goquery"

	"mypage/internal/testapp"
)

// attachment is a file chosen on the present page.
type attachment struct {
	field, name string
	content     []byte
}

// Fill takes pairs of a field's name and its value, whatever the control.
// Of radio buttons or boxes it ticks the first whose value starts with the one given.
func (u *User) Fill(pairs ...string) *User {
	u.t.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		name, value := pair[0], pair[1]
		fields := u.usable(fmt.Sprintf("main [name=%q]:not([type=hidden])", name))
		switch {
		case fields.Is("[type=radio], [type=checkbox]"):
			chosen := u.usable(fmt.Sprintf("main [name=%q][value^=%q]", name, value)).First()
			fields.Filter("[type=radio]").RemoveAttr("checked")
			chosen.SetAttr("checked", "")
		case fields.Length() > 1:
			u.fail("%d fields are named %s", fields.Length(), name)
		case fields.Is("select"):
			chosen := u.usable(fmt.Sprintf("main [name=%q] option[value=%q]", name, value))
			fields.Find("option").RemoveAttr("selected")
			chosen.SetAttr("selected", "")
		case fields.Is("textarea"):
			fields.SetText(value)
		default:
			fields.SetAttr("value", value)
		}
	}
	return u
}

// Attach chooses a file in the page's file field.
func (u *User) Attach(name string, content []byte) *User {
	u.t.Helper()
	field := u.usable("main [type=file]").AttrOr("name", "")
	u.file = attachment{field: field, name: name, content: content}
	return u
}

// usable returns the matching controls that a person could reach, and fails if there is none.
func (u *User) usable(selector string) *goquery.Selection {
	u.t.Helper()
	reachable := func(_ int, field *goquery.Selection) bool { return isShown(field.Parent()) }
	found := u.page.Find(selector).Not("[disabled], [hidden]").FilterFunction(reachable)
	if found.Length() == 0 {
		u.fail("nothing usable matches %s", selector)
	}
	return found
}

// submission is the request that a browser sends when a button is pressed.
func (u *User) submission(button *goquery.Selection) *http.Request {
	u.t.Helper()
	form := button.Closest("form")
	if form.Length() == 0 || button.Is("[type=button], [disabled]") {
		u.fail("%q sends no form", shownText(button))
	}
	values := valuesOf(form)
	action := form.AttrOr("action", "")
	if name, named := button.Attr("name"); named {
		values.Add(name, button.AttrOr("value", ""))
	}
	if form.AttrOr("method", "get") == "get" {
		request := u.request(http.MethodGet, action, nil)
		request.URL.RawQuery = values.Encode()
		return request
	}
	body, contentType := []byte(values.Encode()), "application/x-www-form-urlencoded"
	if form.Is(`[enctype="multipart/form-data"]`) {
		body, contentType = u.multipart(values)
	}
	request := u.request(http.MethodPost, action, bytes.NewReader(body))
	request.Header.Set("Content-Type", contentType)
	request.Header.Set("Origin", u.address.Scheme+"://"+u.address.Host)
	return request
}

func valuesOf(form *goquery.Selection) url.Values {
	values := url.Values{}
	fields := form.Find("input[name], select[name], textarea[name]").Not("[disabled], [type=file]")
	for _, field := range fields.EachIter() {
		name := field.AttrOr("name", "")
		switch {
		case field.Is("select"):
			chosen := field.Find("option[selected]")
			if chosen.Length() == 0 {
				chosen = field.Find("option:not([disabled])")
			}
			values.Add(name, chosen.AttrOr("value", ""))
		case field.Is("textarea"):
			values.Add(name, strings.ReplaceAll(field.Text(), "\n", "\r\n"))
		case !field.Is("[type=radio], [type=checkbox]") || field.Is("[checked]"):
			values.Add(name, field.AttrOr("value", ""))
		}
	}
	return values
}

func (u *User) multipart(values url.Values) (body []byte, contentType string) {
	u.t.Helper()
	var encoded bytes.Buffer
	parts := multipart.NewWriter(&encoded)
	for name, all := range values {
		for _, value := range all {
			testapp.Must(u.t, parts.WriteField(name, value))
		}
	}
	if u.file.field != "" {
		part, err := parts.CreateFormFile(u.file.field, u.file.name)
		testapp.Must(u.t, err)
		_, err = part.Write(u.file.content)
		testapp.Must(u.t, err)
	}
	testapp.Must(u.t, parts.Close())
	return encoded.Bytes(), parts.FormDataContentType()
}
