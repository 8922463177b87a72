package documents

import (
	"bytes"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
)

// The limits on a published file.
const (
	MaxFileBytes = 20 << 20
	maxTextBytes = 1 << 20
)

// The bytes that a kind of file starts with. A Word document is a ZIP file.
const (
	pdfSignature = "%PDF-"
	zipSignature = "PK\x03\x04"
)

// Edition is a new version of a published text.
type Edition struct {
	Kind        Kind
	Version     string
	EffectiveOn billing.Date
	// Text is typed in. File is a PDF to go with it, or a text file in its place.
	Text string
	File []byte
}

// Publish stores a version for good. The caller sees to it that customers hear of changed terms.
func Publish(op *usecase.Op, e Edition) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	if err := e.check(op); err != nil {
		return err
	}
	sections, pdf, err := e.content()
	if err != nil {
		return err
	}
	p := Publication{Kind: e.Kind, Version: e.Version, EffectiveOn: e.EffectiveOn, Sections: sections}
	p.seal(pdf)
	if err := p.store(op); err != nil {
		return err
	}
	if pdf != nil {
		if err := op.Q.AddPublicationFile(op, p.Digest, pdf); err != nil {
			return fmt.Errorf("store the publication's PDF: %w", err)
		}
	}
	return op.Audit("publication.add", 0, lang.F("%s（%s）を公開", e.Kind.Label(), p.Edition()))
}

// content returns the edition's text and its PDF, of which it must have at least one.
func (e Edition) content() (sections []Section, pdf []byte, err error) {
	if bytes.HasPrefix(e.File, []byte(pdfSignature)) {
		return sectionsOf(e.Text), e.File, nil
	}
	text, err := e.plainText()
	if err != nil {
		return nil, nil, err
	}
	sections = sectionsOf(text)
	if len(sections) == 0 {
		return nil, nil, fault.Invalid("text", lang.T("本文を入力するか、ファイルを選んでください。"))
	}
	return sections, nil, nil
}

// plainText returns what was typed, or the text file that came in its place.
func (e Edition) plainText() (string, error) {
	if len(e.File) == 0 {
		return e.Text, nil
	}
	if e.Text != "" {
		return "", fault.Invalid("file", lang.T("本文と一緒に載せられるファイルは、PDFだけです。"))
	}
	return textOf(e.File)
}

func (e Edition) check(op *usecase.Op) error {
	earlier, err := Versions(op, e.Kind)
	if err != nil {
		return err
	}
	nameTaken := slices.ContainsFunc(earlier, func(p Publication) bool { return p.Version == e.Version })
	backdatesAChange := len(earlier) > 0 && e.EffectiveOn < op.Today
	switch {
	case !slices.Contains(Kinds(op.Catalog), e.Kind):
		return fault.NotFound()
	case e.Version == "" || nameTaken:
		return fault.Invalid("version", lang.T("まだ使っていない版の名前を付けてください。"))
	case e.EffectiveOn.IsZero() || backdatesAChange:
		return fault.Invalid("on", lang.T("実施日をさかのぼれるのは、最初の版だけです。"))
	case len(e.File) > MaxFileBytes:
		return fault.Invalid("file", lang.T("ファイルは20 MBまでです。"))
	}
	return nil
}
