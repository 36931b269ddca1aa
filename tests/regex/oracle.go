// Compares our patterns with Go's on a seeded, generated set, and on every character with cases.
// Usage: go run oracle.go oracle-re2.go [-count PATTERNS-OF-EACH-KIND] [-seed SEED] DRIVER
package main

import (
	"flag"
	"fmt"
	"math/rand"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"unicode"
)

type trial struct {
	pattern  string
	subjects []string
}

var random *rand.Rand

func pick(choices []string) string { return choices[random.Intn(len(choices))] }

func join(count int, make func() string) string {
	var text strings.Builder
	for i := 0; i < count; i++ {
		text.WriteString(make())
	}
	return text.String()
}

// --- Patterns ---

var (
	flags       = strings.Fields(`(?i) (?i) (?s) (?m) (?U) (?-i) (?is) (?m-s) (?ims)`)
	assertions  = strings.Fields(`^ $ ^ $ \A \z \b \B ^* $? \A+`)
	groups      = strings.Fields(`( (?: (?i: (?-i: (?s: (?m: (?sm-i: (?P<n> (?P<1_x>`)
	quantifiers = strings.Fields(`* + ? *? +? ?? {2} {0} {0,2} {2,}`)
	escapes     = strings.Fields(`\d \D \w \W \s \S \pL \PL \pN \PN \pZ \p{Lu} \P{Lu} \p{Ll} \p{^Ll}
		\P{^Lt} \p{Mn} \p{Greek} \P{Greek} \p{Han} \p{^Latin} \p{Common} \p{Any} \x{4e2d} \x{212A}
		\x4B \a \v \n \r \101 \012 \_ \- \. \]`)
	literals = strings.Fields(`a b k K s ſ ß σ ς é ǅ µ İ ı 中 1 _`)
	quoted   = strings.Fields(`\Q.\E \Qk*\E \Q[a\E \Q\\E \Q(?i)\E \Q|)\E`)
	members  = strings.Fields(`a-z A-Z j-t 0-9 À-ÿ Α-Ω \x{100}-\x{17f} \x00-\x{10FFFF} . $ [:alpha:]
		[:^alpha:] [:upper:] [:^lower:] [:alnum:] [:ascii:] [:blank:] [:cntrl:] [:digit:] [:graph:]
		[:print:] [:punct:] [:space:] [:word:] [:^word:] [:xdigit:] \w-a-z`)
	tokens = strings.Fields(`a k ( ) ) [ [ ] ] [^ { } {1} | * + ? ^ $ - . : \ \Q \E \A \z \pL \p{Han}
		\x{61} [:alpha:] (?i) (?s: (?P<n> \d \n`)
	characters = strings.Split("abkKKsSſßẞσςΣéÉǄǅǆµμİıiI中1٣_-.*[]|(\\ \t\n\n\r\v\f\a\x00\x7f"+
		"\u00a0\u0345\u03b9\u2028😀", "")
)

type kind struct {
	atom     func() string
	alphabet []string
	depth    int
	length   int
}

func class() string {
	member := func() string { return pick([][]string{members, escapes, literals}[random.Intn(3)]) }
	return pick([]string{"[", "[", "[^", "[^", "[]", "[^]"}) + join(1+random.Intn(3), member) + "]"
}

func anyAtom() string {
	if random.Intn(3) == 0 {
		return class()
	}
	return pick([][]string{escapes, literals, literals, quoted, {"."}}[random.Intn(5)])
}

func (k kind) term(depth int) string {
	atom := k.atom()
	switch roll := random.Intn(12); {
	case roll == 0:
		return pick(flags)
	case roll <= 2:
		return pick(assertions)
	case roll <= 5 && depth > 0:
		atom = pick(groups) + k.disjunction(depth-1) + ")"
	}
	if random.Intn(3) == 0 {
		atom += pick(quantifiers)
	}
	return atom
}

func (k kind) disjunction(depth int) string {
	alternative := join(random.Intn(4), func() string { return k.term(depth) })
	if random.Intn(4) == 0 {
		return alternative + "|" + k.disjunction(depth)
	}
	return alternative
}

func subjects(alphabet []string, length int) (all []string) {
	for i := 0; i < 24; i++ {
		all = append(all, join(random.Intn(length+1), func() string { return pick(alphabet) }))
	}
	return all
}

