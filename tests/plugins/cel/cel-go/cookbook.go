// The two functions of the cookbook's rules that cel-go lacks.
package main

import (
	"math"
	"time"

	"github.com/google/cel-go/cel"
	"github.com/google/cel-go/common/types"
	"github.com/google/cel-go/common/types/ref"
)

func readDate(text ref.Val) ref.Val {
	day, err := time.Parse(time.DateOnly, string(text.(types.String)))
	if err != nil {
		return types.WrapErr(err)
	}
	return types.Timestamp{Time: day}
}

func round(number, places ref.Val) ref.Val {
	scale := math.Pow10(int(places.(types.Int)))
	return types.Double(math.Round(float64(number.(types.Double))*scale) / scale)
}

func cookbookFunctions() []cel.EnvOption {
	return []cel.EnvOption{
		cel.Function("date", cel.Overload("date_string",
			[]*cel.Type{cel.StringType}, cel.TimestampType, cel.UnaryBinding(readDate))),
		cel.Function("round", cel.MemberOverload("double_round_int",
			[]*cel.Type{cel.DoubleType, cel.IntType}, cel.DoubleType, cel.BinaryBinding(round))),
	}
}
