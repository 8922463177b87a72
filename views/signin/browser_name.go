package signin

import (
	"strings"

	"mypage/lang"
)

// The order matters, as a User-Agent also names what its browser descends from.
var (
	systemMarks  = []string{"iPhone", "iPad", "Android", "Windows", "Mac", "Linux"}
	browserMarks = []string{"Edg", "Firefox", "Chrome", "Safari"}
)

// browserName shortens a User-Agent to a system and a browser, such as "iPhone Safari".
func browserName(agent string) lang.Text {
	browser := firstMark(agent, browserMarks)
	if browser == "Edg" {
		browser = "Edge"
	}
	name := strings.TrimSpace(firstMark(agent, systemMarks) + " " + browser)
	return lang.Same(name).Or(lang.T("不明な端末"))
}

func firstMark(agent string, marks []string) string {
	for _, mark := range marks {
		if strings.Contains(agent, mark) {
			return mark
		}
	}
	return ""
}
