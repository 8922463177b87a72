package simulation

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"strings"

	"mypage/billing"
	"mypage/e2e/simulation/audit"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/web"
)

// portal is the real handler, with a member of staff signed in.
type portal struct {
	world   *world
	handler http.Handler
	session string
	// signedIn is the day of the session, which does not outlast it.
	signedIn billing.Date
}

func newPortal(w *world) portal { return portal{world: w, handler: web.New(w.app, web.Options{})} }

func (p *portal) signIn() {
	w := p.world
	w.must(w.app.Write(w.t.Context(), access.Operator(), func(op *usecase.Op) error {
		ticket, err := auth.StartSession(op, w.clerk, auth.Client{})
		if err != nil {
			return err
		}
		p.session = ticket.Session
		p.signedIn = op.Today
		return nil
	}))
}

func (p *portal) Get(path string) string {
	w := p.world
	if p.signedIn != w.app.Today() {
		p.signIn()
	}
	request := httptest.NewRequestWithContext(w.t.Context(), http.MethodGet, path, nil)
	request.AddCookie(&http.Cookie{Name: "mypage_staff_session", Value: p.session})
	answer := httptest.NewRecorder()
	p.handler.ServeHTTP(answer, request)
	if answer.Code >= http.StatusInternalServerError {
		failure := audit.Finding{Rule: "a page fails", Detail: fmt.Sprint(path, ": ", answer.Code)}
		w.failures = append(w.failures, failure)
	}
	if answer.Code != http.StatusOK {
		return ""
	}
	return answer.Body.String()
}

func (p *portal) PDF(path string) string {
	file := p.Get(path)
	if file == "" {
		return ""
	}
	command := exec.CommandContext(p.world.t.Context(), "pdftotext", "-layout", "-", "-")
	command.Stdin = strings.NewReader(file)
	text, err := command.Output()
	p.world.must(err)
	return string(text)
}
