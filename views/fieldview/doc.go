// Package fieldview draws what stands beside the fields that several forms ask alike.
package fieldview