func (k kind) trial() trial {
	frame := pick([]string{`%s`, `(?m)%s`, `(?i)%s`, `^(?i)(?:%s)$`, `\A(?:%s)\z`, `(?m)^(?:%s)$`})
	return trial{fmt.Sprintf(frame, k.disjunction(k.depth)), subjects(k.alphabet, k.length)}
}

func single() trial {
	return trial{pick([]string{`(?i)^`, `\A`}) + anyAtom() + "$", characters}
}

func soup() trial {
	pattern := "(?s)" + join(1+random.Intn(6), func() string { return pick(tokens) })
	return trial{pattern, subjects(strings.Split(pattern+"AK\n", ""), 3)}
}

// Each character that has cases, against those and its neighbours. Our table is Unicode 15.0's.
func cases() (all []trial) {
	if unicode.Version > "15.0.0" {
		fmt.Println("The test of every case is left out: this Go has Unicode", unicode.Version)
		return nil
	}
	for point := rune(0); point <= unicode.MaxRune; point++ {
		near := []string{string(point - 1), string(point), string(point + 1)}
		for other := unicode.SimpleFold(point); other != point; other = unicode.SimpleFold(other) {
			near = append(near, string(other))
		}
		if len(near) > 3 {
			all = append(all, trial{fmt.Sprintf(`(?i)\x{%x}`, point), near})
		}
	}
	return all
}

// --- The oracle ---

// A pattern with nothing foreign in it keeps ECMA-262's dot, \s and [^].
func followsECMA(each trial, subject string) bool {
	return strings.ContainsAny(subject, "\r\v\u00a0\u2028") || strings.Contains(each.pattern, "[]") ||
		strings.Contains(each.pattern, "[^]") || strings.Contains(each.pattern, `\w-`)
}

// Go lets a quantifier follow flags that follow another, or repeat what is on the far side of \Q\E.
var stacked = regexp.MustCompile(`[*+?}](\(\?i\)|\\Q\\E)+[*+?{]`)

// What is wrong with our answer, or "". Where Go refuses a pattern, another engine may not.
func judge(each trial, answer string, tally map[string]int) string {
	oracle, err := regexp.Compile(each.pattern)
	if err != nil || stacked.MatchString(each.pattern) {
		tally["not compared"]++
		return ""
	}
	if strings.Trim(answer[1:], "yn") != "" {
		return "no answer"
	}
	for i, subject := range each.subjects {
		if answer[0] != 'f' && followsECMA(each, subject) {
			continue
		}
		tally["matches"]++
		if oracle.MatchString(subject) != (answer[1+i] == 'y') {
			return fmt.Sprintf("subject %d, %+q", i, subject)
		}
	}
	return ""
}

func ask(driver, mode string, trials []trial) []string {
	var input strings.Builder
	for _, each := range trials {
		for _, text := range append([]string{each.pattern}, each.subjects...) {
			fmt.Fprintf(&input, "%x ", text)
		}
		input.WriteString("\n")
	}
	command := exec.Command(driver, mode)
	command.Stdin, command.Stderr = strings.NewReader(input.String()), os.Stderr
	output, err := command.Output()
	if err != nil {
		panic(err)
	}
	return strings.Split(string(output), "\n")
}

func main() {
	count := flag.Int("count", 1000, "patterns of each kind")
	seed := flag.Int64("seed", 1, "for the generator")
	flag.Parse()
	random = rand.New(rand.NewSource(*seed))

	simple := strings.Fields(`a A b . \n [^a]`)
	lines := kind{func() string { return pick(simple) }, strings.Split("aAb\n\n\r", ""), 2, 5}
	sets := kind{anyAtom, characters, 1, 2}
	trials := cases()
	for i := 0; i < *count; i++ {
		trials = append(trials, lines.trial(), sets.trial(), single(), soup())
	}

	answers := ask(flag.Arg(0), "--foreign", trials)
	tally := map[string]int{"patterns": len(trials), "wrong": 0}
	for i, each := range trials {
		if fault := judge(each, answers[i], tally); fault != "" {
			if tally["wrong"]++; tally["wrong"] <= 20 {
				fmt.Printf("/%s/: %s: %s\n", each.pattern, fault, answers[i])
			}
		}
	}
	fmt.Println(tally)
	if !compareRE2(flag.Arg(0), trials, *count) || tally["wrong"] > 0 || tally["not compared"] > *count {
		os.Exit(1)
	}
}
