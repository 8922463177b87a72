package staff

import (
	"mypage/internal/operation/imports"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func importList(c *page.Context) error {
	history, err := imports.History(c.Op, imports.EveryKind)
	if err != nil {
		return err
	}
	return c.Render(view.Imports(view.ImportsData{Kinds: imports.Kinds(), History: history}))
}
