"""Generates expressions, and an instance for each, for the comparison with cel-go."""

import json
import re

# A form is text in which <type> stands for an expression of that type. T and U are any types, and
# K is a type of key; each is the same throughout a form. `x` and `y` declare variables: <bool|x:T>
# is an expression in which x is a T.
SCALARS = ["bool", "int", "uint", "double", "string", "bytes", "time", "span"]
KEYS = ["int", "string", "uint", "bool"]

WORDS = ["", "a", "b", "ab", "abc", "a,b,,c", "banana", "Hello World", " x\t\n", "é", "añb😀c",
         "\u00a0y\u2003", "ÀB", "a\"b\\", "12", "-7", "+3", "1.5", "1e3", ".5", "5.", "true", "F",
         "NaN", "-inf", "9223372036854775808", "1h", "2026-01-31T09:30:00Z"]
TIMES = ["2026-01-31T09:30:00Z", "2024-02-29T23:59:59.999999999Z", "1969-12-31T23:59:59.5Z",
         "2026-03-29T01:00:00Z", "0001-01-01T00:00:00Z", "9999-12-31T23:59:59Z",
         "2000-01-01T00:00:00.120+00:00", "1734-01-01T00:00:00.7Z", "2023-02-29T00:00:00Z",
         "2027-01-01T01:00:00+02:00", "2016-12-31T23:59:60Z", "2026-01-31t09:30:00z"]
SPANS = ["0", "1s", "-1.5h", "1h30m", "90m", "1ns", "-999ms", "2us", ".5s", "2562047h", "1d",
         "-2562047h47m16.854775808s", "100000h0.000000001s"]

LITERALS = {
    "bool": ["true", "false"],
    "int": ["0", "1", "2", "3", "-1", "-2", "7", "0x1F", "100", "9007199254740993",
            "9223372036854775807", "-9223372036854775808"],
    "uint": ["0u", "1u", "2U", "7u", "0xFFu", "9223372036854775808u", "18446744073709551615u"],
    "double": ["0.0", "-0.0", "1.0", "2.0", "0.1", "-1.5", "2.5", ".125", "1e3", "1e6", "1e21",
               "1e-5", "123456789.125", "1.7976931348623157e308", "5e-324", "9007199254740992.0",
               "9223372036854775808.0", "(0.0 / 0.0)", "(1.0 / 0.0)"],
    "string": [*(json.dumps(word, ensure_ascii=False) for word in WORDS), r"r'\d'", "'''a'b'''",
               r"'\x41\101\u00e9\U0001F600\a\?'"],
    "bytes": ["b''", "b'a'", "b'ab'", "b'é'", r"b'\xff\000'", r"B'\303\251'", r"br'\n'"],
    "time": [f"timestamp('{time}')" for time in TIMES],
    "span": [f"duration('{span}')" for span in SPANS],
    "small": ["0", "1", "2", "3", "-1", "5"],
    "name": ["'a'", "'b'", "'c'"],
    "zone": ["'UTC'", "'+05:30'", "'-08:00'", "'-00:30'", "'02:00'", "'Europe/Paris'",
             "'America/St_Johns'", "'Australia/Lord_Howe'"],
    "pattern": ["''", "'a'", "'^a.*c$'", "'[0-9]+'", "'a*'", "'(an)+?'", "'(?i)hello|b'", "'.'",
                r"r'\b\w'", r"r'\pL{2}'", r"r'^\s|\d$'", "'a|ab'", "'[^,]*'", "'$'"],
    "order": ["<", "<=", ">", ">=", "==", "!="],
    "sign": ["+", "-", "*", "/"],
    "part": ["getFullYear", "getMonth", "getDayOfYear", "getDate", "getDayOfMonth", "getDayOfWeek",
             "getHours", "getMinutes", "getSeconds", "getMilliseconds"],
    "quantifier": ["all", "exists", "exists_one"],
    "pairQuantifier": ["all", "exists", "existsOne"],
    "id": ["id", "id", "to", "odd"],
    "records": ["self.nodes", "self.edges"],
}

