package billing

import "slices"

// Ground is why the retailer ends a contract.
type Ground string

// The grounds.
const (
	// GroundArrears is a bill of any of the customer's contracts, for power or anything else, left unpaid after
	// a notice.
	GroundArrears Ground = "arrears"
	// GroundSuspension is a suspension by the grid, whose cause was not removed by the grid's deadline.
	GroundSuspension Ground = "suspension"
	// GroundLighting is lighting on a plan for motive power.
	GroundLighting Ground = "lighting"
	// GroundMisuse is a wrong purpose or wrong hours.
	GroundMisuse Ground = "misuse"
	// GroundAttestation is a false attestation on anti-social forces.
	GroundAttestation Ground = "attestation"
	GroundBreach      Ground = "breach"
	// GroundAbandoned is a customer who has left without notice.
	GroundAbandoned Ground = "abandoned"
	// GroundNotRenewed is the retailer's objection to a renewal.
	GroundNotRenewed Ground = "not_renewed"
	// GroundIsland is the start of remote-island supply (離島等供給) in the site's area.
	GroundIsland Ground = "island"
)

// NeedsWarning reports whether the ground holds only once a warning has gone unheeded.
func (g Ground) NeedsWarning() bool { return g == GroundLighting || g == GroundMisuse }

// Grounds lists those on which a contract on the plan can be ended. main is a reserve's main plan, and otherwise nil.
func (p *Plan) Grounds(main *Plan) []Ground {
	grounds := []Ground{GroundArrears, GroundSuspension}
	mainForMotivePower := main != nil && main.ForMotivePower()
	if p.ForMotivePower() || mainForMotivePower {
		grounds = append(grounds, GroundLighting)
	}
	grounds = append(grounds, GroundMisuse, GroundAttestation, GroundBreach, GroundAbandoned)
	if !p.Temporary {
		grounds = append(grounds, GroundNotRenewed)
	}
	return append(grounds, GroundIsland)
}

// Evasion is a way of evading charges that costs a penalty.
type Evasion string

// The evasions.
const (
	EvasionTampering Evasion = "tampering"
	// EvasionEquipment is load or receiving equipment that the contract does not list.
	EvasionEquipment Evasion = "equipment"
	EvasionLighting  Evasion = Evasion(GroundLighting)
	EvasionMisuse    Evasion = Evasion(GroundMisuse)
)

// Evasions lists those that cost a penalty on the plan. main is as for [Plan.Grounds].
func (p *Plan) Evasions(main *Plan) []Evasion {
	evasions := []Evasion{EvasionTampering}
	if p.Terms != BusinessTerms {
		evasions = append(evasions, EvasionEquipment)
	}
	if slices.Contains(p.Grounds(main), GroundLighting) {
		evasions = append(evasions, EvasionLighting)
	}
	if p.Terms == OptionTerms {
		evasions = append(evasions, EvasionMisuse)
	}
	return evasions
}

// WarnsBefore reports whether an evasion costs its penalty only once a warning has gone unheeded.
func (t Terms) WarnsBefore(e Evasion) bool { return t != LowTerms && Ground(e).NeedsWarning() }
