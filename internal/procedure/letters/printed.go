package letters

import (
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/documents"
)

// Printed is a letter as it goes on paper, in its reader's language.
type Printed struct {
	ID          int64
	Heading     invoicing.Heading
	Title, Body string
	Enclosed    []documents.Document
}

// Printed addresses the letter, and fetches the documents that go with it.
func (l Letter) Printed(op *usecase.Op) (Printed, error) {
	enclosed, err := l.Enclosures(op)
	if err != nil {
		return Printed{}, err
	}
	return Printed{
		ID: l.ID,
		Heading: invoicing.Heading{
			Issuer:         op.App.Settings.Retailer,
			CustomerNumber: l.To.Number,
			Name:           l.To.Name,
			Company:        l.To.Company,
			PostalCode:     l.To.PostalCode,
			Address:        l.To.Address,
		},
		Title:    l.TitleText.In(l.To.Lang),
		Body:     l.BodyText.In(l.To.Lang),
		Enclosed: enclosed,
	}, nil
}
