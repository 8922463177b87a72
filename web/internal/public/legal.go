package public

import (
	"fmt"
	"slices"

	"mypage/internal/app/fault"
	"mypage/internal/supply/documents"
	"mypage/lang"
	"mypage/views/parts"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

var legalLink = ui.To("/legal", lang.T("約款・料金表など"))

func legalIndex(c *page.Context) error {
	var links []ui.Link
	for _, kind := range documents.Kinds(c.Op.Catalog) {
		current, err := documents.InForce(c.Op, kind, c.Op.Today)
		if err != nil {
			return err
		}
		links = append(links, ui.To(kind.Path(), kind.Label()).With(current.Edition()))
	}
	return c.Show(ui.Page{
		Title:  legalLink.Label,
		Lead:   lang.T("お申込みの前に、お読みください。以前の版も、それぞれのページにあります。"),
		Narrow: true,
		Body:   ui.Nodes{ui.Menu(links...)},
	})
}

// publication returns the version that the address names, or else the one in force.
func publication(c *page.Context) (documents.Publication, error) {
	kind := documents.Kind(c.Param("kind"))
	if digest := c.Query("version"); digest != "" {
		return documents.Open(c.Op, kind, digest)
	}
	if !slices.Contains(documents.Kinds(c.Op.Catalog), kind) {
		return documents.Publication{}, fault.NotFound()
	}
	current, err := documents.InForce(c.Op, kind, c.Op.Today)
	if err != nil {
		return current, err
	}
	return documents.Open(c.Op, kind, current.Digest)
}

func legalText(c *page.Context) error {
	p, err := publication(c)
	if err != nil {
		return err
	}
	current, err := documents.InForce(c.Op, p.Kind, c.Op.Today)
	if err != nil {
		return err
	}
	versions, err := documents.Versions(c.Op, p.Kind)
	if err != nil {
		return err
	}
	var others []ui.Link
	for _, version := range versions {
		others = append(others, ui.To(version.Path(), version.Edition()).When(version.Digest != p.Digest))
	}
	sample := lang.T("この文面は、仕組みを示すための見本です。事業者が定めたものではありません。")
	return c.Show(ui.Page{Title: p.Kind.Label(), Lead: p.Edition(), Back: legalLink, Tools: ui.Actions(ui.Print()), Narrow: true, Body: ui.Nodes{
		ui.If(p.IsSample(), ui.Notice(ui.Warn, lang.T("見本です"), ui.P(sample))),
		ui.If(p.Digest != current.Digest, ui.Notice(ui.Info, lang.T("いま実施中の版ではありません"),
			ui.P(ui.A(p.Kind.Path(), lang.T("実施中の版を見る"))))),
		ui.If(p.HasFile, ui.Actions(ui.Button(p.Kind.Path()+"/file.pdf?version="+p.Digest, lang.T("全文（PDF）")))),
		parts.Document(documents.Document{Sections: p.Sections}),
		ui.If(len(versions) > 1 || len(versions) == 1 && versions[0].Digest != p.Digest, ui.Card(lang.T("ほかの版"), ui.Menu(others...))),
	}})
}

func legalFile(c *page.Context) error {
	p, err := publication(c)
	if err != nil {
		return err
	}
	content, err := c.Op.Q.PublicationFile(c.Op, p.Digest)
	if err != nil {
		return err
	}
	return c.DownloadBytes(fmt.Sprint(p.Kind, "-", p.EffectiveOn, ".pdf"), page.PDF, content)
}
