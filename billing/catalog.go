package billing

import (
	_ "embed" // the default catalog
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
)

//go:embed plans.toml
var defaultSource string

// Catalog is a retailer's dated data: plans, fees, tax, interest and adjustment
// constants. It is immutable and safe for concurrent use.
type Catalog struct {
	file   catalogFile
	byID   map[string]*Plan
	source string
}

type catalogFile struct {
	Tax        []datedPercent      `toml:"tax"`
	Interest   []datedPercent      `toml:"late_interest"`
	Fees       []Fees              `toml:"fees"`
	Adjustment []AdjustmentFormula `toml:"adjustment"`
	Plans      []*Plan             `toml:"plan"`
}

type datedPercent struct {
	From    Date  `toml:"from"`
	Percent int64 `toml:"percent"`
}

// Fees are a class's charges for paper, in yen per contract and period.
type Fees struct {
	Class          Class `toml:"class"`
	From           Date  `toml:"from"`
	PaperStatement int64 `toml:"paper_statement"`
	Slip           int64 `toml:"slip"`
}

// For returns the fees of one period with these choices.
func (f Fees) For(payment Payment, paperStatement bool) (yen int64) {
	if paperStatement {
		yen += f.PaperStatement
	}
	if payment == Slip {
		yen += f.Slip
	}
	return yen
}

var defaultCatalog = sync.OnceValue(func() *Catalog {
	catalog, err := ParseCatalog(defaultSource)
	if err != nil {
		panic("billing: the built-in plan file is invalid: " + err.Error())
	}
	return catalog
})

// DefaultCatalog returns the built-in plans.
func DefaultCatalog() *Catalog { return defaultCatalog() }

// bareDate finds TOML's own dates, which the decoder gives a Date only as text.
var bareDate = regexp.MustCompile(`(\bfrom *= *)(\d{4}-\d\d-\d\d)`)

// ParseCatalog reads and validates a plan file in TOML. The error lists every fault found.
func ParseCatalog(source string) (*Catalog, error) {
	c := &Catalog{byID: map[string]*Plan{}, source: strings.TrimPrefix(source, "\uFEFF")}
	datesQuoted := bareDate.ReplaceAllString(c.source, `$1"$2"`)
	decoder := toml.NewDecoder(strings.NewReader(datesQuoted)).DisallowUnknownFields()
	if err := decoder.Decode(&c.file); err != nil {
		return nil, locate(err, datesQuoted)
	}
	for _, plan := range c.file.Plans {
		c.byID[plan.ID] = plan
	}
	if err := c.validate(); err != nil {
		return nil, err
	}
	return c, nil
}

// locate puts line numbers on the TOML decoder's errors.
func locate(err error, source string) error {
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		var faults []error
		for _, field := range unknown.Errors {
			line, _ := field.Position()
			faults = append(faults, fmt.Errorf("line %d: unknown key %q", line, strings.Join(field.Key(), ".")))
		}
		return errors.Join(faults...)
	}
	if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, column := syntax.Position()
		// The decoder names such a character by its first byte, which is another character.
		if r := runeAt(source, line, column); r >= utf8.RuneSelf && r != utf8.RuneError {
			return fmt.Errorf("line %d: %q is not allowed here; outside quotes, type half-width characters", line, r)
		}
		return fmt.Errorf("line %d: %w", line, err)
	}
	return err
}

// runeAt takes a line and a column in bytes, both from 1.
func runeAt(source string, line, column int) rune {
	lines := strings.Split(source, "\n")
	if line < 1 || line > len(lines) || column < 1 || column > len(lines[line-1]) {
		return utf8.RuneError
	}
	r, _ := utf8.DecodeRuneInString(lines[line-1][column-1:])
	return r
}

// Source returns the plan file that the catalog was read from.
func (c *Catalog) Source() string { return c.source }

// Plans lists the plans in the file's order.
func (c *Catalog) Plans() []*Plan { return append([]*Plan(nil), c.file.Plans...) }

// Plan returns the plan with this id, or nil.
func (c *Catalog) Plan(id string) *Plan { return c.byID[id] }

// FeesOn returns a class's fees on a day. They are 0 where the file gives none.
func (c *Catalog) FeesOn(class Class, d Date) Fees {
	fees := Fees{Class: class}
	for _, f := range c.file.Fees {
		if f.Class == class && f.From <= d {
			fees = f
		}
	}
	return fees
}

// TaxPercentOn returns the consumption tax rate on a day.
func (c *Catalog) TaxPercentOn(d Date) int64 { return percentOn(c.file.Tax, d) }

// InterestPercentOn returns the yearly rate of late interest for a bill due on a day.
func (c *Catalog) InterestPercentOn(d Date) int64 { return percentOn(c.file.Interest, d) }

func percentOn(rates []datedPercent, d Date) (percent int64) {
	for _, rate := range rates {
		if rate.From <= d {
			percent = rate.Percent
		}
	}
	return percent
}
