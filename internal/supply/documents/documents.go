// Package documents words the legal documents, in Japanese, and keeps each as it was issued.
// Whatever a document says of a plan comes from the plan's data, through the functions that the rules use.
package documents

import (
	"encoding/json"
	"fmt"

	"mypage/internal/app/secret"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// Document is a document's whole content.
type Document struct {
	Title    lang.Text `json:"title"`
	Sections []Section `json:"sections"`
	// cites are the versions of the terms that it links to.
	cites []Publication
}

// Section is a heading with a table, paragraphs, or both.
type Section struct {
	Heading    string   `json:"heading,omitempty"`
	Rows       []Row    `json:"rows,omitempty"`
	Paragraphs []string `json:"paragraphs,omitempty"`
	// Items is a list that follows the paragraphs.
	Items []string `json:"items,omitempty"`
	// Legal is the cooling-off notice, which the law wants in red within a red frame.
	Legal bool `json:"legal,omitempty"`
}

// Row is a labelled value. One without a value is not shown.
type Row struct {
	Label string `json:"label"`
	Value string `json:"value"`
	// Path is the public page that the value names.
	Path string `json:"path,omitempty"`
}

// Is makes a row.
func Is(label, value string) Row { return Row{Label: label, Value: value} }

func words(heading string, paragraphs ...string) Section {
	return Section{Heading: heading, Paragraphs: paragraphs}
}

func (s *Section) add(paragraphs ...string) { s.Paragraphs = append(s.Paragraphs, paragraphs...) }

// Hash identifies the document's content. It is the SHA-256 of the document as it is stored.
func (d Document) Hash() string { return secret.Digest(db.JSON(d)) }

// Issue puts a document on a customer's shelf, a request's, or both.
//
//access:step
func Issue(op *usecase.Op, customerID, requestID int64, d Document) (int64, error) {
	for _, cited := range d.cites {
		if err := cited.keepSample(op); err != nil {
			return 0, err
		}
	}
	id, err := op.Q.AddDocument(op, db.AddDocumentParams{
		CustomerID: db.Ref(customerID),
		RequestID:  db.Ref(requestID),
		TitleText:  d.Title,
		Content:    db.JSON(d),
		CreatedAt:  op.Instant(),
	})
	if err != nil {
		return 0, fmt.Errorf("store the document: %w", err)
	}
	return id, nil
}

// Keep is Issue for a caller that does not link to the document.
//
//access:step
func Keep(op *usecase.Op, customerID, requestID int64, d Document) error {
	_, err := Issue(op, customerID, requestID, d)
	return err
}

// Read returns a stored document as it was issued.
func Read(row db.Document) (Document, error) {
	var d Document
	if err := json.Unmarshal([]byte(row.Content), &d); err != nil {
		return Document{}, fmt.Errorf("read the stored document: %w", err)
	}
	return d, nil
}
