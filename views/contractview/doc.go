// Package contractview draws a contract for its customer and for staff.
package contractview
