package demo

import (
	"errors"
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/requests"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	"mypage/store/db"
)

func apply(op *usecase.Op, who Persona, point int, channel billing.Channel) (*requests.Request, error) {
	form := applications.Form{
		Customer:         db.Customer{Name: who.Name, Kana: who.Kana, Email: who.Email(), Phone: "011-000-0099"},
		Switching:        true,
		PresentRetailer:  "架空電力",
		PresentNumber:    fmt.Sprint("0000-", point),
		PostalCode:       "069-0000",
		Address:          fmt.Sprint("江別市架空町3-", point%100),
		SupplyPoint:      SupplyPoint(point),
		Service:          billing.Service{Plan: "lv-standard-b", Size: 30},
		StartOn:          op.Today + 21,
		Payment:          billing.Slip,
		Channel:          channel,
		Electronic:       true,
		SawDisadvantages: true,
		AcceptedTerms:    true,
		Attested:         true,
	}
	if channel.IsSolicited() {
		form.Salesperson, form.ReceivedOn = "見本 営業", op.Today-2
	}
	matters, err := form.Matters(op)
	if err != nil {
		return nil, err
	}
	form.MattersHash = matters.Hash()
	return applications.Submit(op, form)
}

// signAtTheDoor makes a contract whose document arrived two days ago.
func (f *filler) signAtTheDoor(op *usecase.Op, p Persona, hash string) error {
	op = op.As(access.Actor{Kind: access.Staff, Name: "見本 サポート", Role: access.Support})
	r, err := apply(op, p, 101, billing.ChannelDoor)
	if err != nil {
		return err
	}
	if _, err := applications.Accept(op, r, applications.Acceptance{SupplyPoint: SupplyPoint(101), StartOn: r.EffectiveOn, Screening: "デモ", Clear: true}); err != nil {
		return err
	}
	_, err = auth.Join(op, r.CustomerID.ID(), p.Email(), auth.AccessOwner, hash)
	return errors.Join(err, op.Q.DropInvitations(op, r.CustomerID.ID(), p.Email()))
}

// tellStories leaves a disaster under way, and work for staff.
func (f *filler) tellStories() {
	story := func(key string, tell func(*usecase.Op, *contracts.Contract) error) {
		f.write(func(op *usecase.Op) error {
			own, contract, err := as(op, key)
			if err != nil {
				return err
			}
			return tell(own, contract)
		})
	}
	story("relieved", func(op *usecase.Op, c *contracts.Contract) error {
		id, err := relief.Declare(op.As(f.staff), db.Disaster{Name: "架空の大雨（デモ）", Kind: relief.ReliefAct, OccurredOn: f.flood(), NoticeOn: f.flood() + 1}, []string{c.Municipality})
		if err != nil {
			return err
		}
		r, err := relief.Apply(op, relief.Ask{ContractID: c.ID, DisasterID: id, Defer: true, NoUse: true})
		if err == nil {
			_, err = relief.Approve(op.As(f.staff), r, lang.Text{})
		}
		return err
	})
	story("paper", func(op *usecase.Op, _ *contracts.Contract) error {
		_, err := requests.Enquire(op, "", "", "冬の電気代について", "去年より高い気がします。理由を教えてください。")
		return err
	})
	story("mill", func(op *usecase.Op, c *contracts.Contract) error {
		_, err := changes.RequestSize(op, c.ID, changes.SizeChange{SizeAsked: contracts.SizeAsked{Size: 3200}, On: (op.Today.Month() + 2).First(), Attested: true})
		return err
	})
	f.write(func(op *usecase.Op) error {
		r, err := apply(op.As(access.Actor{Kind: access.Visitor}), Persona{Key: "applicant", Name: "雛形 あおい", Kana: "ヒナガタ アオイ"}, 102, billing.ChannelWeb)
		if err != nil {
			return err
		}
		_, err = payments.Record(op, payments.Incoming{Amount: 5000, PaidOn: op.Today - 1, Payer: "ｶｸｳ ｲﾁﾛｳ"})
		return errors.Join(err, applications.Verify(op, r))
	})
	f.do(func() error { return relief.Notify(f, f.app) })
}
