// Package billview draws bills for the pages that list or correct them.
package billview
