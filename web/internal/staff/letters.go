package staff

import (
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/internal/procedure/letters"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/pdf"
	view "mypage/views/staff"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type postedLettersForm struct {
	Letters []int64 `form:"letters" validate:"required"`
}

// lettersPage offers the waiting letters for printing, and records which of them were posted.
func lettersPage(c *page.Context) error {
	waiting, err := letters.Waiting(c.Op)
	if err != nil {
		return err
	}
	receipts, err := letters.AwaitedReceipts(c.Op)
	if err != nil {
		return err
	}
	if len(waiting) == 0 && !c.Posting() {
		return c.Render(view.NoLetters(view.NoLettersData{Receipts: receipts}))
	}
	in := postedLettersForm{Letters: letterIDs(waiting)}
	return form.Direct{
		Step: form.Step{
			Title:   view.LettersLink.Label,
			Intro:   view.PrintLettersOffer(letterIDs(waiting)),
			Outro:   view.AwaitedReceipts(receipts),
			Answers: &in,
			Fields:  []*form.Field{letterBoxes(&in.Letters, waiting)},
		},
		Lead:   view.LettersLead,
		Back:   view.MoreLink,
		Button: lang.T("発送を記録する"),
		Act:    returningTo(view.LettersLink, func(op *usecase.Op) error { return letters.Posted(op, in.Letters) }),
	}.Run(c)
}

func letterIDs(waiting []letters.Letter) (ids []int64) {
	for _, letter := range waiting {
		ids = append(ids, letter.ID)
	}
	return ids
}

func letterBoxes(to *[]int64, waiting []letters.Letter) *form.Field {
	var options []form.Option[int64]
	for _, letter := range waiting {
		options = append(options, form.Option[int64]{
			Value: letter.ID,
			Label: lang.F("%d %s：%s", letter.ID, letter.To.Name, letter.TitleText),
			Note:  lang.List(lang.Same(letter.To.Address), display.Date(letter.CreatedAt.Date())),
		})
	}
	boxes := form.Many(to, lang.T("今日、発送したもの"), options...)
	boxes.Short = false // however many there are, an address needs the whole width
	return boxes
}

// printLetters prints the waiting letters that the address names, or else all of them.
func printLetters(c *page.Context) error {
	chosen, err := letters.ToPrint(c.Op, c.Request().URL.Query()["id"])
	if err != nil {
		return err
	}
	file := pdf.New("郵送する書面")
	for _, letter := range chosen {
		printed, err := letter.Printed(c.Op)
		if err != nil {
			return err
		}
		file.Letter(printed, c.App.Settings.Server.URL, c.Op.Today)
	}
	return c.Download(fmt.Sprint("letters-", c.Op.Today, ".pdf"), page.PDF, file.Write)
}
