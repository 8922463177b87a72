// Package staff draws the console, with a template for each page.
package staff
