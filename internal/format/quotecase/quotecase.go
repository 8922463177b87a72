// Package quotecase reads the JSON cases that `mypage quote` prices.
package quotecase

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/format/readingfile"
	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
)

type file struct {
	Plan           string       `json:"plan"`
	Size           *int64       `json:"size"`
	EarlierDemands *[]int64     `json:"earlier_demands"`
	Period         billing.Span `json:"period"`
	Supply         billing.Span `json:"supply"`
	Readings       string       `json:"readings"`
	KWh            *json.Number `json:"kwh"`
	Prices         *struct {
		Adjustment *decimal.Decimal `json:"adjustment"`
		Subsidy    decimal.Decimal  `json:"subsidy"`
		Surcharge  *decimal.Decimal `json:"surcharge"`
	} `json:"prices"`
	PowerFactor    *int64          `json:"power_factor"`
	IssuedOn       billing.Date    `json:"issued_on"`
	Payment        billing.Payment `json:"payment"`
	PaperStatement bool            `json:"paper_statement"`
	Changes        []struct {
		On   billing.Date `json:"on"`
		Plan string       `json:"plan"`
		Size *int64       `json:"size"`
	} `json:"changes"`
	SurchargeRelief int64           `json:"surcharge_relief"`
	Snow            billing.Snow    `json:"snow"`
	Standby         billing.Standby `json:"standby"`
	Reserve         billing.Reserve `json:"reserve"`
	Disaster        *struct {
		On       billing.Date     `json:"on"`
		Unusable billing.Unusable `json:"unusable"`
	} `json:"disaster"`
}

// Load reads a case, and the readings file that it names.
func Load(path string) (billing.Input, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return billing.Input{}, err
	}
	content = bytes.TrimPrefix(content, []byte("\uFEFF"))
	decoder := json.NewDecoder(bytes.NewReader(content))
	decoder.DisallowUnknownFields()
	var f file
	if err := decoder.Decode(&f); err != nil {
		return billing.Input{}, fmt.Errorf("%s%w", path, locate(content, err))
	}
	if decoder.More() {
		return billing.Input{}, fmt.Errorf("%s: there is more after the case; give one case a file", path)
	}
	in, err := f.input()
	if err == nil && f.Readings != "" {
		in.Readings, err = readReadings(filepath.Dir(path), f.Readings)
	}
	if err != nil {
		return in, fmt.Errorf("%s: %w", path, err)
	}
	return in, nil
}

// locate words a decoding error, with its line where the decoder gives one.
func locate(content []byte, err error) error {
	line := func(offset int64) int { return 1 + bytes.Count(content[:min(int(offset), len(content))], []byte("\n")) }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf(":%d: not valid JSON in UTF-8: %w", line(syntax.Offset), err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf(":%d: %s cannot be %s; `mypage quote --help` lists the fields", line(wrong.Offset), wrong.Field, wrong.Value)
	}
	if cause, ok := strings.CutPrefix(err.Error(), "json: "); ok {
		return fmt.Errorf(": %s; `mypage quote --help` lists the fields", cause)
	}
	return fmt.Errorf(": not a whole case in JSON: %w", err)
}

func (f *file) input() (billing.Input, error) {
	in := billing.Input{
		Service: billing.Service{Plan: f.Plan}, Period: f.Period, Supply: f.Supply, IssuedOn: f.IssuedOn, Payment: f.Payment,
		PaperStatement: f.PaperStatement, SurchargeRelief: f.SurchargeRelief, Snow: f.Snow, Standby: f.Standby, Reserve: f.Reserve,
	}
	switch {
	case (f.Size == nil) == (f.EarlierDemands == nil):
		return in, errors.New("give either size or earlier_demands")
	case (f.Readings == "") == (f.KWh == nil):
		return in, errors.New("give either readings or kwh")
	case f.Prices == nil || f.Prices.Adjustment == nil || f.Prices.Surcharge == nil:
		return in, errors.New("prices: adjustment and surcharge are both needed")
	case f.PowerFactor != nil && *f.PowerFactor == 0:
		return in, errors.New("power_factor: must be a percentage from 1 to 100")
	}
	in.Prices = &billing.Prices{Adjustment: *f.Prices.Adjustment, Subsidy: f.Prices.Subsidy, Surcharge: *f.Prices.Surcharge}
	in.Size, in.PowerFactor = orZero(f.Size), orZero(f.PowerFactor)
	in.Measured, in.EarlierDemands = f.EarlierDemands != nil, orZero(f.EarlierDemands)
	for _, c := range f.Changes {
		if c.Size != nil && *c.Size < 1 || c.Size == nil && c.Plan == "" {
			return in, errors.New("changes: each needs a plan, or a size above 0")
		}
		in.Changes = append(in.Changes, billing.Change{On: c.On, Plan: c.Plan, Size: orZero(c.Size)})
	}
	if d := f.Disaster; d != nil {
		in.Reliefs = []billing.Relief{{On: d.On, Defer: true, NoUse: true, Unusable: d.Unusable}}
	}
	if f.KWh != nil {
		kwh, ok := jptext.Decimal(f.KWh.String())
		if !ok || kwh.IsNegative() || kwh.GreaterThan(decimal.New(1, 12)) {
			return in, fmt.Errorf("kwh: %s is not an amount of energy, 0 or more", *f.KWh)
		}
		in.Total = new(billing.Wh(kwh.Shift(3).Round(0).IntPart()))
	}
	return in, nil
}

func orZero[T any](p *T) (value T) {
	if p != nil {
		value = *p
	}
	return value
}

func readReadings(dir, name string) (billing.Readings, error) {
	if !filepath.IsAbs(name) {
		name = filepath.Join(dir, name)
	}
	source, closer, err := table.Open(name)
	if err != nil {
		return nil, err
	}
	readings, err := readingfile.ReadOne(source)
	return readings, errors.Join(err, closer.Close())
}
