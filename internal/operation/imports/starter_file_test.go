package imports_test

import (
	"testing"

	"mypage/internal/app/fault"
	"mypage/internal/operation/imports"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAStarterFileIsATemplateForExcelOrThePlanFileInForce(t *testing.T) {
	t.Parallel()
	catalog := testapp.New(t).Op().Catalog
	starter := func(name string) (imports.StarterFile, error) {
		kind, err := imports.KindNamed(name)
		testapp.Must(t, err)
		return kind.StarterFile(catalog)
	}

	readings, err := starter("readings")
	testapp.Must(t, err)
	expect.Equal(t, "a template's name", readings.Name, "readings.csv")
	expect.Contains(t, "a template", string(readings.Content), "\uFEFFsupply_point,start,kwh")

	plans, err := starter("plans")
	testapp.Must(t, err)
	expect.Equal(t, "the plan file's name", plans.Name, "plans.toml")
	expect.Contains(t, "the plan file", string(plans.Content), "lv-standard-b")

	_, err = starter("jepx")
	expect.Refused(t, "a file that others publish", err, fault.KindNotFound)
}
