// Package till is tested badly on purpose.
package till

import "errors"

type Till struct{ Total int }

func authorise(staff bool) error {
	if !staff {
		return errors.New("staff only")
	}
	return nil
}

func (t *Till) Ring(staff bool, price, count int) error {
	if err := authorise(staff); err != nil {
		return err
	}
	t.Total += price * count
	return nil
}

func ShipsFree(total int, member bool) bool { return total >= 5000 && member }

func Refund(paid, asked int) int { return min(paid, asked) }

func Boxes(items int) (boxes int) {
	for items > 0 {
		items -= 10
		boxes++
	}
	return boxes
}
