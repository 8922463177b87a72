// Package e2e drives the portal through real Chromium. It holds only tests; run them with scripts/test.
package e2e
