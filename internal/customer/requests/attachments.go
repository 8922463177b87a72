package requests

import (
	"fmt"
	"net/http"
	"slices"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// The limits on evidence.
const (
	MaxAttachmentBytes = 20 << 20
	maxAttachments     = 10
)

// contentType tells a PDF or a photograph by its first bytes, and returns "" for anything else.
func contentType(content []byte) string {
	if isHEIC(content) {
		return "image/heic"
	}
	found := http.DetectContentType(content)
	switch found {
	case "application/pdf", "image/jpeg", "image/png", "image/webp":
		return found
	}
	return ""
}

// isHEIC knows a phone's photographs, which package http does not, by the brand in their "ftyp" box.
func isHEIC(content []byte) bool {
	if len(content) <= 12 || string(content[4:8]) != "ftyp" {
		return false
	}
	brands := []string{"heic", "heix", "hevc", "heim", "heis", "mif1", "msf1"}
	return slices.Contains(brands, string(content[8:12]))
}

// TakesEvidence reports whether files can be attached.
func (r *Request) TakesEvidence() bool { return Kind(r.Kind) == Relief || Kind(r.Kind) == Holder }

// Attach keeps evidence with a request, in the database, so that backups cover it.
func Attach(op *usecase.Op, r *Request, content []byte) error {
	if err := op.Actor.MayChange(r.CustomerID.ID()); err != nil {
		return err
	}
	if err := r.checkAttachment(op, content); err != nil {
		return err
	}
	err := op.Q.AddAttachment(op, db.AddAttachmentParams{
		RequestID:   r.ID,
		ContentType: contentType(content),
		Size:        int64(len(content)),
		CreatedAt:   op.Instant(),
		Content:     content,
	})
	if err != nil {
		return fmt.Errorf("store the attachment: %w", err)
	}
	said := lang.T("書類を添付しました。")
	if r.AcceptsReplies() {
		return r.Reply(op, said)
	}
	return op.Audit(r.Kind+".attach", r.CustomerID.ID(), said)
}

func (r *Request) checkAttachment(op *usecase.Op, content []byte) error {
	kept, err := op.Q.Attachments(op, r.ID)
	if err != nil {
		return fmt.Errorf("load the request's attachments: %w", err)
	}
	switch {
	case !r.TakesEvidence():
		return fault.NotFound()
	case len(content) > MaxAttachmentBytes:
		return fault.Invalid("file", lang.T("ファイルは20 MBまでです。"))
	case contentType(content) == "":
		return fault.Invalid("file", lang.T("PDFか写真（JPEG、PNG、HEIC、WebP）を選んでください。"))
	case len(kept) >= maxAttachments:
		return fault.Invalid("file", lang.F("添付は%d件までです。", maxAttachments))
	}
	return nil
}
