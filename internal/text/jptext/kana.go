package jptext

import (
	"cmp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Kana returns a reading in full-width katakana. Letters, digits and a company's punctuation may be part of it.
func Kana(s string) (string, bool) {
	kana := singleSpaced(strings.Map(katakana, Narrow(s)))
	return kana, every(kana, belongsInReading)
}

func belongsInReading(r rune) bool {
	if r > unicode.MaxASCII {
		return r >= 'ァ' && r <= 'ヾ'
	}
	return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(" ()-.&',", r)
}

func katakana(r rune) rune {
	if r >= 'ぁ' && r <= 'ゖ' {
		return r + 'ァ' - 'ぁ'
	}
	return r
}

// SearchKey folds away width, case, kind of kana, variant kanji, spaces and hyphens.
func SearchKey(s string) string {
	return strings.Map(func(r rune) rune {
		r = katakana(unicode.ToLower(r))
		switch {
		case strings.ContainsRune(" -ー・()", r), unicode.Is(unicode.Variation_Selector, r):
			return -1
		case largeKana[r] != 0:
			return largeKana[r]
		case commonKanji[r] != 0:
			return commonKanji[r]
		}
		return r
	}, Narrow(s))
}

// CommonForm returns the usual form of a variant character, or the character itself if it knows of none.
func CommonForm(r rune) rune {
	if folded := []rune(norm.NFKC.String(string(r))); len(folded) == 1 {
		r = folded[0]
	}
	return cmp.Or(rareKanji[r], commonKanji[r], r)
}

var (
	// Variants that are met in names, and that few fonts have.
	rareKanji = pairs(`
		𠮷吉 𡈽土 𠀋丈 𣘺橋 𫞎橋 𦚰脇 𩵋魚 𥔎碕 㟢崎 㔟勢 䕃蔭 㐧第 㤙恩 𢛳徳 𤇆烟 𣳾泰 𫝆今 𫟪辺
		张張 陈陳 刘劉 杨楊 赵趙 孙孫 马馬 吴呉 郑鄭 韩韓 冯馮 许許 邓鄧 罗羅 谢謝 华華 东東 伟偉 丽麗 龙竜`)
	largeKana = pairs("ァア ィイ ゥウ ェエ ォオ ッツ ャヤ ュユ ョヨ ヮワ ヵカ ヶケ ヲオ ヰイ ヱエ")
	// Variant characters that a caller cannot tell apart by ear.
	commonKanji = pairs(`
		髙高 﨑崎 嵜崎 𠮷吉 邊辺 邉辺 齋斉 斎斉 齊斉 濱浜 濵浜
		澤沢 廣広 國国 櫻桜 瀨瀬 德徳 惠恵 眞真 嶋島 嶌島 栁柳 冨富 龍竜
		瀧滝 藏蔵 條条 萬万 舘館 曻昇 桒桑 黑黒 橫横 關関 實実 榮栄 淺浅 壽寿`)
)

// pairs reads a table of pairs of characters, each of which folds the first into the second.
func pairs(table string) map[rune]rune {
	folded := map[rune]rune{}
	for pair := range strings.FieldsSeq(table) {
		letters := []rune(pair)
		folded[letters[0]] = letters[1]
	}
	return folded
}
