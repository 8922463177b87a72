// Package requestview draws requests and their documents, for their makers and for staff.
package requestview
