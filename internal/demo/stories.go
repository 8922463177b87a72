package demo

import (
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

// The supply points of those who apply, by their number for SupplyPoint.
const (
	doorstepPoint  = 101
	applicantPoint = 102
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
		form.Salesperson = "見本 営業"
		form.ReceivedOn = op.Today - 2
	}
	matters, err := form.Matters(op)
	if err != nil {
		return nil, err
	}
	form.MattersHash = matters.Hash()
	return applications.Submit(op, form)
}

// signAtTheDoor makes a contract whose document arrived two days ago.
func signAtTheDoor(op *usecase.Op, p Persona, hash string) error {
	op = op.As(access.Actor{Kind: access.Staff, Name: "見本 サポート", Role: access.Support})
	r, err := apply(op, p, doorstepPoint, billing.ChannelDoor)
	if err != nil {
		return err
	}
	_, err = applications.Accept(op, r, applications.Acceptance{
		SupplyPoint: SupplyPoint(doorstepPoint),
		StartOn:     r.EffectiveOn,
		Screening:   "デモ",
		Clear:       true,
	})
	if err != nil {
		return err
	}
	if _, err := auth.Join(op, r.CustomerID.ID(), p.Email(), auth.AccessOwner, hash); err != nil {
		return err
	}
	if err := op.Q.DropInvitations(op, r.CustomerID.ID(), p.Email()); err != nil {
		return fmt.Errorf("drop the invitation: %w", err)
	}
	return nil
}

// tellStories leaves a disaster under way, and work for staff. Each story is a transaction.
func (f *filler) tellStories() error {
	for _, story := range []func(*usecase.Op) error{
		asPersona("relieved", f.getRelief),
		asPersona("paper", askAboutTheWinter),
		asPersona("mill", askForMorePower),
		leaveWorkForStaff,
	} {
		if err := f.write(story); err != nil {
			return err
		}
	}
	return relief.Notify(f, f.app)
}

// asPersona has a persona act, on their first contract.
func asPersona(key string, act func(*usecase.Op, *contracts.Contract) error) func(*usecase.Op) error {
	return func(op *usecase.Op) error {
		customerID, err := customerOf(op, key)
		if err != nil {
			return err
		}
		own, err := contracts.OfCustomer(op, customerID)
		if err != nil {
			return err
		}
		return act(op.As(access.Actor{Kind: access.Customer, CustomerID: customerID}), own[0])
	}
}

func (f *filler) getRelief(op *usecase.Op, c *contracts.Contract) error {
	flood := db.Disaster{
		Name:       "架空の大雨（デモ）",
		Kind:       relief.ReliefAct,
		OccurredOn: f.flood(),
		NoticeOn:   f.flood() + 1,
	}
	disasterID, err := relief.Declare(op.As(f.staff), flood, []string{c.Municipality})
	if err != nil {
		return err
	}
	r, err := relief.Apply(op, relief.Ask{ContractID: c.ID, DisasterID: disasterID, Defer: true, NoUse: true})
	if err != nil {
		return err
	}
	_, err = relief.Approve(op.As(f.staff), r, lang.Text{})
	return err
}

func askAboutTheWinter(op *usecase.Op, _ *contracts.Contract) error {
	_, err := requests.Enquire(op, "", "", "冬の電気代について", "去年より高い気がします。理由を教えてください。")
	return err
}

func askForMorePower(op *usecase.Op, c *contracts.Contract) error {
	_, err := changes.RequestSize(op, c.ID, changes.SizeChange{
		SizeAsked: contracts.SizeAsked{Size: 3200},
		On:        (op.Today.Month() + 2).First(),
		Attested:  true,
	})
	return err
}

// leaveWorkForStaff leaves an application to decide, and a payment that names nobody.
func leaveWorkForStaff(op *usecase.Op) error {
	applicant := Persona{Key: "applicant", Name: "雛形 あおい", Kana: "ヒナガタ アオイ"}
	r, err := apply(op.As(access.Actor{Kind: access.Visitor}), applicant, applicantPoint, billing.ChannelWeb)
	if err != nil {
		return err
	}
	unmatched := payments.Incoming{Amount: 5000, PaidOn: op.Today - 1, Payer: "ｶｸｳ ｲﾁﾛｳ"}
	if _, err := payments.Record(op, unmatched); err != nil {
		return err
	}
	return applications.Verify(op, r)
}
