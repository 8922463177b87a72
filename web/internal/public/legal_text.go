package public

import (
	"fmt"
	"slices"

	"mypage/internal/supply/documents"
	view "mypage/views/public"
	"mypage/web/internal/page"
)

func publicationOf(c *page.Context) (documents.Publication, error) {
	return documents.Published(c.Op, documents.Kind(c.Param("kind")), c.Query("version"))
}

func legalText(c *page.Context) error {
	text, err := publicationOf(c)
	if err != nil {
		return err
	}
	current, err := documents.InForce(c.Op, text.Kind, c.Op.Today)
	if err != nil {
		return err
	}
	versions, err := documents.Versions(c.Op, text.Kind)
	if err != nil {
		return err
	}
	return c.Render(view.LegalText(view.LegalTextData{
		Text:    text,
		InForce: text.Digest == current.Digest,
		Others:  slices.DeleteFunc(versions, func(v documents.Publication) bool { return v.Digest == text.Digest }),
	}))
}

func legalFile(c *page.Context) error {
	text, err := publicationOf(c)
	if err != nil {
		return err
	}
	content, err := text.File(c.Op)
	if err != nil {
		return err
	}
	return c.DownloadBytes(fmt.Sprint(text.Kind, "-", text.EffectiveOn, ".pdf"), page.PDF, content)
}
