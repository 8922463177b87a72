// Package ui is the kit that every page is built from.
package ui

import (
	"context"
	"fmt"
	"io"
	"net/url"
	"strings"

	"github.com/a-h/templ"

	"mypage/billing"
	"mypage/internal/app/settings"
	"mypage/lang"
)

// Node is a piece of a page. A [lang.Text] is one, and a nil Node draws nothing.
type Node = templ.Component

// Nodes is several pieces in a row.
type Nodes []Node

// Render implements Node.
func (nodes Nodes) Render(ctx context.Context, w io.Writer) error {
	for _, node := range nodes {
		if node == nil {
			continue
		}
		if err := node.Render(ctx, w); err != nil {
			return err
		}
	}
	return nil
}

// If returns the node, or nothing.
func If(condition bool, nodes ...Node) Node {
	if !condition {
		return nil
	}
	return Nodes(nodes)
}

// Link is an address with its words. An address that starts with "~" is one of
// the customer's own pages, which staff reach under a prefix.
type Link struct {
	Href    string
	Label   lang.Text
	Note    lang.Text
	Current bool
}

// To makes a link.
func To(href string, label lang.Text) Link { return Link{Href: href, Label: label} }

// With adds a line of explanation.
func (l Link) With(note lang.Text) Link {
	l.Note = note
	return l
}

// When keeps the link in a menu only if the condition holds.
func (l Link) When(condition bool) Link {
	if !condition {
		return Link{}
	}
	return l
}

// Page is a page without its frame.
type Page struct {
	Title, Lead lang.Text
	Back        Link
	// Top stands above the title, and Tools beside it.
	Top, Tools Node
	Narrow     bool
	// Failed marks a form that came back with errors.
	Failed bool
}

// NavItem is an entry of the main navigation.
type NavItem struct {
	Link
	Icon  string
	Count int64
}

// Frame is what surrounds every page of one request.
type Frame struct {
	Settings *settings.Settings
	Demo     bool
	// DemoDate is set where the demo's clock can be moved.
	DemoDate billing.Date
	Staff    bool
	Home     string
	Nav      []NavItem
	// Who is signed in, and SignOut is where they post to leave.
	Who     lang.Text
	SignOut string
	// Acting leads back from a customer's pages, for staff who have opened them.
	Acting Link
	// Prefix replaces "~" in addresses.
	Prefix string
	// Here is the page's own address.
	Here  string
	CSRF  string
	Flash lang.Text
}

type frameKey struct{}

// WithFrame makes the frame known to every component.
func WithFrame(ctx context.Context, frame *Frame) context.Context {
	return context.WithValue(ctx, frameKey{}, frame)
}

func frameOf(ctx context.Context) *Frame {
	frame, _ := ctx.Value(frameKey{}).(*Frame)
	return frame
}

// Resolve turns a link's address into a real one.
func (f *Frame) Resolve(href string) string {
	if own, ok := strings.CutPrefix(href, "~"); ok {
		return f.Prefix + own
	}
	return href
}

// ActingPath is the address at which staff reach one of a customer's own pages.
func ActingPath(customerID int64, path string) string {
	return fmt.Sprint("/staff/as/", customerID, path)
}

func href(ctx context.Context, address string) templ.SafeURL {
	return templ.URL(frameOf(ctx).Resolve(address))
}

func (f *Frame) languageLink(to lang.Lang) string {
	return "/language/" + string(to) + "?next=" + url.QueryEscape(f.Here)
}

// clockAction is where to post to move the demo's clock, and come back here.
func (f *Frame) clockAction(step string) string {
	return "/demo/clock/" + step + "?next=" + url.QueryEscape(f.Here)
}

var icons = map[string]string{
	"home":     "M4 11l8-7 8 7M6 10v10h4v-6h4v6h4V10",
	"bill":     "M6 3h12v18l-3-2-3 2-3-2-3 2zM9 8h6M9 12h6",
	"usage":    "M4 20h16M7 16v-5M12 16V5M17 16V9",
	"contract": "M6 3h8l4 4v14H6zM14 3v4h4M9 12h6M9 16h6",
	"inbox":    "M4 6h16v12H4zM4 7l8 6 8-6",
	"account":  "M12 4a4 4 0 100 8 4 4 0 000-8zM5 20c1-4 4-5 7-5s6 1 7 5",
}
