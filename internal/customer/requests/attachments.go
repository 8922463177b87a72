package requests

import (
	"errors"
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
	if len(content) > 12 && string(content[4:8]) == "ftyp" && slices.Contains([]string{"heic", "heix", "hevc", "heim", "heis", "mif1", "msf1"}, string(content[8:12])) {
		return "image/heic"
	}
	if found := http.DetectContentType(content); slices.Contains([]string{"application/pdf", "image/jpeg", "image/png", "image/webp"}, found) {
		return found
	}
	return ""
}

// TakesEvidence reports whether files can be attached.
func (r *Request) TakesEvidence() bool { return Kind(r.Kind) == Relief || Kind(r.Kind) == Holder }

// Attach keeps evidence with a request, in the database, so that backups cover it.
func Attach(op *usecase.Op, r *Request, content []byte) error {
	kept, err := op.Q.Attachments(op, r.ID)
	if err := errors.Join(op.Actor.MayChange(r.CustomerID.ID()), err); err != nil {
		return err
	}
	kind := contentType(content)
	switch {
	case !r.TakesEvidence():
		return fault.NotFound()
	case len(content) > MaxAttachmentBytes:
		return fault.Invalid("file", lang.T("ファイルは20 MBまでです。"))
	case kind == "":
		return fault.Invalid("file", lang.T("PDFか写真（JPEG、PNG、HEIC、WebP）を選んでください。"))
	case len(kept) >= maxAttachments:
		return fault.Invalid("file", lang.F("添付は%d件までです。", maxAttachments))
	}
	said := lang.T("書類を添付しました。")
	err = op.Q.AddAttachment(op, db.AddAttachmentParams{RequestID: r.ID, ContentType: kind, Size: int64(len(content)), CreatedAt: op.Instant(), Content: content})
	if r.AcceptsReplies() {
		return errors.Join(err, r.Reply(op, said))
	}
	return errors.Join(err, op.Audit(r.Kind+".attach", r.CustomerID.ID(), said))
}
