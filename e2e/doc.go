// Package e2e holds the tests that need real Chromium. Run them with scripts/test.
package e2e
