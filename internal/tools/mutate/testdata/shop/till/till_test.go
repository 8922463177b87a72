package till

import (
	"os"
	"testing"
)

func TestRing(t *testing.T) {
	var till Till
	if err := till.Ring(true, 100, 3); err != nil || till.Total != 300 {
		t.Fatal(till.Total, err)
	}
	if err := os.WriteFile("litter", nil, 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestShipsFree(t *testing.T) {
	if !ShipsFree(9000, true) || ShipsFree(100, true) {
		t.Fail()
	}
}

func TestBoxes(t *testing.T) {
	if Boxes(20) != 2 {
		t.Fail()
	}
}

func TestBroken(t *testing.T) { t.Fatal(Refund(1, 2)) }
