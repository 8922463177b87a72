package recording

import (
	"bytes"
	"maps"
	"mime/multipart"
	"net/url"
)

// submission is a form that has been filled in.
type submission struct {
	action    string
	values    url.Values
	multipart bool
	file      upload
}

// upload is one of the sampleFiles in a field. With no name, no file is chosen.
type upload struct{ field, name string }

// described returns the values, with a file as its name.
func (s submission) described() url.Values {
	values := maps.Clone(s.values)
	if s.file.name != "" {
		values.Set(s.file.field, s.file.name)
	}
	return values
}

func (s submission) encode() (body []byte, contentType string, err error) {
	if !s.multipart {
		return []byte(s.values.Encode()), "application/x-www-form-urlencoded", nil
	}
	var encoded bytes.Buffer
	parts := multipart.NewWriter(&encoded)
	for name, values := range s.values {
		for _, value := range values {
			if err := parts.WriteField(name, value); err != nil {
				return nil, "", err
			}
		}
	}
	if err := s.file.writeTo(parts); err != nil {
		return nil, "", err
	}
	if err := parts.Close(); err != nil {
		return nil, "", err
	}
	return encoded.Bytes(), parts.FormDataContentType(), nil
}

func (u upload) writeTo(parts *multipart.Writer) error {
	if u.name == "" {
		return nil
	}
	part, err := parts.CreateFormFile(u.field, u.name)
	if err != nil {
		return err
	}
	_, err = part.Write([]byte(sampleFiles[u.name]))
	return err
}
