package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"

	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/demo"
	"mypage/store"
)

// demoFolder is a demo's data folder. Its accounts file is written last, and so marks a finished demo.
type demoFolder struct{ dir string }

func (f demoFolder) settingsFile() string { return filepath.Join(f.dir, "mypage.toml") }

func (f demoFolder) accountsFile() string { return filepath.Join(f.dir, "demo-accounts.json") }

func (f demoFolder) notEmpty() error {
	return fmt.Errorf("%s is not empty, and holds no finished demo; name an empty folder", f.dir)
}

// settings takes none from the environment, so that the demo can reach no real mail server or database.
func (f demoFolder) settings() (settings.Settings, error) {
	noEnvironment := func(string) string { return "" }
	loaded, err := settings.Load(store.Location{Dir: f.dir}, "", noEnvironment)
	if err != nil {
		return settings.Settings{}, err
	}
	loaded.Mail.Host = ""
	return loaded, nil
}

// prepare gives an empty folder its settings, and refuses one that holds anything but a finished demo.
func (f demoFolder) prepare(h *host) (fresh bool, err error) {
	if f.wasRestored() {
		if err := f.adoptRestored(h); err != nil {
			return false, err
		}
	}
	if err := os.MkdirAll(f.dir, 0o700); err != nil {
		return false, err
	}
	entries, err := os.ReadDir(f.dir)
	fresh = err == nil && len(entries) == 0
	switch {
	case fresh:
		return true, f.writeSettings()
	case !exists(f.accountsFile()):
		return false, f.notEmpty()
	}
	return false, err
}

func (f demoFolder) wasRestored() bool {
	hasDatabase := exists(store.Location{Dir: f.dir}.DatabaseFile())
	return hasDatabase && !exists(f.settingsFile()) && !exists(f.accountsFile())
}

// adoptRestored gives a demo that was restored from a backup the files that a backup leaves out.
func (f demoFolder) adoptRestored(h *host) error {
	loaded, err := f.settings()
	if err != nil {
		return err
	}
	return withApp(h, loaded, slog.LevelWarn, func(app *usecase.App) error {
		if !app.Demo {
			return f.notEmpty()
		}
		// Its passwords are not known, but each persona is still one click away.
		if err := os.WriteFile(f.accountsFile(), []byte("[]\n"), 0o600); err != nil {
			return err
		}
		return f.writeSettings()
	})
}

func (f demoFolder) writeSettings() error {
	return os.WriteFile(f.settingsFile(), []byte(demo.SettingsFile), 0o600)
}

type demoAccount struct {
	Role     string `json:"role"`
	Email    string `json:"email"`
	Password string `json:"password"`
}

func (f demoFolder) writeAccounts(password string) error {
	var accounts []demoAccount
	for _, p := range demo.Personas() {
		role := cmp.Or(string(p.Role), "customer")
		accounts = append(accounts, demoAccount{Role: role, Email: p.Email(), Password: password})
	}
	encoded, err := json.MarshalIndent(accounts, "", "  ")
	if err != nil {
		return fmt.Errorf("encode the sign-ins: %w", err)
	}
	return os.WriteFile(f.accountsFile(), encoded, 0o600)
}
