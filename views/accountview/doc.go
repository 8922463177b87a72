// Package accountview draws who can sign in to an account, and what has been done there.
package accountview
