package public

import (
	"slices"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/demo"
	"mypage/lang"
	view "mypage/views/public"
	"mypage/web/internal/page"
)

// personas are the people whom a visitor to the demo can be.
type personas []demo.Persona

func (all personas) choose(c *page.Context) error {
	var data view.PersonasData
	for _, p := range all {
		card := view.Persona{Key: p.Key, Name: p.Name, Title: p.Title, Story: p.Story}
		if p.Realm() == auth.Staff {
			data.Staff = append(data.Staff, card)
		} else {
			data.Customers = append(data.Customers, card)
		}
	}
	return c.Render(view.Personas(data))
}

func (all personas) become(c *page.Context) error {
	i := slices.IndexFunc(all, func(p demo.Persona) bool { return p.Key == c.Param("key") })
	if i < 0 {
		return fault.NotFound()
	}
	persona := all[i]
	return c.Act(persona.Realm().Home(), lang.Text{}, func(op *usecase.Op) error {
		ticket, err := persona.SignIn(op, c.Client())
		if err != nil {
			return err
		}
		c.KeepTicket(persona.Realm(), ticket)
		return nil
	})
}
