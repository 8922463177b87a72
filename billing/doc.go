// Package billing holds the rules of a Hokkaido electricity retailer: plans,
// calendars, pricing, due dates, late interest, the fuel-cost adjustment, and
// the dates that govern a contract.
//
// It is pure: it reads no clock, file or database, and never uses binary
// floating point. Start from [DefaultCatalog] or [ParseCatalog], then call
// [Catalog.Price]. "Round" is half away from zero; "cut" drops the fraction.
// docs/billing.md gives the source of each rule.
package billing
