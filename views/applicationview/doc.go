// Package applicationview draws what an applicant must be shown on the way.
package applicationview
