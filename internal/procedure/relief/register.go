package relief

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Register is every disaster on record, for staff.
type Register struct {
	// Entries are newest first.
	Entries    []RegisterEntry
	MayDeclare bool
}

// RegisterEntry is a disaster without its areas.
type RegisterEntry struct {
	ID         int64
	Name, Kind string
	OccurredOn billing.Date
}

// OpenRegister lists the disasters.
func OpenRegister(op *usecase.Op) (Register, error) {
	const sinceEver = 0
	if err := op.Actor.Require(access.Support); err != nil {
		return Register{}, err
	}
	rows, err := op.Q.DisastersSince(op, sinceEver)
	if err != nil {
		return Register{}, fmt.Errorf("list the disasters: %w", err)
	}
	register := Register{MayDeclare: op.Actor.Has(access.Billing)}
	for _, row := range rows {
		register.Entries = append(register.Entries, registerEntryOf(row))
	}
	return register, nil
}

// RegisterEntryByID returns one of them.
func RegisterEntryByID(op *usecase.Op, disasterID int64) (RegisterEntry, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return RegisterEntry{}, err
	}
	row, err := disasterRow(op, disasterID)
	if err != nil {
		return RegisterEntry{}, err
	}
	return registerEntryOf(row), nil
}

func registerEntryOf(row db.Disaster) RegisterEntry {
	return RegisterEntry{
		ID:         row.ID,
		Name:       row.Name,
		Kind:       row.Kind,
		OccurredOn: row.OccurredOn,
	}
}
