package places_test

import (
	"testing"

	"mypage/internal/app/usecase"
	"mypage/internal/supply/places"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestHokkaidoHas179MunicipalitiesAndSapporoTenWards(t *testing.T) {
	t.Parallel()
	wards := 0
	for _, m := range places.All() {
		expect.Equal(t, "the name of "+m.Code, places.Name(m.Code), m.Name)
		if places.IsWard(m.Code) {
			wards++
		}
	}

	expect.Equal(t, "wards", wards, 10)
	expect.Equal(t, "the others", len(places.All())-wards, 179)
	expect.Equal(t, "a code in Tokyo", places.Name("13101"), "")
}

func TestAnAddressIsPlacedByHowItStarts(t *testing.T) {
	t.Parallel()
	for address, want := range map[string]string{
		"富良野市架空町1":               "01229",
		"〒076-0000 北海道 富良野市架空町1": "01229",
		"空知郡上富良野町1":              "01460",
		"にせこ町1":                  "01395",
		"札幌市中央区架空町1":             "01101",
		"札幌市架空町1":                "01100",
		"架空町1 富良野市":              "",
	} {
		expect.Equal(t, address, places.Of(address), want)
	}
}

func TestAPostalCodePlacesASiteOnlyWhereItsAddressLeavesThatOpen(t *testing.T) {
	t.Parallel()
	const ward, furano, shared, tokyo = "060-0001", "076-0001", "071-0001", "100-0001"
	app := testapp.New(t)
	for _, area := range []db.AddPostalAreaParams{
		{Code: ward, Municipality: "01101"},
		{Code: furano, Municipality: "01229"},
		{Code: shared, Municipality: "01459"},
		{Code: shared, Municipality: "01460"},
		{Code: tokyo, Municipality: "13101"},
	} {
		app.Do(0, func(op *usecase.Op) error { return op.Q.AddPostalArea(op, area) })
	}

	for _, c := range []struct{ address, postalCode, want string }{
		{address: "函館市1", postalCode: furano, want: "01202"},
		{address: "架空町1", postalCode: furano, want: "01229"},
		{address: "札幌市架空町1", postalCode: ward, want: "01101"},
		{address: "札幌市架空町1", postalCode: furano, want: "01100"},
		{address: "架空町1", postalCode: shared, want: ""},
		{address: "架空町1", postalCode: tokyo, want: ""},
		{address: "架空町1", postalCode: "", want: ""},
	} {
		got, err := places.Locate(app.Op(), c.address, c.postalCode)

		testapp.Must(t, err)
		expect.Equal(t, c.address+" "+c.postalCode, got, c.want)
	}
}
