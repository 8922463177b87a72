package invoicing

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// NextPayment returns the way of paying, and so the fee, that a contract's next bill will have.
func NextPayment(op *usecase.Op, contract *contracts.Contract) (billing.Payment, error) {
	g := &Gatherer{op: op}
	return g.paymentBilled(contract, contract.On(op.Today).Payment, op.Today+1)
}

// paymentBilled returns the way of paying of a bill issued on a day. It is the chosen one, but that a customer who
// has not registered turns to slips, with their fee, from the second bill after we asked.
func (g *Gatherer) paymentBilled(
	contract *contracts.Contract, chosen billing.Payment, issuedOn billing.Date,
) (billing.Payment, error) {
	askedOn, err := g.askedToRegisterOn(contract, chosen)
	if err != nil {
		return "", err
	}
	if askedOn.IsZero() {
		return chosen, nil
	}
	bills, err := billsOf(g.op, contract)
	if err != nil {
		return "", err
	}
	for _, bill := range bills {
		firstIssue := bill.Kind == KindMonthly && bill.ReplacesID == 0
		// Bills that we issue on one day count as one, as the customer had no time between them.
		if firstIssue && askedOn < bill.IssuedOn && bill.IssuedOn < issuedOn {
			return billing.Slip, nil
		}
	}
	return chosen, nil
}

// askedToRegisterOn returns the day on which our request to register went out. It is zero if none has,
// or the customer has registered since.
func (g *Gatherer) askedToRegisterOn(contract *contracts.Contract, chosen billing.Payment) (billing.Date, error) {
	if err := g.cover(contract.ID, contract.ID); err != nil {
		return 0, err
	}
	i := slices.IndexFunc(g.asks, func(ask db.RegistrationAsk) bool { return ask.ContractID == contract.ID })
	if i < 0 || g.mandates.Collector(contract, chosen) != db.ByCustomer {
		return 0, nil
	}
	return notices.SentOn(g.op, contract.ID, notices.ForRegister, g.asks[i].AskedOn)
}
