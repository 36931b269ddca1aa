"""Python objects as instances, and JSON text."""

import collections
import enum
import math
import pickle
import random
import struct
from decimal import Decimal

import pytest

import vocable

ANYTHING = vocable.compile(True)


def error_of(function, *arguments):
    with pytest.raises(vocable.Error) as raised:
        function(*arguments)
    return raised.value


def test_a_bool_is_no_integer():
    assert not vocable.compile({"type": "integer"}).is_valid(True)
    assert not vocable.compile({"enum": [0, 1]}).is_valid(False)
    assert vocable.compile({"uniqueItems": True}).is_valid([1, True, 0, False])


@pytest.mark.parametrize("power", [63, 64, 200, 20000])
def test_large_integers_are_exact(power):
    schema = vocable.compile({"maximum": 2**power, "minimum": -2**power, "type": "integer"})
    assert [schema.is_valid(sign * (2**power + more)) for sign in (1, -1) for more in (0, 1)] == [
        True, False, True, False]


def test_decimals_are_exact():
    schema = vocable.compile({"exclusiveMinimum": Decimal("0.1"), "multipleOf": Decimal("1e-30")})
    assert schema.is_valid(Decimal("0.100000000000000000000000000001"))
    assert not schema.is_valid(Decimal("0.1000000000000000000000000000001"))
    assert not schema.is_valid(Decimal("0.10"))


def test_a_float_is_its_shortest_decimal():
    assert vocable.compile({"multipleOf": 0.01}).is_valid(19.99)
    generator = random.Random(1)
    reals = [2.0**power for power in range(-1074, 1024)] + [0.1 + 0.2, -0.0, 1e23]
    reals += filter(math.isfinite, struct.unpack("2000d", generator.randbytes(16000)))
    reals += [round(generator.uniform(-1e9, 1e9), digits % 9) for digits in range(2000)]
    reals += [generator.uniform(-1, 1) * 10.0**(power % 24 - 7) for power in range(4000)]
    assert vocable.compile({"const": [Decimal(repr(real)) for real in reals]}).is_valid(reals)


def test_draft_4_tells_a_whole_float_from_an_int():
    schema = vocable.compile({"type": "integer"}, dialect="draft4")
    assert [schema.is_valid(number) for number in (3, 3.0, 1e15, 1e30)] == [True] + [False] * 3


def test_tuples_and_subclasses_are_their_bases():
    colour = enum.Enum("colour", {"RED": "red"}, type=str)
    size = enum.IntEnum("size", {"HUGE": 2**70, "SMALL": 1})
    point = collections.namedtuple("point", "x y")
    schema = vocable.compile({"const": {"red": [["red", 1], [2**70, 0.5]]}})
    assert schema.is_valid({"red": (("red", 1), (2**70, 0.5))})
    assert schema.is_valid(collections.OrderedDict({colour.RED: [
        point(colour.RED, size.SMALL), point(size.HUGE, type("real", (float,), {})(0.5))]}))


def test_strings_may_hold_anything():
    assert vocable.compile({"maxLength": 3, "minLength": 3}).is_valid("\0\ud800😀")
    schema = vocable.compile({"additionalProperties": {"type": "null"}})
    [failure] = schema.failures({"\0\udc00": 1})
    assert failure.instance_location == "/\0\udc00"


@pytest.mark.parametrize("bad, says", [
    (math.nan, "NaN"), (-math.inf, "infinity"), (Decimal("NaN"), "NaN"),
    (Decimal("Infinity"), "Infinity"), ({1}, "set"), (b"x", "bytes"), (object(), "object"),
    ({1: 2}, "key must be a str"), ({None: 2}, "NoneType")])
def test_what_json_lacks_is_an_error_with_its_place(bad, says):
    for judge in (ANYTHING.is_valid, ANYTHING.failures, ANYTHING.validate):
        error = error_of(judge, {"x": 1.5, "a/b~": [0, bad]})
        assert error.pointer == "/a~1b~0/1"
        assert says in error.message and "at /a~1b~0/1" in str(error)


def test_keys_with_the_same_text_are_an_error():
    class Unique(str):
        __eq__ = object.__eq__
        __hash__ = object.__hash__
    assert ANYTHING.is_valid({Unique("a"): 1, "b": 2})
    for keys in ([Unique("a"), "a"], ["a", Unique("a")], [Unique("a"), Unique("a")]):
        assert "same text" in error_of(ANYTHING.is_valid, dict.fromkeys(keys)).message


def test_a_cycle_is_an_error_where_it_closes():
    inner = {"list": [1]}
    inner["list"].append(inner)
    error = error_of(ANYTHING.is_valid, {"top": inner})
    assert (error.pointer, "cycle" in error.message) == ("/top/list/1", True)
    shared = [1]
    assert ANYTHING.is_valid([shared, shared])


def nested(depth, width=1):
    value = 0
    for _ in range(depth):
        value = [value] * width
    return value


def test_limits_hold_for_objects():
    assert ANYTHING.is_valid(nested(2048))
    assert error_of(ANYTHING.is_valid, nested(2049)).limit == "nesting"
    small = vocable.compile(True, limits={"nesting": 50, "document-size": 100_000})
    assert small.is_valid(nested(50))
    assert error_of(small.is_valid, nested(51)).limit == "nesting"
    assert error_of(small.is_valid, nested(40, width=2)).limit == "document-size"
    assert small.is_valid(list(range(1000)))


@pytest.mark.parametrize("form", [bytes, bytearray, memoryview, bytes.decode])
def test_text_comes_in_any_form(form):
    schema = vocable.compile({"const": "é"})
    assert schema.is_valid_json(form('"é"'.encode()))
    assert not schema.is_valid_json(form(b'"e"'))


@pytest.mark.parametrize("text", [b"", b"[1,\n2,]", b'"\xff"', '"\ud800"', b"1 2"])
def test_malformed_text_is_no_verdict(text):
    for judge in (ANYTHING.is_valid_json, ANYTHING.failures_json, ANYTHING.validate_json):
        assert error_of(judge, text).line >= 1


def test_an_object_is_no_text():
    with pytest.raises(TypeError, match="bytes or str"):
        ANYTHING.is_valid_json({"a": 1})


def test_failures_outlive_the_call_and_the_schema():
    schema = vocable.compile({"$id": "urn:s", "properties": {"age": {"minimum": 0}},
                              "required": ["name"]})
    with pytest.raises(vocable.ValidationError) as raised:
        schema.validate({"age": -1})
    assert raised.value.failures == schema.failures_json('{"age": -1}')
    assert schema.validate({"name": ""}) is None
    del schema
    copy = pickle.loads(pickle.dumps(raised.value))
    assert not isinstance(copy, vocable.Error)
    assert sorted((each.instance_location, each.keyword, each.params, each.schema_location)
                  for each in set(copy.failures)) == [
        ("", "required", {"missingProperty": "name"}, "urn:s#/required"),
        ("/age", "minimum", {"limit": 0}, "urn:s#/properties/age/minimum")]
    assert "/age: expected" in str(copy)


def test_an_error_can_be_pickled():
    error = error_of(ANYTHING.is_valid_json, "\n [")
    copy = pickle.loads(pickle.dumps(error))
    assert (str(copy), copy.line, copy.code) == (str(error), 2, error.code)
