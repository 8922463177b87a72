package staff

import (
	"mypage/lang"
	"mypage/views/ui"
)

// MoreLink leads to the menu of the remaining pages. Delete this file once that menu's template declares it.
var MoreLink = ui.To("/staff/more", lang.T("その他"))
