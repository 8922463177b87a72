// Command mypage is the customer portal, staff console and billing engine of an electricity retailer.
package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"github.com/alecthomas/kong"
)

// commands is the command line. Each command is in the file of its name.
type commands struct {
	Version kong.VersionFlag `help:"Print the version."`

	Demo  demoCommand  `cmd:"" group:"Run" help:"${demo_help}"`
	Serve serveCommand `cmd:"" group:"Run" help:"Serve the portal and the staff console, and do the scheduled work."`
	Staff staffCommand `cmd:"" group:"Run" help:"Manage staff accounts."`

	Quote      quoteCommand      `cmd:"" group:"Calculate" help:"Price cases, with no database."`
	Adjustment adjustmentCommand `cmd:"" group:"Calculate" help:"${adjustment_help}"`
	Plans      plansCommand      `cmd:"" group:"Calculate" help:"List, export or check plans."`

	Import importCommand `cmd:"" group:"Bill" help:"Take in files. Each goes in whole or not at all."`
	Bill   billCommand   `cmd:"" group:"Bill" help:"Issue a month's bills. Exits with 3 if any are held."`
	Export exportCommand `cmd:"" group:"Bill" help:"Write stored data as CSV."`
	Debit  debitCommand  `cmd:"" group:"Bill" help:"Exchange direct debit files with the bank."`
	Refund refundCommand `cmd:"" group:"Bill" help:"Send refunds through the bank."`
	Close  closeCommand  `cmd:"" group:"Bill" help:"Close a month, so that its report never changes."`

	Check   checkCommand   `cmd:"" group:"Keep" help:"${check_help}"`
	Backup  backupCommand  `cmd:"" group:"Keep" help:"Write a backup. It is safe while serving."`
	Restore restoreCommand `cmd:"" group:"Keep" help:"Fill an empty data folder from a backup."`
	Copy    copyCommand    `cmd:"" group:"Keep" help:"Copy the database to PostgreSQL, and verify the copy."`
}

// The exit codes.
const (
	exitFailed = 1
	exitUsage  = 2
	// exitHeld says that the command did its work, and left some for staff.
	exitHeld = 3
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // so that a second signal ends the process at once
	h := &host{
		Context: ctx,
		stdin:   os.Stdin,
		stdout:  os.Stdout,
		stderr:  os.Stderr,
		getenv:  os.Getenv,
		clock:   time.Now,
	}
	code := run(h, os.Args[1:])
	stop()
	os.Exit(code)
}

func run(h *host, args []string) (exitCode int) {
	if len(args) == 0 {
		args = []string{"--help"}
	}
	answered := false // by --help or --version
	parser := kong.Must(&commands{},
		kong.Name("mypage"),
		kong.Description("The customer portal, staff console and billing engine of an electricity retailer."),
		kong.Writers(h.stdout, h.stderr),
		kong.Exit(func(int) { answered = true }),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.Vars{"version": version(), "kinds": importKinds()},
		longHelp,
	)
	chosen, err := parser.Parse(args)
	if answered {
		return 0
	}
	if err != nil {
		h.notef("mypage: %v\nAdd --help to see how the command is used.", err)
		return exitUsage
	}
	if err := chosen.Run(h); err != nil {
		h.notef("%v", err)
		return exitCodeOf(err)
	}
	return 0
}

func exitCodeOf(err error) int {
	if errors.Is(err, errHeld) || errors.Is(err, errWronged) {
		return exitHeld
	}
	return exitFailed
}

func version() string {
	build, ok := debug.ReadBuildInfo()
	if !ok {
		return "mypage"
	}
	words := []string{"mypage", build.Main.Version}
	for _, setting := range build.Settings {
		if setting.Key == "vcs.revision" || setting.Key == "vcs.time" {
			words = append(words, setting.Value)
		}
	}
	return strings.Join(append(words, build.GoVersion), " ")
}
