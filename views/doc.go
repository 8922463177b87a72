// Package views and its sub-packages turn typed data into pages and PDFs. They
// make no queries. They serve the mypage binary and are not an API for other programs.
package views
