// The part of the oracle for RE2's patterns, where all must be as in Go: which patterns are
// refused, whether one matches, and where each of its matches is.
package main

import (
	"fmt"
	"regexp"
	"strings"
)

var (
	// Whole and broken syntax, of Go and of the engines that Go is not.
	re2Tokens = strings.Fields(`a b k é 0 1 7 8 , & && < > = ! ' # P ( ( ) ) ) [ [ [ ] ] ] [^ { } | * + ?
		^ $ - . : \ \ {1} {0} {2,} {,3} {01} {1,02} {2,1} {32} {1000} {1001} {0,99999999999} (?: (?
		(?i) (?U) (?) (?-) (?i-) (?-s: (?x) (?u) (?= (?! (?<= (?<! (?> (?# (?| (?P<n> (?<n> (?<$>
		(?<é> (?P<> (?'n' (?P=n) (?1) (?R) \Q \E \Q\E \A \z \Z \b \B \G \K \R \N \X \C \h \e \cA \k \g
		\u0061 \o{1} \0 \1 \8 \12 \777 \x \x6 \x61 \x{61} \x{} \x{110000} \é \_ \d \S \w \n \p \pX
		\p{ \p{Any} \p{^ascii} \p{Grek} \p{L&} \p{Alpha} \p{sc=Han} [: :] [:alpha:] [:^word:] [:Alpha:]
		[.a.] [=a=] a-z z-a`)
	classTokens = strings.Fields(`a c z - - ^ [ ] ] & && : \d \W \b \- \] \Q \E \1 \12 [:digit:] [: :] [a-c]`)
	loopAtoms   = strings.Fields(`a a b b . [ab] ab (?:) () ^ $ \b \B`)
	loopGroups  = strings.Fields(`( (?: (?: (?: (?U: (?m:`)
	loopCounts  = strings.Fields(`* * + ? *? *? +? ?? {0} {1} {2} {0,} {1,} {2,} {0,1} {0,2} {1,3} {0,2}? {2,}?`)
)

// Repeats in repeats, of parts that may be empty: here the order of preference is hardest to keep.
func loops(depth int) string {
	text := join(random.Intn(3), func() string {
		atom := pick(loopAtoms)
		if depth > 0 && random.Intn(2) == 0 {
			atom = pick(loopGroups) + loops(depth-1) + ")"
		}
		if random.Intn(3) > 0 {
			atom += pick(loopCounts)
		}
		return atom
	})
	if random.Intn(3) == 0 {
		return text + "|" + loops(depth)
	}
	return text
}

func jumble(frame string, tokens []string) trial {
	pattern := fmt.Sprintf(frame, join(1+random.Intn(5), func() string { return pick(tokens) }))
	return trial{pattern, subjects(strings.Split(pattern+"abAK\n", ""), 4)}
}

// What the driver must print. Only the first character of a refusal is compared.
func expected(each trial) string {
	oracle, err := regexp.Compile(each.pattern)
	if err != nil {
		return "!"
	}
	var text strings.Builder
	for _, subject := range each.subjects {
		text.WriteString(map[bool]string{true: "y", false: "n"}[oracle.MatchString(subject)])
		for _, span := range oracle.FindAllStringIndex(subject, -1) {
			fmt.Fprintf(&text, "[%d,%d]", span[0], span[1])
		}
		text.WriteString(" ")
	}
	return text.String()
}

func difference(each trial, want, got string) string {
	if want == "!" || strings.HasPrefix(got, "!") {
		return fmt.Sprintf("Go says %.20q, and we say %.80q", want, got)
	}
	ours := strings.Fields(got)
	for i, theirs := range strings.Fields(want) {
		if theirs != ours[i] {
			return fmt.Sprintf("on %+q Go says %s, and we say %s", each.subjects[i], theirs, ours[i])
		}
	}
	return got
}

func compareRE2(driver string, trials []trial, count int) bool {
	for i := 0; i < 4*count; i++ {
		trials = append(trials, jumble("%s", re2Tokens), jumble("[%s]", classTokens),
			trial{loops(1 + i%3), subjects(strings.Split("aaabb \n", ""), 6)})
	}
	answers := ask(driver, "--re2", trials)
	tally := map[string]int{"RE2 patterns": len(trials), "wrong": 0}
	for i, each := range trials {
		want := expected(each)
		if want == "!" && strings.HasPrefix(answers[i], "!") {
			tally["refused"]++
		} else if want == answers[i] {
			tally["texts"] += len(each.subjects)
		} else if tally["wrong"]++; tally["wrong"] <= 20 {
			fmt.Printf("/%s/: %s\n", each.pattern, difference(each, want, answers[i]))
		}
	}
	fmt.Println(tally)
	return tally["wrong"] == 0
}