# What comes from the instance cannot be folded. Its numbers are converted, since they are decimals.
MEMBERS = {
    "bool": ["self.yes", "self.no", "has(self.word)", "has(self.absent)"],
    "int": ["int(self.whole)", "size(self.words)"],
    "uint": ["uint(self.natural)"],
    "double": ["double(self.real)"],
    "string": ["self.word", "self['word']", "self.words[2]"],
    "bytes": ["bytes(self.word)"],
    "time": ["timestamp(self.time)"],
    "span": ["duration(self.span)"],
    "list string": ["self.words"],
    "list int": ["self.wholes.map(n, int(n))"],
    "map string": ["self.names"],
    "optional string": ["self.?word", "self.?absent", "self.?names.a", "self.words[?14]"],
}

FORMS = {
    "T": ["(<bool> ? <T> : <T>)", "(self.yes ? <T> : self.absent)", "dyn(<T>)",
          "<list T>[<small>]", "[<T>, <T>][self.natural]", "<map T>[<name>]", "<map T>.a",
          "{<K>: <T>}[<K>]", "<optional T>.orValue(<T>)", "<optional T>.value()",
          "cel.bind(x, <U>, <T|x:U>)"],
    "bool": [
        "!<bool>", "(<bool> && <bool>)", "(<bool> || <bool>)", "(<bool> || <bool> && <bool>)",
        "(<S> <order> <S>)", "(<number> <order> <number>)", "(<T> == <T>)", "(<T> != <U>)",
        "(<T> == null)", "(type(<T>) == type(<U>))", "(type(<T>) in [int, string, list, map])",
        "(self.whole <order> <int>)", "(<T> in <list T>)", "(<number> in <list int>)",
        "(<int> in self.wholes)", "(<string> in <map T>)", "has(<map T>.b)", "bool(<string>)",
        "<string>.contains(<string>)", "<string>.startsWith(<string>)",
        "<string>.endsWith(<string>)", "<string>.matches(<pattern>)",
        "matches(<string>, self.yes ? <pattern> : '(')", "<optional T>.hasValue()",
        "<list S>.isSorted()", "<list T>.<quantifier>(x, <bool|x:T>)",
        "<map T>.<quantifier>(x, <bool|x:string>)",
        "<list T>.<pairQuantifier>(x, y, <bool|x:int|y:T>)",
        "<map T>.<pairQuantifier>(x, y, <bool|x:string|y:T>)", "<join>", "<join>"],
    # Loops in loops, which the optimiser gives memos and indexes.
    "join": [
        "self.words.<quantifier>(x, <string|x:string> in <list string>)",
        "self.words.<quantifier>(x, <list string|x:string>.exists(y, y == <string|x:string>))",
        "(self.edges.filter(e, e.to in self.nodes.map(n, n.<id>)).size() <order> <small>)",
        "self.edges.<quantifier>(e, <search>)", "self.edges.<quantifier>(e, <search> || <bool>)"],
    "search": [
        "<records>.<quantifier>(n, n.<id> == e.<id>)", "<records>.all(n, e.<id> != n.<id>)",
        "<records>.exists(n, e.<id> == n.<id> && n.<id> <order> e.<id>)",
        "<records>.exists(n, n.odd != 1 && n.<id> == e.<id>)",
        "<records>.all(n, n.<id> != e.<id> || n.odd <order> 1)",
        "<records>.exists(e, e.<id> == e.<id>)", "self.table.exists(k, k == e.<id>)",
        "self.words.exists(i, w, w == e.<id> && i > <small>)", "(e.id in self.table)",
        "(<records>.filter(n, n.<id> == e.<id>).size() == 1)"],
    "int": [
        "(<int> <sign> <int>)", "(<int> % <int>)", "(<int> - <int> * <small> + <int>)", "-(<int>)",
        "int(<number>)", "int(<string>)", "int(<time>)", "size(<string>)", "<bytes>.size()",
        "size(<list T>)", "<map T>.size()", "<string>.indexOf(<string>)",
        "<string>.indexOf(<string>, <small>)", "<string>.lastIndexOf(<string>)",
        "<string>.lastIndexOf(<string>, <small>)", "<time>.<part>()", "<time>.<part>(<zone>)",
        "<span>.getHours()", "<span>.getMinutes()", "<span>.getSeconds()",
        "<span>.getMilliseconds()", "<list int>.sum()", "<list int>.min()", "<list int>.max()",
        "<list S>.indexOf(<S>)", "<list S>.lastIndexOf(<S>)"],
    "uint": ["(<uint> <sign> <uint>)", "(<uint> % <uint>)", "uint(<number>)", "uint(<string>)",
             "[<uint>, <uint>].sum()"],
    "double": ["(<double> <sign> <double>)", "-(<double>)", "double(<number>)", "double(<string>)",
               "[<double>, <double>].sum()", "<list double>.max()"],
    "string": [
        "(<string> + <string>)", "string(<S>)", "<string>.charAt(<small>)", "<string>.trim()",
        "<string>.lowerAscii()", "<string>.upperAscii()", "<string>.reverse()",
        "<string>.substring(<small>)", "<string>.substring(<small>, <small>)",
        "<string>.replace(<string>, <string>)", "<string>.replace(<name>, <string>, <small>)",
        "<list string>.join()", "<list string>.join(<string>)", "strings.quote(<string>)",
        "<string>.find(<pattern>)", "<list string>.min()", "'%s'.format([<T>])",
        "'%d%% %s'.format([<number>, <S>])", "'%f %.0f'.format([<number>, <double>])",
        "'%.2e %e'.format([<double>, <number>])", "'%x %X'.format([<S>, <S>])",
        "'%b %o'.format([<K>, <int>])", "'%s %s'.format(<list S>)"],
    "bytes": ["(<bytes> + <bytes>)", "bytes(<string>)"],
    "time": ["(<time> + <span>)", "(<span> + <time>)", "(<time> - <span>)", "timestamp(<int>)",
             "timestamp(<string>)", "timestamp(string(<time>))", "<list time>.max()"],
    "span": ["(<span> + <span>)", "(<span> - <span>)", "(<time> - <time>)", "duration(<string>)",
             "[<span>, <span>].sum()"],
    "list T": [
        "[<T>, <T>, <T>]", "[?<optional T>, <T>]", "(<list T> + <list T>)", "<list T>.distinct()",
        "<list T>.filter(x, <bool|x:T>)", "<list U>.map(x, <T|x:U>)",
        "self.words.map(x, <T|x:string>)", "<list U>.map(x, <bool|x:U>, <T|x:U>)",
        "<list U>.transformList(x, y, <T|x:int|y:U>)",
        "<list U>.transformList(x, y, <bool|x:int|y:U>, <T|x:int|y:U>)",
        "optional.unwrap([<optional T>, <optional T>])", "[<optional T>].unwrapOpt()"],
    "list bool": ["self.edges.map(e, <search>)", "self.edges.map(e, <search> || e.to == 'a')"],
    "list string": ["<string>.split(<string>)", "<string>.split(<name>, <small>)",
                    "<string>.findAll(<pattern>)", "<string>.findAll(<pattern>, <small>)"],
    "map T": ["{'a': <T>, 'b': <T>}", "{?'a': <optional T>, 'c': <T>}", "{<string>: <T>}",
              "<map U>.transformMap(x, y, <T|x:string|y:U>)",
              "<map U>.transformMap(x, y, <bool|x:string|y:U>, <T|x:string|y:U>)",
              "<list U>.transformMapEntry(x, y, {<string|x:int|y:U>: <T|x:int|y:U>})"],
    "optional T": [
        "optional.of(<T>)", "optional.ofNonZeroValue(<T>)", "<list T>[?<small>]", "<map T>.?a",
        "<map T>[?<name>]", "<optional T>.or(<optional T>)", "<list T>.first()", "<list T>.last()",
        "<optional U>.optMap(x, <T|x:U>)", "<optional U>.optFlatMap(x, <optional T|x:U>)",
        "optional.of(<map T>).b", "optional.of(<list T>)[<small>]"],
}

