package charset_test

import (
	"testing"
	"unicode/utf8"

	"mypage/internal/testapp/expect"
	"mypage/internal/text/charset"
)

func TestASmallFileIsDecodedOrItsGarbledLineIsNamed(t *testing.T) {
	for _, saved := range []string{"a\n北", "\uFEFFa\n北", "a\n\x96\x6b", "\xff\xfea\x00\n\x00\x17\x53"} {
		text, garbledLine := charset.Decode([]byte(saved))

		expect.Equal(t, saved, text, "a\n北")
		expect.Equal(t, "the garbled line", garbledLine, 0)
	}
	_, garbledLine := charset.Decode([]byte("北海道\n\xff"))
	expect.Equal(t, "the garbled line", garbledLine, 2)
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00\n\x00\x17\x53"))
	f.Fuzz(func(t *testing.T, content []byte) {
		if text, _ := charset.Decode(content); !utf8.ValidString(text) {
			t.Errorf("it let through %q", text)
		}
	})
}
