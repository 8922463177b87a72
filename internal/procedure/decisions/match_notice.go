package decisions

import (
	"strconv"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/supply/contracts"
)

// NoticeTarget is what a notice of cooling off is about: a contract, or an application that still waits.
type NoticeTarget struct {
	ContractID int64
	// Reference is an application's, and counts only without a ContractID.
	Reference string
}

// String is the target as a form sends it.
func (t NoticeTarget) String() string {
	if t.ContractID != 0 {
		return strconv.FormatInt(t.ContractID, 10)
	}
	return t.Reference
}

// NoticeCandidates are what staff can match a notice to.
type NoticeCandidates struct {
	Contracts    []CandidateContract
	Applications []CandidateApplication
}

// CandidateContract is a contract of a customer whom the search found.
type CandidateContract struct {
	Target               NoticeTarget
	Name, CustomerNumber string
	Address              string
	StartOn              billing.Date
}

// CandidateApplication is a waiting application under the name that was searched for, or from the notice's sender.
type CandidateApplication struct {
	Target      NoticeTarget
	Name, Email string
}

// CandidatesFor searches for what a notice of cooling off may be about.
func CandidatesFor(op *usecase.Op, notice *requests.Request, query string) (NoticeCandidates, error) {
	if err := mayMatch(op, notice); err != nil {
		return NoticeCandidates{}, err
	}
	held, err := candidateContracts(op, query)
	if err != nil {
		return NoticeCandidates{}, err
	}
	waiting, err := applications.WaitingFrom(op, notice, query)
	if err != nil {
		return NoticeCandidates{}, err
	}
	candidates := NoticeCandidates{Contracts: held}
	for _, application := range waiting {
		candidates.Applications = append(candidates.Applications, CandidateApplication{
			Target: NoticeTarget{Reference: application.Reference},
			Name:   application.Name,
			Email:  application.Email,
		})
	}
	return candidates, nil
}

func candidateContracts(op *usecase.Op, query string) ([]CandidateContract, error) {
	found, _, err := customers.Search(op, query)
	if err != nil {
		return nil, err
	}
	var candidates []CandidateContract
	for _, customer := range found {
		own, err := contracts.OfCustomer(op, customer.ID)
		if err != nil {
			return nil, err
		}
		for _, contract := range own {
			candidates = append(candidates, CandidateContract{
				Target:         NoticeTarget{ContractID: contract.ID},
				Name:           customer.Name,
				CustomerNumber: customer.Number,
				Address:        contract.Address,
				StartOn:        contract.StartOn,
			})
		}
	}
	return candidates, nil
}

// MatchNotice has staff say what a notice of cooling off is about. One that came in time takes effect at once.
func MatchNotice(op *usecase.Op, notice *requests.Request, target NoticeTarget) error {
	if err := mayMatch(op, notice); err != nil {
		return err
	}
	if target.ContractID != 0 {
		return coolingoff.MatchByStaff(op, notice, target.ContractID)
	}
	return applications.CoolOff(op, notice, target.Reference)
}

func mayMatch(op *usecase.Op, notice *requests.Request) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	if requests.Kind(notice.Kind) != requests.CoolingOff {
		return fault.NotFound()
	}
	return nil
}
