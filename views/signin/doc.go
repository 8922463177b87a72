// Package signin draws the pages about a sign-in itself. Their handlers are in web/internal/signin.
package signin
