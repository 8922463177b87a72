package main

import (
	"bufio"
	"fmt"
	"strings"

	"golang.org/x/term"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/operation/rescue"
)

type staffCommand struct {
	Add   staffAdd   `cmd:"" help:"${staff_add_help}"`
	Reset staffReset `cmd:"" help:"${staff_reset_help}"`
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
		if err != nil {
			return err
		}
		h.printf("Added %s as %s. Sign in at /staff.", c.Email, c.Role)
		return nil
	})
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
		return app.Write(h, access.Operator(), func(op *usecase.Op) error { return rescue.Staff(op, c.Email, hash) })
	})
}

// newPassword reads a password, checks it against what is known of its owner, and returns its hash.
func (h *host) newPassword(about ...string) (string, error) {
	password, err := h.readPassword()
	if err != nil {
		return "", err
	}
	if err := auth.CheckPassword(password, about...); err != nil {
		return "", err
	}
	return auth.Hash(password), nil
}

// readPassword reads a line, without echo on a terminal.
func (h *host) readPassword() (string, error) {
	if terminal, ok := asTerminal(h.stdin); ok {
		h.notef("Password (%d characters or more):", auth.MinPasswordLength)
		typed, err := term.ReadPassword(int(terminal.Fd()))
		if err != nil {
			return "", err
		}
		return string(typed), nil
	}
	line, err := bufio.NewReader(h.stdin).ReadString('\n')
	if line == "" { // a last line with no end is a line all the same
		return "", fmt.Errorf("give the password on standard input\n%w", err)
	}
	return strings.TrimRight(line, "\r\n"), nil
}
