// Usage: cel-go evaluate|time <TASKS.jsonl
//
// The peer of scripts/cross-check-cel and of bench/run cel: cel-go, with the extensions that
// Vocable has too. Each line of input is a task, and gets one line of output.
package main

import (
	"encoding/json"
	"io"
	"log"
	"os"

	"github.com/google/cel-go/cel"
	"github.com/google/cel-go/ext"
	"github.com/google/cel-go/interpreter"
	"k8s.io/apiserver/pkg/cel/library"
)

type object = map[string]any

// input gives the variables their values, in the quickest way that cel-go offers.
type input struct{ self, root any }

func (i *input) Parent() interpreter.Activation { return nil }
func (i *input) ResolveName(name string) (any, bool) {
	if name == "self" {
		return i.self, true
	}
	return i.root, name == "root"
}

// withNumbers makes a whole number of JSON an int, and any other a double, as Kubernetes does.
func withNumbers(value any) any {
	switch value := value.(type) {
	case json.Number:
		if whole, err := value.Int64(); err == nil {
			return whole
		}
		real, _ := value.Float64()
		return real
	case []any:
		for index, item := range value {
			value[index] = withNumbers(item)
		}
	case object:
		for name, member := range value {
			value[name] = withNumbers(member)
		}
	}
	return value
}

func readTasks() (tasks []object) {
	decoder := json.NewDecoder(os.Stdin)
	decoder.UseNumber()
	for {
		var task object
		if err := decoder.Decode(&task); err == io.EOF {
			return tasks
		} else if err != nil {
			log.Fatal(err)
		}
		tasks = append(tasks, withNumbers(task).(object))
	}
}

func answer(content object) {
	if err := json.NewEncoder(os.Stdout).Encode(content); err != nil {
		log.Fatal(err)
	}
}

func main() {
	modes := map[string]func(*cel.Env, []object){"evaluate": evaluateAll, "time": timeAll}
	if len(os.Args) != 2 || modes[os.Args[1]] == nil {
		log.Fatal("usage: cel-go evaluate|time <TASKS.jsonl")
	}
	environment, err := cel.NewEnv(
		cel.Variable("self", cel.DynType), cel.Variable("root", cel.DynType), cel.OptionalTypes(),
		cel.CrossTypeNumericComparisons(true), cel.DefaultUTCTimeZone(true),
		ext.Strings(), ext.Bindings(), ext.TwoVarComprehensions(), ext.Lists(),
		library.Lists(), library.Regex())
	if err != nil {
		log.Fatal(err)
	}
	modes[os.Args[1]](environment, readTasks())
}
