package billing

// Channel is how a contract was sold.
type Channel string

// The channels. A web form that followed a sales call or visit counts as that call or visit.
const (
	ChannelWeb       Channel = "web"
	ChannelPaper     Channel = "paper"
	ChannelTelephone Channel = "telephone"
	ChannelDoor      Channel = "door"
)

// CoolingOffDays counts the day of receipt as the first.
const CoolingOffDays = 8

// IsSolicited reports whether a salesperson's call or visit led to the contract.
func (c Channel) IsSolicited() bool { return c == ChannelDoor || c == ChannelTelephone }

// CoolingOff is what decides one contract's right to cool off.
type CoolingOff struct {
	Class   Class
	Channel Channel
	// ReceivedOn is the day the customer got the document; zero if they have not.
	ReceivedOn Date
	// RemedialOn is the day a remedial document was explained, after misrepresentation or intimidation.
	RemedialOn Date
}

// Applies reports whether there is such a right: low voltage, sold at the door or by telephone.
func (c CoolingOff) Applies() bool {
	return c.Class == Low && c.Channel.IsSolicited()
}

// LastDay returns the last day on which a notice may be sent. It is zero while the time is not running.
func (c CoolingOff) LastDay() Date {
	if c.ReceivedOn.IsZero() && c.RemedialOn.IsZero() {
		return 0
	}
	return max(c.ReceivedOn, c.RemedialOn) + CoolingOffDays - 1
}

// Allows reports whether a notice sent on this day takes effect, whenever it arrives.
func (c CoolingOff) Allows(sentOn Date) bool {
	return c.Applies() && (c.LastDay().IsZero() || sentOn <= c.LastDay())
}
