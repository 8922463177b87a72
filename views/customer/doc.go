// Package customer draws the pages of a customer's account, with a template for each. Addresses start with "~",
// so that staff who act for a caller see the same pages under their own prefix.
package customer
