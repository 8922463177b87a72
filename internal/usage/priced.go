package usage

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/store/db"
)

// Priced is what a bill was priced from.
type Priced struct {
	Catalog *billing.Catalog
	Input   billing.Input
}

// PricedOf loads an issued monthly bill's inputs.
func PricedOf(op *usecase.Op, bill db.Bill) (Priced, error) {
	invoice, err := invoicing.Load(op, bill)
	if err != nil {
		return Priced{}, err
	}
	in, err := invoice.Input(op)
	if err != nil {
		return Priced{}, err
	}
	return Priced{Catalog: invoice.Catalog, Input: in}, nil
}

func (p Priced) price() (*billing.Bill, error) { return p.Catalog.Price(p.Input) }

// pricePlain leaves out what is particular to one month: disaster measures and one-off charges.
func (p Priced) pricePlain() (*billing.Bill, error) {
	p.Input.Reliefs = nil
	p.Input.Extras = nil
	return p.price()
}

func (p Priced) priceAtPowerFactor(percent int64) (*billing.Bill, error) {
	p.Input.PowerFactor = percent
	return p.price()
}
