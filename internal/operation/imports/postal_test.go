package imports_test

import (
	"fmt"
	"strings"
	"testing"

	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestPostalRowsAreJoinedAndPlaceAContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Import("contracts", contractsFile(cells{"postal_code": "066-0005", "address": "協和1"}))
	row := strings.ReplaceAll("01224,066,0660005,ﾎ,ﾁ,ｷ,北海道,千歳市,%s\n", ",", "\t")

	app.Import("postal", fmt.Sprintf(row+row+row, "協和（１、２－", "３、４－", "５番地）"))

	areas, err := app.Op().Q.PostalAreas(t.Context(), "066-0005")
	testapp.Must(t, err)
	expect.List(t, "areas", areas, db.PostalArea{
		Code:         "066-0005",
		Municipality: "01224",
		City:         "千歳市",
		Town:         "協和",
		Detail:       "１、２－３、４－５番地",
	})
	expect.Equal(t, "the contract's municipality", app.At(point).Municipality, "01224")
}
