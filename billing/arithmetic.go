package billing

import "github.com/shopspring/decimal"

func num[T ~int | ~int64](n T) decimal.Decimal { return decimal.NewFromInt(int64(n)) }

// cutRatio returns a/b cut to the given decimal places. Decimal's own Div rounds
// at 16 places, which could push a value across the cut.
func cutRatio(a, b decimal.Decimal, places int32) decimal.Decimal {
	quotient, _ := a.QuoRem(b, places)
	return quotient
}

// roundRatio returns a/b rounded half up, for a ≥ 0 and b > 0.
func roundRatio(a, b int64) int64 { return (2*a + b) / (2 * b) }

// TaxIn returns the consumption tax contained in an amount, cut to a yen.
func TaxIn(amount, percent int64) int64 { return amount * percent / (100 + percent) }