LEAVES = {"list": ["[]", "[<T>]", "[<T>, <T>, <T>]", "[<T>, <T>]", "[" + "<T>, " * 14 + "]"],
          "map": ["{}", "{'a': <T>}", "{'b': <T>, 'a': <T>}"],
          "optional": ["optional.none()", "optional.of(<T>)", "optional.of(<T>)"]}

TOKENS = [*"-!.,?:()[]{}'\"\\`ue0 \n\f", "--", "// note\n", " in ", "0x"]

HOLE = re.compile(r"<(\w[\w |:]*)>|\b([xy])\b(?![^<]*\w>)(?<!%x)")


class Generator:
    """`slips` is the chance that an operand is of some other type than the one that is wanted.

    It is also the chance of a slip in the text.
    """

    def __init__(self, random, slips):
        self.random = random
        self.slips = slips
        self.parts = []

    def any_type(self):
        outer = self.random.choice(["", "", "", "", "list ", "map ", "optional "])
        return outer + self.random.choice([*SCALARS, "int", "string", "string", "bool"])

    def expression(self, kind, depth, scope):
        choose = self.random.choice
        if kind == "number":
            kind = choose(["int", "uint", "double"])
        if kind in LITERALS and kind not in SCALARS:
            return choose(LITERALS[kind])
        if kind in ("join", "search"):
            return self.fill(choose(FORMS[kind]), kind, depth, scope)
        if self.random.random() < self.slips:
            kind = self.any_type()
        outer, _, inner = kind.partition(" ")
        variables = [name for name, own in scope.items() if own == kind]
        if variables and self.random.random() < 0.5:
            return choose(variables)
        if depth > 0 and self.random.random() < 0.15:
            return self.fill(choose(FORMS["T"]), kind, depth - 1, scope)
        if depth > 0:
            forms = FORMS.get(kind, []) + FORMS.get(f"{outer} T", [])
            return self.fill(choose(forms), inner, self.random.randrange(depth), scope)
        if kind in MEMBERS and self.random.random() < 0.35:
            return self.note(choose(MEMBERS[kind]))
        if inner:
            return self.fill(choose(LEAVES[outer]), inner, 0, scope)
        literal = choose(LITERALS[kind])
        return self.note(f"({literal})" if literal.startswith("-") else literal)

    def note(self, part):
        self.parts.append(part)
        return part

    def fill(self, form, own_type, depth, scope):
        types = {"T": own_type or self.any_type(), "U": self.any_type(),
                 "K": self.random.choice(KEYS), "S": self.random.choice(SCALARS)}
        # So few names make inner variables hide outer ones.
        names = dict(zip("xy", self.random.sample(["p", "q", "r"], 2)))

        def replace(hole):
            if hole[2]:
                return names[hole[2]]
            kind, *declared = re.sub(r"[TUKS]\b", lambda name: types[name[0]], hole[1]).split("|")
            inner = {names[each[0]]: each[2:] for each in declared}
            return self.expression(kind, depth, {**scope, **inner})
        return self.note(HOLE.sub(replace, form))

    def record(self, gaps):
        choose = self.random.choice
        record = {"id": choose(WORDS[:12]), "to": choose(WORDS[:13]),
                  "odd": choose([0, 1, 1.0, 2, 2.5, "a", None, [1], True])}
        return {name: value for name, value in record.items() if self.random.random() >= gaps}

    def instance(self):
        choose = self.random.choice
        gaps = choose([0, 0, 0.05])
        return {"yes": True, "no": False, "whole": choose([0, 1, -3, 12, 2**53 + 1]),
                "natural": choose([0, 1]), "real": choose([0.1, -2.5, 1e-7, 3]),
                "word": choose(WORDS), "time": choose(TIMES), "span": choose(SPANS),
                "words": self.random.choices(WORDS, k=choose([3, 13, 20])),
                "wholes": self.random.choices(range(-3, 20), k=choose([2, 16])),
                "names": {name: choose(WORDS) for name in "ac"},
                "table": dict.fromkeys(self.random.sample(WORDS, 16), 1),
                "nodes": [self.record(gaps) for _ in range(choose([0, 3, 14, 40]))],
                "edges": [self.record(gaps) for _ in range(choose([2, 13, 20]))]}

    def mistype(self, text):
        """Leaves out a character, adds a token, or opens a parenthesis to test precedence."""
        at = self.random.randrange(len(text))
        return self.random.choice([
            text[:at] + text[at + 1:], text[:at] + self.random.choice(TOKENS) + text[at:],
            re.sub(r"(?<![\w-])\(([^()]*)\)", r"\1", text)])

    def task(self):
        """A task for `evaluate`, which lists the parts of its expression too."""
        self.parts = []
        expression = self.expression(self.any_type(), self.random.randint(1, 5), {})
        if self.random.random() < self.slips:
            expression = self.mistype(expression)
        return {"expr": expression, "self": self.instance(), "parts": self.parts}
