package fields

import (
	"strings"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/places"
	"mypage/lang"
	"mypage/web/internal/form"
)

// wholeAddressForm is for a postal code that has one district, or that the list lacks.
type wholeAddressForm struct {
	Address string `form:"address" validate:"required,max=200"`
}

// townAddressForm is for a postal code that has several districts.
type townAddressForm struct {
	Town string `form:"town" validate:"required"`
	Rest string `form:"address" validate:"required,max=150"`
}

// Address is the step that asks for the address at a postal code, filled in from the imported list where there is one.
// It starts from what address holds, and its Check leaves the answer there.
func Address(op *usecase.Op, postalCode string, address *string) (*form.Step, error) {
	towns, err := places.Towns(op, postalCode)
	if err != nil {
		return nil, err
	}
	step := &form.Step{Name: "address", Title: lang.T("ご住所")}
	if len(towns) > 1 {
		askTownAndRest(step, towns, address)
	} else {
		askWholeAddress(step, towns, address)
	}
	return step, nil
}

func askWholeAddress(step *form.Step, towns []places.Town, address *string) {
	in := wholeAddressForm{Address: *address}
	if len(towns) == 1 && !strings.Contains(in.Address, towns[0].City) {
		in.Address = towns[0].Name
	}
	step.Answers = &in
	step.Fields = []*form.Field{
		form.Text(&in.Address, lang.T("住所")).
			Completes("street-address").
			Hint(lang.T("市町村から、番地・建物名・部屋番号まで。")),
	}
	step.Check = func() error {
		if len(towns) == 1 && in.Address == towns[0].Name {
			return fault.Invalid("address", lang.T("番地まで入力してください。"))
		}
		*address = in.Address
		return nil
	}
}

func askTownAndRest(step *form.Step, towns []places.Town, address *string) {
	var in townAddressForm
	var options []form.Option[string]
	for _, town := range towns {
		options = append(options, form.Is(town.Name, lang.Same(town.Name)))
		if rest, inTown := strings.CutPrefix(*address, town.Name); inTown && in.Town == "" {
			in = townAddressForm{Town: town.Name, Rest: rest}
		}
	}
	step.Answers = &in
	step.Fields = []*form.Field{
		form.One(&in.Town, lang.T("市区町村・町域"), options...),
		form.Text(&in.Rest, lang.T("番地・建物名・部屋番号")),
	}
	step.Check = func() error {
		*address = in.Town + strings.TrimPrefix(in.Rest, in.Town) // some type the town again
		return nil
	}
}
