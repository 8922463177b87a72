package documents_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/documents"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestATextsNextVersionIsShownUntilItsDay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	edition := documents.Edition{
		Kind:        documents.Privacy,
		Version:     "第1版",
		EffectiveOn: app.Today() + 1,
		Text:        "本文",
	}
	app.Do(0, func(op *usecase.Op) error { return documents.Publish(op, edition) })
	privacy := func() documents.TextStanding {
		for _, standing := range testapp.MustCall(app, access.Operator(), documents.TextStandings) {
			if standing.Kind == documents.Privacy {
				return standing
			}
		}
		return documents.TextStanding{}
	}

	expect.Equal(t, "the sample holds the day before", privacy().InForce.IsSample(), true)
	expect.Equal(t, "the next version", privacy().Next.Version, "第1版")

	app.SetDay(edition.EffectiveOn.String())
	expect.Equal(t, "in force on its day", privacy().InForce.Version, "第1版")
	expect.Equal(t, "the next version then", privacy().Next, nil)
}
