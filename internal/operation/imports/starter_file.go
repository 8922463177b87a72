package imports

import (
	"mypage/billing"
	"mypage/internal/app/fault"
)

// StarterFile is a file for staff to download, fill in and import.
type StarterFile struct {
	Name, ContentType string
	Content           []byte
}

// HasStarterFile is false for files that others publish.
func (k Kind) HasStarterFile() bool { return k.Name == "plans" || k.Template() != "" }

// StarterFile returns the kind's template, marked so that Excel reads it as UTF-8. For plans it is the file in force.
func (k Kind) StarterFile(catalog *billing.Catalog) (StarterFile, error) {
	const byteOrderMark = "\uFEFF"
	switch {
	case !k.HasStarterFile():
		return StarterFile{}, fault.NotFound()
	case k.Name == "plans":
		return StarterFile{
			Name:        "plans.toml",
			ContentType: "text/plain; charset=utf-8",
			Content:     []byte(catalog.Source()),
		}, nil
	}
	return StarterFile{
		Name:        k.Name + ".csv",
		ContentType: "text/csv; charset=utf-8",
		Content:     []byte(byteOrderMark + k.Template()),
	}, nil
}
