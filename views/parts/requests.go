package parts

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
)

// RequestState is a request's state as a badge.
func RequestState(state string) ui.Node {
	tones := map[requests.State]ui.Tone{requests.Done: ui.Good, requests.Booked: ui.Good, requests.Open: ui.Info, requests.Waiting: ui.Warn, requests.Unverified: ui.Warn, requests.Rejected: ui.Bad}
	return ui.Badge(tones[requests.State(state)], requests.State(state).Label())
}

// Requests lists requests, with links under a prefix.
func Requests(rows []db.Request, prefix string) *ui.Table {
	table := ui.NewTable(lang.T("お手続きの一覧"), ui.Col(lang.T("request page|お手続き")), ui.Col(lang.T("受付番号")), ui.Col(lang.T("受付日")), ui.Col(lang.T("状態"))).
		OrElse(lang.T("お手続きはまだありません。"))
	for _, r := range rows {
		table.Add(ui.A(prefix+"/requests/"+r.Reference, requests.LabelOf(r)), lang.Same(r.Reference), display.Date(r.CreatedAt.Date()), RequestState(r.State))
	}
	return table
}

// RequestFacts shows what was asked.
func RequestFacts(r *requests.Request, more ...ui.Fact) ui.Node {
	facts := []ui.Fact{ui.Is(lang.T("受付番号"), ui.Strong(lang.Same(r.Reference))), ui.Is(lang.T("状態"), RequestState(r.State)),
		ui.Is(lang.T("受付日時"), display.Stamp(r.CreatedAt.Time())),
		ui.Is(lang.T("適用日"), display.Date(r.EffectiveOn)).When(!r.EffectiveOn.IsZero() && requests.Kind(r.Kind) != requests.CoolingOff && requests.Kind(r.Kind) != requests.Application)}
	for _, fact := range r.Facts {
		facts = append(facts, ui.Is(fact.Label, ui.Prose(fact.Value)))
	}
	return ui.Card(ui.Untitled, ui.Facts(append(facts, more...)...))
}

// Thread shows what was said and done about a request.
func Thread(events []db.RequestEvent) ui.Node {
	var messages []ui.Message
	for _, e := range events {
		heading := lang.List(display.Moment(e.MadeAt.Time()), Actor(e.ActorKind, e.ActorName))
		if e.Internal {
			heading = lang.List(heading, lang.T("request page|社内メモ"))
		}
		messages = append(messages, ui.Message{Heading: heading, Body: ui.Prose(e.BodyText), Ours: e.ActorKind == string(access.Staff)})
	}
	return ui.Card(lang.T("経過とやりとり"), ui.Thread(messages...))
}

// Actor names who did something.
func Actor(kind, name string) lang.Text {
	switch access.ActorKind(kind) {
	case access.Staff:
		return lang.F("担当 %s", name)
	case access.System:
		return lang.T("自動処理")
	default:
		return lang.T("request page|お客さま")
	}
}

// Shelf links to a request's documents and attachments, under its own address.
func Shelf(at string, papers []db.RequestDocumentsRow, files []db.AttachmentsRow) ui.Node {
	var links []ui.Link
	for _, d := range papers {
		links = append(links, ui.To(fmt.Sprint(at, "/documents/", d.ID), d.TitleText).With(display.Moment(d.CreatedAt.Time())))
	}
	for i, f := range files {
		links = append(links, ui.To(fmt.Sprint(at, "/files/", f.ID), lang.F("添付ファイル %d", i+1)).With(lang.F("%s、%s KB", display.Moment(f.CreatedAt.Time()), display.Int(f.Size/1024+1))))
	}
	return ui.If(len(links) > 0, ui.Card(lang.T("書面"), ui.Menu(links...)))
}

// Document draws a legal document, which stays in Japanese.
func Document(d documents.Document) ui.Node {
	var sections ui.Nodes
	for _, s := range d.Sections {
		var facts []ui.Fact
		for _, row := range s.Rows {
			var value ui.Node = lang.Same(row.Value)
			if row.Path != "" {
				value = ui.A(row.Path, lang.Same(row.Value))
			}
			facts = append(facts, ui.Is(lang.Same(row.Label), value))
		}
		body := ui.Nodes{ui.If(len(facts) > 0, ui.Facts(facts...))}
		for _, paragraph := range s.Paragraphs {
			body = append(body, ui.Prose(lang.Same(paragraph)))
		}
		var items []lang.Text
		for _, item := range s.Items {
			items = append(items, lang.Same(item))
		}
		body = append(body, ui.If(len(items) > 0, ui.Bullets(items...)))
		if s.Legal {
			sections = append(sections, ui.Notice(ui.Legal, lang.Same(s.Heading), body))
		} else {
			sections = append(sections, ui.Card(lang.Same(s.Heading), body))
		}
	}
	return ui.Japanese(sections...)
}
