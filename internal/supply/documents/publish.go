package documents

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// The limits on a published file.
const (
	MaxFileBytes = 20 << 20
	maxTextBytes = 1 << 20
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
	p, pdf, err := e.read(op)
	if err != nil {
		return err
	}
	if err := p.store(op); err != nil {
		return err
	}
	if pdf != nil {
		if err := op.Q.AddPublicationFile(op, p.Digest, pdf); err != nil {
			return err
		}
	}
	return op.Audit("publication.add", 0, lang.F("%s（%s）を公開", e.Kind.Label(), p.Edition()))
}

func (e Edition) read(op *usecase.Op) (p Publication, pdf []byte, err error) {
	if err := e.check(op); err != nil {
		return p, nil, err
	}
	text := e.Text
	switch {
	case bytes.HasPrefix(e.File, []byte("%PDF-")):
		pdf = e.File
	case len(e.File) > 0 && text != "":
		return p, nil, fault.Invalid("file", lang.T("本文と一緒に載せられるファイルは、PDFだけです。"))
	case len(e.File) > 0:
		if text, err = textOf(e.File); err != nil {
			return p, nil, err
		}
	}
	p = Publication{Kind: e.Kind, Version: e.Version, EffectiveOn: e.EffectiveOn, Sections: sectionsOf(text)}
	if len(p.Sections) == 0 && pdf == nil {
		return p, nil, fault.Invalid("text", lang.T("本文を入力するか、ファイルを選んでください。"))
	}
	p.seal(pdf)
	return p, pdf, nil
}

func (e Edition) check(op *usecase.Op) error {
	earlier, err := Versions(op, e.Kind)
	switch {
	case err != nil:
		return err
	case !slices.Contains(Kinds(op.Catalog), e.Kind):
		return fault.NotFound()
	case e.Version == "" || slices.ContainsFunc(earlier, func(p Publication) bool { return p.Version == e.Version }):
		return fault.Invalid("version", lang.T("まだ使っていない版の名前を付けてください。"))
	case e.EffectiveOn.IsZero() || len(earlier) > 0 && e.EffectiveOn < op.Today:
		return fault.Invalid("on", lang.T("実施日をさかのぼれるのは、最初の版だけです。"))
	case len(e.File) > MaxFileBytes:
		return fault.Invalid("file", lang.T("ファイルは20 MBまでです。"))
	}
	return nil
}

func textOf(file []byte) (string, error) {
	text, err := table.Bytes("", file).Text(maxTextBytes + 1)
	switch {
	case err != nil:
		return "", err
	case len(text) > maxTextBytes:
		return "", fault.Invalid("file", lang.T("テキストファイルは1 MBまでです。"))
	case bytes.HasPrefix(file, []byte("PK\x03\x04")), bytes.ContainsFunc(text, isNoText):
		return "", fault.Invalid("file", lang.T("PDFか、テキストファイル（UTF-8、UTF-16、Shift_JIS）を選んでください。Wordの文書は、PDFにしてください。"))
	}
	return string(text), nil
}

func isNoText(r rune) bool { return r == utf8.RuneError || unicode.IsControl(r) && !unicode.IsSpace(r) }

// sectionsOf reads plain text. A line that starts with # is a heading, "label | value" is a row of
// a table, and any other line is a paragraph. The order of the lines is kept.
func sectionsOf(text string) (sections []Section) {
	for _, line := range strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		line = jptext.Clean(line)
		if line == "" {
			continue
		}
		if heading := strings.TrimLeft(line, "#＃"); heading != line {
			sections = append(sections, Section{Heading: strings.TrimSpace(heading)})
			continue
		}
		label, value, _ := strings.Cut(strings.Replace(line, "｜", "|", 1), "|")
		row := Is(strings.TrimSpace(label), strings.TrimSpace(value))
		isRow := row.Label != "" && row.Value != ""
		// A section draws its rows first, so a row after a paragraph starts another.
		if len(sections) == 0 || isRow && len(sections[len(sections)-1].Paragraphs) > 0 {
			sections = append(sections, Section{})
		}
		last := &sections[len(sections)-1]
		if isRow {
			last.Rows = append(last.Rows, row)
		} else {
			last.add(line)
		}
	}
	return sections
}
