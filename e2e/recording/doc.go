// Package recording writes down everything that a user of the demo can see, as plain text. Recordings from before
// and after a change to the code are compared with diff -r. Make one with scripts/record.
package recording
