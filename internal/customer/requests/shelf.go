package requests

import (
	"fmt"
	"path"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// Shelf lists the documents that were issued for a request, and the files that came with it.
type Shelf struct {
	Documents []ShelvedDocument
	Files     []ShelvedFile
}

// ShelvedDocument is a document's entry in a list.
type ShelvedDocument struct {
	ID       int64
	Title    lang.Text
	IssuedAt time.Time
}

// ShelvedFile is an attachment's entry in a list.
type ShelvedFile struct {
	ID     int64
	SentAt time.Time
	Bytes  int64
}

// Shelf returns the request's documents and files. Someone who holds only its link is shown no files.
func (r *Request) Shelf(op *usecase.Op) (shelf Shelf, err error) {
	issued, err := op.Q.RequestDocuments(op, db.Ref(r.ID))
	if err != nil {
		return Shelf{}, fmt.Errorf("list the request's documents: %w", err)
	}
	for _, d := range issued {
		shelf.Documents = append(shelf.Documents, ShelvedDocument{
			ID:       d.ID,
			Title:    d.TitleText,
			IssuedAt: d.CreatedAt.Time(),
		})
	}
	if op.Actor.Kind == access.Visitor {
		return shelf, nil
	}
	files, err := op.Q.Attachments(op, r.ID)
	if err != nil {
		return Shelf{}, fmt.Errorf("list the request's files: %w", err)
	}
	for _, f := range files {
		shelf.Files = append(shelf.Files, ShelvedFile{ID: f.ID, SentAt: f.CreatedAt.Time(), Bytes: f.Size})
	}
	return shelf, nil
}

// Document returns one of the request's documents, as it is stored.
func (r *Request) Document(op *usecase.Op, id int64) (db.Document, error) {
	document, err := op.Q.RequestDocument(op, id, db.Ref(r.ID))
	if err != nil {
		return db.Document{}, fmt.Errorf("load the request's document: %w", err)
	}
	return document, nil
}

// File is an attachment, under a name of ours.
type File struct {
	Name        string
	ContentType string
	Content     []byte
}

// File returns one of the request's attachments.
func (r *Request) File(op *usecase.Op, id int64) (File, error) {
	stored, err := op.Q.Attachment(op, id, r.ID)
	if err != nil {
		return File{}, fmt.Errorf("load the request's file: %w", err)
	}
	return File{
		Name:        fmt.Sprintf("%s-%d.%s", r.Reference, stored.ID, path.Base(stored.ContentType)),
		ContentType: stored.ContentType,
		Content:     stored.Content,
	}, nil
}
