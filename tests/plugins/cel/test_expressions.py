"""Single expressions: what scripts/cross-check-cel once found, the optimiser, and the limits."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from random import Random

from expressions import FORMS, Generator
from language import evaluate


def answer_to(expression, instance=0):
    return evaluate([{"expr": expression, "self": instance}])[0]


def places_that_fail(schema, instance):
    """Only the keyword has `root`, so this asks the command."""
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(schema, file)
        file.flush()
        output = subprocess.run([os.path.join(os.environ["VOCABLE_BUILD"], "vocable"), "validate",
                                 "--with", "cel", "--output", "basic", file.name, "-"],
                                input=json.dumps(instance).encode(), stdout=subprocess.PIPE).stdout
    return {error["instanceLocation"] for error in json.loads(output)["errors"]}


class Values(unittest.TestCase):
    def test_a_format_replaces_each_run_of_malformed_bytes(self):
        answer = answer_to(r"'%s'.format([[b'a\xff\xfe\303\251\x80b\xe2\x82', b'\xed\xa0\x80']])")
        self.assertEqual(answer, {"value": {"string": "[a\ufffdé\ufffdb\ufffd, \ufffd]"}})

    def test_a_sum_is_never_negative_zero(self):
        self.assertEqual(answer_to("[-0.0, -0.0].sum()"), {"value": {"double": "0x0p+0"}})

    def test_one_item_that_has_no_order_is_not_sorted(self):
        self.assertIn("error", answer_to("[null].isSorted()"))
        self.assertEqual(answer_to("[1].isSorted()"), {"value": {"bool": True}})

    def test_short_strings_that_differ_in_any_one_byte_are_unequal(self):
        pairs = [["a" * size, "a" * at + "b" + "a" * (size - at - 1)]
                 for size in range(1, 20) for at in range(size)]
        answer = answer_to("self.all(p, p[0] != p[1] && p[0] == p[0] + '')", pairs)
        self.assertEqual(answer, {"value": {"bool": True}})


class Joins(unittest.TestCase):
    def test_leaving_out_rounds_changes_no_value_and_no_error(self):
        """The same loop is no join once its comparisons are inside dyn()."""
        generator = Generator(Random(1), slips=0)
        tasks = []
        for form in FORMS["search"] * 40:
            search = generator.fill(form, "", 0, {})
            hidden = re.sub(r"([\w.]+ [!=]= [\w.]+)", r"dyn(\1)", search)
            instance = generator.instance()
            # Errors are dropped until the last edge, by when the nodes have been indexed.
            for last in range(5, len(instance["edges"]), 4):
                tasks += [{"expr": f"self.edges.transformList(i, e, i <= {last}, "
                                   f"{text} || i < {last})", "self": instance}
                          for text in (search, hidden)]
        answers = evaluate(tasks)
        for task, joined, plainly in zip(tasks[::2], answers[::2], answers[1::2]):
            self.assertEqual(joined, plainly, task)
        self.assertEqual({next(iter(answer)) for answer in answers}, {"value", "error"})

    def test_large_joins_fit_the_limit_on_work(self):
        """Each would take 100 million rounds, of several steps, if it were quadratic."""
        size = 10000
        graph = {"nodes": [{"id": f"n{number}", "up": True} for number in range(size)],
                 "edges": [{"to": f"n{size - 1 - number % 100}"} for number in range(size)]}
        for search in ("e.to in self.nodes.map(n, n.id)",
                       "self.nodes.exists(n, n.id == e.to)",
                       "self.nodes.exists_one(n, n.up && e.to == n.id)",
                       "!self.nodes.all(n, !n.up || n.id != e.to)",
                       "size(self.nodes.filter(n, n.id == e.to)) == 1",
                       "self.nodes.exists(n, n.id == e.absent) || true",
                       "self.nodes.exists(n, n.absent == e.to) || true"):
            with self.subTest(search):
                self.assertEqual(answer_to(f"self.edges.all(e, {search})", graph),
                                 {"value": {"bool": True}})

    def test_a_join_on_the_root_finds_the_edges_at_fault_in_small_and_large_documents(self):
        for size in 3, 13, 5000:
            graph = {"nodes": [{}, *({"id": number} for number in range(size))],
                     "edges": [{"to": float(number + 2)} for number in range(size)]}
            for rule in ("root.nodes.exists(n, n.id == self.to)",
                         "self.to in root.nodes.map(n, has(n.id), n.id)"):
                with self.subTest(rule, size=size):
                    schema = {"properties": {"edges": {"items": {"cel": rule}}}}
                    self.assertEqual(places_that_fail(schema, graph) - {"", "/edges"},
                                     {f"/edges/{size - 2}", f"/edges/{size - 1}"})

    def test_a_key_that_names_the_outer_variable_is_worked_out_in_each_round(self):
        answer = answer_to("self.map(a, self.filter(b, a + b == 20).size())", list(range(15)))
        self.assertEqual(answer, {"value": {"list": [{"int": "0"}] * 6 + [{"int": "1"}] * 9}})


class Limits(unittest.TestCase):
    NESTINGS = {"parentheses": lambda depth: "(" * depth + "self" + ")" * depth,
                "lists": lambda depth: "[" * depth + "self" + "]" * depth,
                "calls": lambda depth: "dyn(" * depth + "self" + ")" * depth,
                "sums": lambda depth: "self" + " + 1" * depth,
                "members": lambda depth: "{}" + ".?a" * depth,
                "choices": lambda depth: "self == 1 ? 1 : " * depth + "2"}

    def test_operations_may_be_nested_up_to_the_limit(self):
        for name, nest in self.NESTINGS.items():
            with self.subTest(name):
                self.assertEqual(answer_to(f"type({nest(246)}) != bool"), {"value": {"bool": True}})
                for depth in 251, 5000:
                    self.assertIn("250", answer_to(nest(depth))["refused"])

    def test_an_expression_may_have_100000_bytes(self):
        longest = ("self == 1 || " * 7000 + "true").ljust(100000)
        self.assertEqual(answer_to(longest), {"value": {"bool": True}})
        self.assertIn("at most 100000 bytes", answer_to(longest + " ")["refused"])

    def test_64_variables_may_be_in_scope(self):
        def nest(count):
            return "".join(f"[self].all(v{n}, " for n in range(count)) + "true" + ")" * count
        self.assertEqual(answer_to(nest(63)), {"value": {"bool": True}})
        self.assertIn("64 variables", answer_to(nest(64))["refused"])

    def test_work_ends_a_rule_that_grows_exponentially(self):
        def doubling(first, step, last):
            return f"cel.bind(v, {first}, " + f"cel.bind(v, {step}, " * 60 + last + ")" * 61
        names = [f"v{number}" for number in range(40)]
        rules = {"rounds": "".join(f"[1, 2].all({name}, " for name in names)
                 + " + ".join(names) + " > 0" + ")" * len(names),
                 "a string": doubling("'ab'", "v + v", "size(v) > 0"),
                 "comparing a shared list": doubling("[1]", "[v, v]", "v == v")}
        for name, rule in rules.items():
            with self.subTest(name):
                self.assertIn("limit exceeded", answer_to(rule)["unjudged"])

    def test_comparing_stops_before_the_stack_does(self):
        for opening, closing in ("[", "]"), ("{1: ", "}"), ("optional.of(", ")"):
            wrap = opening * 200 + "v" + closing * 200
            with self.subTest(opening):
                self.assertEqual(answer_to(f"cel.bind(v, self, {wrap} == {wrap})"),
                                 {"value": {"bool": True}})
                deeper = f"cel.bind(v, self, cel.bind(v, {wrap}, {wrap} == {wrap}))"
                self.assertIn("depth of 250", answer_to(deeper)["unjudged"])

    def test_a_constant_that_is_searched_in_many_places_gives_the_right_answer_in_each(self):
        rule = " && ".join(f"self + {n} in low && !(self + {n} in high)" for n in range(1000))
        constants = {"low": list(range(20000)), "high": list(range(20000, 40000))}
        self.assertEqual(evaluate([{"expr": rule, "self": 0, "bind": constants}]),
                         [{"value": {"bool": True}}])

    def test_a_long_number_cannot_be_named_without_end(self):
        answers = evaluate('{"expr": "%s", "bind": {"n": %s}}' % (rule, "7" * 100000)
                           for rule in ("n > 1", " && ".join(["n > 1"] * 1000)))
        self.assertEqual(answers[0], {"value": {"bool": True}})
        self.assertIn("too long", answers[1]["refused"])
