// Times rules as bench/passes/rules.c does, and answers likewise. A task has a "rule", perhaps
// constants in "bind", the "documents", and in "selves" the values that it applies to in each.
package main

import (
	"time"

	"github.com/google/cel-go/cel"
	"github.com/google/cel-go/common/types"
	"github.com/google/cel-go/common/types/ref"
)

const (
	runs        = 15
	shortestRun = 50 * time.Microsecond
)

// A document is an input for each value that the rule applies to.
type document []*input

// A job has its documents in two forms: as Go's values, and as cel-go's. The faster counts.
type job struct {
	program cel.Program
	forms   [2][]document
}

func adapted(value any) ref.Val {
	adapter := types.DefaultTypeAdapter
	switch value := value.(type) {
	case []any:
		items := make([]ref.Val, len(value))
		for index, item := range value {
			items[index] = adapted(item)
		}
		return types.NewRefValList(adapter, items)
	case object:
		members := object{}
		for name, member := range value {
			members[name] = adapted(member)
		}
		return types.NewStringInterfaceMap(adapter, members)
	}
	return adapter.NativeToValue(value)
}

// OptOptimize folds constants, and compiles the patterns that are literals.
func prepare(environment *cel.Env, task object) (*job, error) {
	additions := cookbookFunctions()
	constants, _ := task["bind"].(object)
	for name, value := range constants {
		additions = append(additions, cel.Constant(name, cel.DynType, adapted(value)))
	}
	environment, err := environment.Extend(additions...)
	if err != nil {
		return nil, err
	}
	tree, issues := environment.Compile(task["rule"].(string))
	if issues.Err() != nil {
		return nil, issues.Err()
	}
	program, err := environment.Program(tree, cel.EvalOptions(cel.OptOptimize))
	prepared := &job{program: program}
	for index, root := range task["documents"].([]any) {
		var plain, converted document
		for _, self := range task["selves"].([]any)[index].([]any) {
			plain = append(plain, &input{self, root})
			converted = append(converted, &input{adapted(self), adapted(root)})
		}
		prepared.forms[0] = append(prepared.forms[0], plain)
		prepared.forms[1] = append(prepared.forms[1], converted)
	}
	return prepared, err
}

func (j *job) holds(inputs document) bool {
	for _, input := range inputs {
		if value, _, _ := j.program.Eval(input); value != types.True {
			return false
		}
	}
	return true
}

func timePasses(jobs []*job, form int, passes int) time.Duration {
	start := time.Now()
	for range passes {
		for _, job := range jobs {
			for _, inputs := range job.forms[form] {
				job.holds(inputs)
			}
		}
	}
	return time.Since(start)
}

// best is the nanoseconds of one pass over the jobs, in the best run.
func best(jobs []*job) float64 {
	timePasses(jobs, 0, 1)
	passes := 1 + int(shortestRun/(1+timePasses(jobs, 0, 1)))
	least := time.Hour
	for range runs {
		least = min(least, timePasses(jobs, 0, passes), timePasses(jobs, 1, passes))
	}
	return float64(least) / float64(passes)
}

func timeAll(environment *cel.Env, tasks []object) {
	var jobs []*job
	for _, task := range tasks {
		prepared, err := prepare(environment, task)
		if err != nil {
			answer(object{"refused": err.Error()})
			continue
		}
		var verdicts []bool
		for _, inputs := range prepared.forms[0] {
			verdicts = append(verdicts, prepared.holds(inputs))
		}
		answer(object{"verdicts": verdicts, "ns": best([]*job{prepared})})
		jobs = append(jobs, prepared)
	}
	answer(object{"ns": best(jobs)})
}
