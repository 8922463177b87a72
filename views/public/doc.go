// Package public draws the pages that need no sign-in. Their handlers are in web/internal/public.
package public
