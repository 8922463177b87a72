package audit

// Promise 7: a cooling-off sent in time always takes effect, whatever else is booked. So does a termination.

func (a *Auditor) checkImposedEnds() {
	a.checkCoolingOff()
	a.checkTerminationTakesEffect()
	for _, c := range a.now.contracts {
		a.checkEndStands(c)
		main := a.now.contracts[c.Main]
		if main != nil && main.End != "" && c.supplies(max(c.Start, main.End)) {
			a.broken(8, "a reserve outlives its main contract", c.Customer, "supply point %s", c.SupplyPoint)
		}
	}
}

func (a *Auditor) checkTerminationTakesEffect() {
	was := a.before.contracts[a.step.Terminated]
	on := a.step.TerminatedOn
	if was == nil || !was.supplies(on) || was.Start >= on {
		return
	}
	c := a.now.contracts[was.ID]
	if c.End != on || c.EndReason != "terminated" {
		a.broken(7, "a termination is blocked", c.Customer, "supply point %s", c.SupplyPoint)
	}
}

func (a *Auditor) checkCoolingOff() {
	c := a.now.contracts[a.step.CooledOff]
	if c == nil || a.before.contracts[c.ID].cooledOff() {
		return
	}
	received := a.world.Received[c.ID]
	inTime := c.canBeCooledOff() && (received == "" || a.now.today <= received.plus(7))
	switch {
	case inTime && !c.cooledOff():
		a.broken(7, "a cooling-off in time has no effect", c.Customer, "supply point %s", c.SupplyPoint)
	case !inTime && c.cooledOff():
		a.broken(7, "a cooling-off with no right takes effect", c.Customer, "supply point %s", c.SupplyPoint)
	}
}

func (a *Auditor) checkEndStands(c *contract) {
	was := a.before.contracts[c.ID]
	if was == nil {
		return
	}
	stillTerminated := c.EndReason == "terminated" && c.End != ""
	switch {
	case was.cooledOff() && !c.cooledOff():
		a.broken(7, "a cooling-off is undone", c.Customer, "supply point %s", c.SupplyPoint)
	case a.step.ByCustomer && was.EndReason == "terminated" && !c.cooledOff() && !stillTerminated:
		a.broken(7, "the customer undoes or relabels a termination", c.Customer,
			"supply point %s is now %q", c.SupplyPoint, c.EndReason)
	}
}
