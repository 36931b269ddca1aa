// Answers {"expr": "self + 1", "self": 1} in the form that ../evaluate.c does.
package main

import (
	"encoding/hex"
	"strconv"
	"time"

	"github.com/google/cel-go/cel"
	"github.com/google/cel-go/common/types"
	"github.com/google/cel-go/common/types/ref"
	"github.com/google/cel-go/common/types/traits"
)

func describeChildren(container traits.Iterable) []any {
	children := []any{}
	for each := container.Iterator(); each.HasNext() == types.True; {
		child := each.Next()
		children = append(children, describe(child))
		if mapper, isMap := container.(traits.Mapper); isMap {
			children = append(children, describe(mapper.Get(child)))
		}
	}
	return children
}

func describeContent(value ref.Val) any {
	switch value := value.(type) {
	case types.Null:
		return nil
	case types.Bool:
		return bool(value)
	case types.Double:
		return strconv.FormatFloat(float64(value), 'x', -1, 64)
	case types.Bytes:
		return hex.EncodeToString(value)
	case types.Timestamp:
		return value.UTC().Format(time.RFC3339Nano)
	case types.Duration:
		return strconv.FormatInt(value.Nanoseconds(), 10) + "e-9s"
	case *types.Err: // inside an optional
		return value.Error()
	case *types.Type:
		return value.TypeName()
	case *types.Optional:
		if !value.HasValue() {
			return nil
		}
		return describe(value.GetValue())
	case traits.Iterable:
		return describeChildren(value)
	}
	return value.ConvertToType(types.StringType).Value()
}

func describe(value ref.Val) object {
	return object{value.Type().TypeName(): describeContent(value)}
}

// The types are not checked, since Vocable too leaves most of that to the evaluation.
func evaluate(environment *cel.Env, task object) object {
	tree, issues := environment.Parse(task["expr"].(string))
	if issues.Err() != nil {
		return object{"refused": issues.Err().Error()}
	}
	program, err := environment.Program(tree)
	if err != nil {
		return object{"refused": err.Error()}
	}
	value, _, err := program.Eval(&input{self: task["self"]})
	if err != nil {
		return object{"error": err.Error()}
	}
	return object{"value": describe(value)}
}

func evaluateAll(environment *cel.Env, tasks []object) {
	for _, task := range tasks {
		answer(evaluate(environment, task))
	}
}
