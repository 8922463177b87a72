package relief

import (
	"fmt"

	"github.com/shopspring/decimal"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/lang"
	"mypage/store/db"
)

// StaffOverview is whom a disaster touches, who has applied, and what has been given.
type StaffOverview struct {
	Disaster   *Disaster
	Reach      Reach
	Applicants []Applicant
	// DeferredBills and the three amounts are those of [Given].
	DeferredBills           int
	NoUse, Unusable, Waived decimal.Decimal
	// MayManage says that the reader may add areas, and decide applications together.
	MayManage bool
}

// Applicant is one application under a disaster, as a list shows it.
type Applicant struct {
	Reference   string
	Version     int64
	Name        string
	Measures    []lang.Text
	State       requests.State
	IsException bool
}

// OverviewForStaff looks through all contracts.
func OverviewForStaff(op *usecase.Op, disasterID int64) (StaffOverview, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return StaffOverview{}, err
	}
	d, err := ByID(op, disasterID)
	if err != nil {
		return StaffOverview{}, err
	}
	reach, err := ReachOf(op, d)
	if err != nil {
		return StaffOverview{}, err
	}
	rows, err := applicationRows(op, d.ID)
	if err != nil {
		return StaffOverview{}, err
	}
	given, err := Totals(op, d, rows)
	if err != nil {
		return StaffOverview{}, err
	}
	overview := StaffOverview{
		Disaster:      d,
		Reach:         reach,
		DeferredBills: given.Deferred,
		NoUse:         given.NoUse,
		Unusable:      given.Unusable,
		Waived:        given.Waived,
		MayManage:     op.Actor.Has(access.Billing),
	}
	for _, row := range rows {
		overview.Applicants = append(overview.Applicants, applicantOf(row))
	}
	return overview, nil
}

// AwaitingDecision lists the oldest undecided applications, as many as can be decided together.
func AwaitingDecision(op *usecase.Op, disasterID int64) ([]Applicant, error) {
	const mostTogether = 100
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	rows, err := applicationRows(op, disasterID)
	if err != nil {
		return nil, err
	}
	var awaiting []Applicant
	for _, row := range rows {
		applicant := applicantOf(row)
		undecided := applicant.State == requests.Open || applicant.State == requests.Waiting
		if undecided && len(awaiting) < mostTogether {
			awaiting = append(awaiting, applicant)
		}
	}
	return awaiting, nil
}

func applicationRows(op *usecase.Op, disasterID int64) ([]db.DisasterReliefsRow, error) {
	rows, err := op.Q.DisasterReliefs(op, disasterID)
	if err != nil {
		return nil, fmt.Errorf("list the disaster's applications: %w", err)
	}
	return rows, nil
}

func applicantOf(row db.DisasterReliefsRow) Applicant {
	return Applicant{
		Reference:   row.Reference,
		Version:     row.Version,
		Name:        row.Name,
		Measures:    Measures(row.Relief),
		State:       requests.State(row.State),
		IsException: row.IsException,
	}
}
