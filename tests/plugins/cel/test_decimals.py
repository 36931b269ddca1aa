"""Seeded arithmetic, compared with Python's decimal."""

import decimal
import math
import operator
import os
import random
import unittest
from decimal import Decimal

from language import evaluate

ROUNDS = int(os.environ.get("VOCABLE_TEST_ROUNDS", 1500))
SEED = int(os.environ.get("VOCABLE_TEST_SEED", 0))
MOST_DIGITS = 1000

WIDE = decimal.Context(prec=20000, rounding=decimal.ROUND_HALF_UP, traps=[])
QUOTIENT = decimal.Context(prec=34, rounding=decimal.ROUND_HALF_EVEN, traps=[])


def remainder(a, b):
    """It is an error if the whole quotient has too many digits."""
    is_too_long = WIDE.divide_int(a, b).adjusted() >= MOST_DIGITS
    return Decimal("NaN") if is_too_long else WIDE.remainder(a, b)


OPERATIONS = {"+": WIDE.add, "-": WIDE.subtract, "*": WIDE.multiply, "%": remainder,
              "/": QUOTIENT.divide}
COMPARISONS = {"<": operator.lt, "<=": operator.le, "==": operator.eq, "!=": operator.ne,
               ">": operator.gt, ">=": operator.ge}


def some_number(rng):
    """Text of JSON. Many lie near the edges: of 64 bits, of 34 digits, or of a half."""
    count = rng.choice([1, 1, 2, 3, 5, 9, 17, 18, 19, 20, 33, 34, 35, 60, 499, 501, 1000])
    digits = rng.choice([
        str(rng.randrange(10 ** count)), str(rng.randrange(10 ** count)), "9" * count,
        str(10 ** (count - 1) + rng.choice([0, 1, 5])), str(10 * rng.randrange(100) + 5),
        str(2 ** rng.choice([31, 53, 63, 64]) + rng.randrange(-2, 3))])
    point = rng.randrange(len(digits) + 1)
    text = digits if point == len(digits) else f"{digits[:point] or 0}.{digits[point:]}"
    exponent = rng.choice([0] * 8 + [1, -1, 3, -7, 18, -19, 40, -400, 990, -1100])
    return rng.choice(["", "", "-"]) + text + (f"e{exponent}" if exponent else "")


def result_of(number):
    """What evaluate must give; None for an error."""
    fits = number.is_finite() and len(WIDE.normalize(number).as_tuple().digits) <= MOST_DIGITS
    return number if fits else None


def found_in(answer):
    if "error" in answer:
        return None
    (kind, content), = answer["value"].items()
    return {"decimal": Decimal, "int": int, "double": float.fromhex, "bool": bool}[kind](content)


class Decimals(unittest.TestCase):
    def compare(self, make_case):
        rng = random.Random(SEED)
        cases = [(a, b, *make_case(rng, Decimal(a), Decimal(b)))
                 for a, b in ((some_number(rng), some_number(rng)) for _ in range(ROUNDS))]
        answers = evaluate(f'{{"expr": "{expr}", "self": {{"a": {a}, "b": {b}}}}}'
                           for a, b, expr, _ in cases)
        for (a, b, expr, expected), answer in zip(cases, answers):
            with self.subTest(expr=expr, a=a, b=b):
                found = found_in(answer)
                self.assertEqual((type(found), found), (type(expected), expected))

    def test_arithmetic(self):
        for sign, operation in OPERATIONS.items():
            self.compare(lambda rng, a, b: (f"self.a {sign} self.b", result_of(operation(a, b))))

    def test_arithmetic_with_literals(self):
        def make_case(rng, a, _):
            sign = rng.choice(list(OPERATIONS))
            text = rng.choice([str(rng.randrange(-2 ** 63, 2 ** 63)), f"{rng.randrange(2 ** 64)}u",
                               str(rng.randrange(100)), repr(rng.randrange(1000) / 100),
                               repr(rng.random() * 10 ** rng.randrange(-30, 30))])
            b = Decimal(text.rstrip("u"))
            return rng.choice([(f"self.a {sign} {text}", result_of(OPERATIONS[sign](a, b))),
                               (f"{text} {sign} self.a", result_of(OPERATIONS[sign](b, a)))])
        self.compare(make_case)

    def test_order(self):
        def make_case(rng, a, b):
            sign, holds = rng.choice(list(COMPARISONS.items()))
            near = f"{a.normalize(WIDE):e}"
            return rng.choice([(f"self.a {sign} self.b", holds(a, b)),
                               (f"self.a {sign} decimal('{near}')", holds(a, a))])
        self.compare(make_case)

    def test_rounding(self):
        def make_case(rng, a, _):
            last = -a.as_tuple().exponent
            places = rng.choice([0, 2, -2, last, last - 1, last - 1, last - 2])
            rounded = WIDE.quantize(a, Decimal(1).scaleb(-places))
            return f"self.a.round({places})", result_of(rounded)
        self.compare(make_case)

    def test_conversions(self):
        self.compare(lambda rng, a, _: rng.choice([
            ("int(self.a)", int(a) if -2 ** 63 <= int(a) < 2 ** 63 else None),
            ("double(self.a)", float(a) if math.isfinite(a) else None),
            ("decimal(string(self.a))", a),
            ("-self.a", WIDE.minus(a))]))
