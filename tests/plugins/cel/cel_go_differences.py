"""The ways in which Vocable means to differ from cel-go, and how to recognise each.

A test is given the shortest part of an expression that differs, Vocable's answer and cel-go's.

Two more differences are never generated:
- A number of the instance is a decimal, and in cel-go an int or a double. So the generator converts
  such a number before any arithmetic. test_decimals.py compares decimals with Python's.
- The name of a time zone must be a literal.
"""

import re


def fails_with(reason, pattern=""):
    """Vocable's evaluation ends in this error, and cel-go's gives a value."""
    return lambda expression, ours, theirs: (
        reason in ours.get("error", "") and "value" in theirs and re.search(pattern, expression))


def is_refused(reason, *their_outcomes):
    return lambda _, ours, theirs: (re.search(reason, ours.get("refused", ""))
                                    and next(iter(theirs)) in their_outcomes)


def is_refused_unevaluated(expression, ours, theirs):
    """The call names a variable, so it could not be tried alone."""
    return ("no form of" in ours.get("refused", "") and "value" in theirs
            and re.search(r"\([pqre], ", expression))


def numbers_in(answer):
    """The text between the numbers of a string, and the numbers."""
    pieces = re.split(r"(\d+(?:\.\d+)?)", answer.get("value", {}).get("string", ""))
    return pieces[::2], list(map(float, pieces[1::2]))


def is_more_exact(expression, ours, theirs):
    (our_text, our_numbers), (their_text, their_numbers) = numbers_in(ours), numbers_in(theirs)
    return (re.search(r"^string\(.*(duration|timestamp)|^'%", expression) and our_numbers
            and our_text == their_text
            and all(abs(a - b) <= a * 2**-52 for a, b in zip(our_numbers, their_numbers)))


def searches_from_the_end(expression, ours, theirs):
    """Either the call alone, or one that names a variable and so could not be tried alone."""
    is_alone = theirs.get("value") == {"int": "-1"}
    return (re.search(r"\.lastIndexOf\(.*, \d\)", expression) and "value" in ours
            and (is_alone or re.search(r"\([pqr], ", expression)))


def subtracts_least_duration(expression, ours, theirs):
    return "google.protobuf.Timestamp" in str(ours.get("value")) and (
        theirs.get("error") == "integer overflow" and " - " in expression)


DIFFERENCES = {
    "A call that no overload could take is refused when compiling, and not when it runs.":
        is_refused(r"no form of|this is written|has\(\) takes", "error"),
    "Likewise, where the call is in a macro that does without it.": is_refused_unevaluated,
    "An unknown name or function is refused when compiling, even where it would not be evaluated.":
        is_refused("unknown (name|function)", "error", "value"),
    "So is a literal that is no pattern, or no time zone.":
        is_refused("pattern cannot be used|no such time zone", "error", "value"),
    "There are no protobuf messages, so a{b: c} is a syntax error.":
        is_refused('found "{"', "error"),
    "Lists have no reverse(), and find() takes only strings.":
        lambda *case: (is_refused(r'"reverse" takes \(list|"find(All)?" takes', "value")(*case)
                       or fails_with("it cannot take", r"\.reverse\(\)$")(*case)),
    "The argument of or() must be an optional; cel-go leaves that to its checker.":
        fails_with("expected an optional", r"\.or\("),
    "A literal that cannot be a key is an error when it is looked up; cel-go refuses it earlier.":
        lambda _, ours, theirs: "error" in ours and "qualifier" in theirs.get("refused", ""),
    "Specification: a.?b, a[?b] and has(a.b) are errors if `a` can have no such child.":
        lambda *case: (fails_with("cannot look up", r"\?|optional|first|last")(*case)
                       or fails_with("has no members")(*case)),
    "Specification: indexOf() and lastIndexOf() refuse an offset past the end.":
        fails_with("out of range", "ndexOf"),
    "Specification: a key is a bool, an int, a uint or a string.": fails_with("cannot be a key"),
    "Specification: a map cannot be given one key twice.": fails_with("is repeated"),
    "lastIndexOf() from the very end searches the whole string; cel-go finds nothing there.":
        searches_from_the_end,
    "--a and !!a check their operand; cel-go's parser drops the pair.":
        lambda expression, ours, theirs: (re.search("--|!!", expression) and "value" in theirs
                                          and "value" not in ours),
    "Looking for bytes among the keys of a map finds nothing; cel-go has an internal error.":
        lambda _, __, theirs: "unhashable type" in theirs.get("error", ""),
    "sum() takes only numbers and durations; Kubernetes looks at the first item alone.":
        fails_with("expected a number", r"\.sum\(\)"),
    "min(), max() and isSorted() refuse items that have no order; Kubernetes passes over them.":
        fails_with("cannot compare", r"\.(min|max|isSorted)\(\)"),
    "A duration, and an integer under %f, is written exactly; cel-go rounds it to a double.":
        is_more_exact,
    "A timestamp may have a leap second, and a small t or z, as RFC 3339 allows.":
        lambda expression, _, theirs: (
            re.search(r":60Z|\dt\d|lowerAscii", expression)
            and "to 'google.protobuf.Timestamp" in theirs.get("error", "")),
    "string() writes a timestamp in UTC; cel-go keeps the offset that it was read with.":
        lambda expression, ours, theirs: (
            "+02:00" in expression and "string(" in expression
            and ours.get("value", {}).get("string", "").endswith("Z")
            and theirs.get("value", {}).get("string", "").endswith("+02:00")),
    "%s writes U+FFFD once for a run of bytes that are not UTF-8, as the extension says.":
        lambda expression, ours, _: "%s" in expression and re.search("\ufffd|efbfbd", str(ours)),
    "has(a.b).c is an error, since a bool has no members; cel-go takes it for has(a.b.c).":
        fails_with("cannot look up", r"^has\(.*\)[.[]"),
    "has() of a member of an empty optional is false; under ?: cel-go gives the optional.":
        lambda expression, ours, theirs: (
            "has(" in expression and " ? " in expression and ours == {"value": {"bool": False}}
            and theirs == {"value": {"optional_type": None}}),
    "The least duration can be taken from a timestamp; cel-go negates it first, which overflows.":
        subtracts_least_duration,
}
