package e2e

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/mxschmitt/playwright-go"

	"mypage/internal/testapp/visit"
)

var chromium playwright.Browser

func TestMain(m *testing.M) {
	if err := runInChromium(m); err != nil {
		fmt.Fprintln(os.Stderr, "The browser did not start; scripts/test installs what it needs.", err)
		os.Exit(1)
	}
}

func runInChromium(m *testing.M) error {
	pages, err := os.MkdirTemp("", "mypage-pages")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(pages) }() // it is in the system's temporary folder
	if err := os.Setenv(visit.PagesVariable, pages); err != nil {
		return err
	}
	driver, err := startPlaywright()
	if err != nil {
		return err
	}
	defer func() { _ = driver.Stop() }()   // the tests have their result by then
	debian, _ := exec.LookPath("chromium") // either will do
	other, _ := exec.LookPath("chromium-browser")
	chromium, err = driver.Chromium.Launch(playwright.BrowserTypeLaunchOptions{
		ExecutablePath: new(cmp.Or(os.Getenv("MYPAGE_TEST_CHROMIUM"), debian, other)),
		Args: []string{
			"--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic",
			"--no-first-run", "--disable-gpu",
			// A new process for each page would take most of the time.
			"--disable-site-isolation-trials",
			"--disable-features=RenderDocument,ProactivelySwapBrowsingInstance,SpareRendererForSitePerProcess",
		},
	})
	if err != nil {
		return err
	}
	defer func() { _ = chromium.Close() }()
	m.Run() // the testing package exits with its result
	return nil
}

// startPlaywright uses the system's node and the playwright-core that npm installed, so that it downloads nothing.
func startPlaywright() (*playwright.Playwright, error) {
	node, err := exec.LookPath("node")
	if err != nil {
		return nil, err
	}
	cli, err := filepath.Abs("node_modules/playwright-core/cli.js")
	if err != nil {
		return nil, err
	}
	if err := os.Setenv("PLAYWRIGHT_NODEJS_PATH", node); err != nil {
		return nil, err
	}
	if err := os.Setenv("PLAYWRIGHT_CLI_PATH", cli); err != nil {
		return nil, err
	}
	return playwright.Run()
}
