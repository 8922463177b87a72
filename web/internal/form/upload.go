package form

import (
	"io"
	"mime/multipart"

	"mypage/lang"
	"mypage/views/ui"
)

// Upload is a file that came with the form.
type Upload struct {
	Name           string
	Size           int64
	multipart.File `validate:"-"`
}

// Bytes returns the file's content.
func (u Upload) Bytes() ([]byte, error) { return io.ReadAll(io.NewSectionReader(u.File, 0, u.Size)) }

// File takes an upload of the types that accept lists. It can only be on a direct form, or in a journey's Last.
func File(to *Upload, label lang.Text, accept string) *Field {
	return &Field{
		Field: ui.Field{Control: ui.FileInput, Label: label, Accept: accept},
		to:    to,
		file:  to,
		read:  func([]string) lang.Text { return lang.Text{} }, // Step.posted has opened it
		shown: func() lang.Text { return lang.Text{} },
	}
}
