package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"strings"

	"golang.org/x/term"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/text/jptext"
	"mypage/store/db"
)

type staffCommand struct {
	Add   staffAdd   `cmd:"" help:"Make a staff account, such as the first admin. The password is read from standard input."`
	Reset staffReset `cmd:"" help:"Let a locked-out staff member in: set a password from standard input, and clear their second factors."`
}

type staffAdd struct {
	dataFlags
	Email string      `required:"" help:"The address to sign in with."`
	Name  string      `required:"" help:"The name that customers and the audit log see."`
	Role  access.Role `default:"admin" enum:"support,billing,admin" help:"One of: ${enum}."`
}

func (c *staffAdd) Run(h *host) error {
	hash, err := h.newPassword(c.Email, c.Name)
	if err != nil {
		return err
	}
	return c.with(h, func(app *usecase.App) error {
		err := app.Write(h, access.Operator(), func(op *usecase.Op) error {
			_, err := auth.AddStaff(op, c.Email, c.Name, c.Role, hash)
			return err
		})
		if err == nil {
			h.printf("Added %s as %s. Sign in at /staff.", c.Email, c.Role)
		}
		return err
	})
}

// newPassword reads a password, without echo on a terminal, and returns its hash.
func (h *host) newPassword(about ...string) (string, error) {
	var password string
	if file, ok := h.stdin.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		h.notef("Password (%d characters or more):", auth.MinPasswordLength)
		typed, err := term.ReadPassword(int(file.Fd()))
		if err != nil {
			return "", err
		}
		password = string(typed)
	} else if line, err := bufio.NewReader(h.stdin).ReadString('\n'); line != "" {
		password = strings.TrimRight(line, "\r\n")
	} else {
		return "", errors.Join(errors.New("give the password on standard input"), err)
	}
	return auth.Hash(password), auth.CheckPassword(password, about...)
}

type staffReset struct {
	dataFlags
	Email string `required:"" help:"The address that they sign in with."`
}

func (c *staffReset) Run(h *host) error {
	hash, err := h.newPassword(c.Email)
	if err != nil {
		return err
	}
	return c.with(h, func(app *usecase.App) error {
		return app.Write(h, access.Operator(), func(op *usecase.Op) error {
			user, err := op.Q.UserByEmail(op, string(auth.Staff), jptext.Email(c.Email))
			if db.IsMissing(err) {
				return fmt.Errorf("no staff member has the address %s", c.Email)
			}
			return errors.Join(err, auth.SetPassword(op, user, hash, 0), auth.ClearFactors(op, user, "command line"))
		})
	})
}
