"""Keywords, formats and resolvers in Python."""

import json
import re
from decimal import Decimal

import pytest

import vocable


@pytest.fixture
def registry():
    registry = vocable.Registry(assert_format=True)

    @registry.keyword("even", types="integer")
    def even(instance, value):
        return not value or instance % 2 == 0

    @registry.keyword("raises")
    def raises(instance, value):
        raise {"key": KeyError, "interrupt": KeyboardInterrupt}[value](instance)

    @registry.format("raises")
    def raising_format(instance):
        raise KeyError(instance)

    return registry


@pytest.mark.parametrize("dialect", ["http://json-schema.org/draft-04/schema#",
                                     "https://json-schema.org/draft/2020-12/schema"])
def test_a_keyword_joins_every_dialect(registry, dialect):
    schema = registry.compile({"$schema": dialect, "items": {"even": True}})
    assert schema.is_valid([2, "three", 3.5, True]) and schema.is_valid_json(b"[4]")
    [failure] = schema.failures([2, 3])
    assert (failure.instance_location, failure.keyword) == ("/1", "even")
    assert failure.message == 'expected a value that passes "even", found 3'
    assert registry.compile({"even": False}).is_valid(3)
    assert vocable.compile({"even": True}).is_valid(3)


def test_a_later_keyword_counts_only_for_later_schemas(registry):
    before = registry.compile({"even": True})
    registry.keyword("even")(lambda instance, value: True)
    assert (before.is_valid(3), registry.compile({"even": True}).is_valid(3)) == (False, True)


def test_a_keyword_gives_a_message_and_parameters(registry):
    @registry.keyword("below", types=["integer", "number"])
    def below(instance, limit):
        return instance < limit or vocable.fail("100% too much", limit=limit, message=[0.5, None])

    [failure] = registry.compile({"below": 3}).failures_json("4")
    assert (failure.message, failure.params) == (
        "100% too much", {"limit": 3, "message": [0.5, None]})


def test_a_keyword_gets_the_very_objects_or_exact_ones(registry):
    seen = []
    registry.keyword("spy")(lambda instance, value: seen.append(instance) or True)
    schema = registry.compile({"items": {"spy": 1}})
    given = [Decimal("1.10"), (1,), {"a": []}] + [[number] for number in range(1000)]
    assert schema.is_valid(given)
    assert list(map(id, seen)) == list(map(id, given))
    seen.clear()
    assert schema.is_valid_json("[1,0.1,2.0,0.10000000000000000001,1e999,99999999999999999999]")
    assert repr(seen) == repr([1, 0.1, 2.0, Decimal("0.10000000000000000001"), Decimal("1e999"),
                               99999999999999999999])


def test_a_keyword_reaches_its_ancestors(registry):
    contexts = []

    @registry.keyword("atMost")
    def at_most(instance, name, context):
        contexts.append(context)
        return instance <= context.parent[name] <= context.root["cap"]

    schema = registry.compile(
        {"properties": {"lines": {"items": {"properties": {"paid": {"atMost": "due"}}}}}})
    for cap, paid, valid in [(9, 5, True), (4, 5, False), (9, 6, False)]:
        order = {"cap": cap, "lines": [{}, {"due": 5, "paid": paid}]}
        assert schema.is_valid(order) == schema.is_valid_json(json.dumps(order)) == valid
        for context in contexts[-2:]:
            assert (context.path, context.key) == (("lines", 1, "paid"), "paid")
            assert context.ancestors == [order["lines"][1], order["lines"], order]


def test_the_root_has_no_parent_and_a_name_has_its_object(registry):
    seen = []
    registry.keyword("spy")(lambda instance, value, at: seen.append((instance, at.parent)) or True)
    assert registry.compile({"spy": 1, "propertyNames": {"spy": 1}}).is_valid({"a": 1})
    assert sorted(seen, key=str) == [("a", {"a": 1}), ({"a": 1}, None)]


@pytest.mark.parametrize("rule", [{"raises": "key"}, {"format": "raises"}])
@pytest.mark.parametrize("wrap", [lambda rule: rule, lambda rule: {"not": rule},
                                  lambda rule: {"anyOf": [rule, {"minLength": 9}]},
                                  lambda rule: {"if": rule, "then": False}])
def test_an_exception_comes_out_and_is_no_verdict(registry, rule, wrap):
    schema = registry.compile({"items": wrap(rule)})
    for judge, instance in [(schema.is_valid, ["x"]), (schema.failures, ["x"]),
                            (schema.is_valid_json, '["x"]'), (schema.failures_json, '["x"]')]:
        with pytest.raises(KeyError, match="x") as raised:
            judge(instance)
        assert raised.traceback[-1].name.startswith("rais")
        assert schema.is_valid([])


def test_an_interruption_comes_out(registry):
    with pytest.raises(KeyboardInterrupt):
        registry.compile({"not": {"raises": "interrupt"}}).is_valid_json("1")


def test_malformed_text_is_told_whatever_a_keyword_made_of_its_start(registry):
    with pytest.raises(vocable.Error):
        registry.compile({"items": {"raises": "key"}}).is_valid_json("[1, 2, ")


def test_a_keyword_may_empty_the_instance_or_use_its_schema(registry):
    @registry.keyword("wrecks")
    def wrecks(instance, value):
        given.clear()
        return schema.is_valid(["a" * 999] * 99)

    schema = registry.compile({"properties": {"a": {"wrecks": 1}},
                               "additionalProperties": {"items": {"pattern": "^z+$"}}})
    given = {"a": 1, "b": ["z" * size for size in range(1, 999)]}
    assert schema.is_valid(given)


def test_a_format_asserts_as_others_do():
    for asserts in (True, False):
        registry = vocable.Registry(assert_format=asserts)
        registry.format("sku")(lambda text: re.fullmatch("[A-Z]+", text))
        schema = registry.compile({"format": "sku"})
        assert schema.is_valid("AB") and schema.is_valid(1)
        assert [("sku" in each.message) for each in schema.failures("ab")] == [True] * asserts


def test_a_resolver_supplies_objects_and_text(registry):
    registry.resolver({"urn:a": {"$ref": "urn:b"}, "urn:b": '{"$ref": "urn:c.yaml"}',
                       "urn:c.yaml": b"type: integer", "urn:no": False}.get)
    assert not registry.compile({"$ref": "urn:a"}).is_valid("x")
    assert not registry.compile({"$ref": "urn:no"}).is_valid(1)
    with pytest.raises(vocable.Error) as raised:
        registry.compile({"$ref": "urn:other"})
    assert raised.value.missing == "urn:other"


def test_an_exception_in_a_resolver_comes_out(registry):
    registry.resolver(lambda uri: {"urn:again": lambda: registry.compile(True)}[uri]())
    with pytest.raises(KeyError, match="urn:a"):
        registry.compile({"allOf": [{"$ref": "urn:a"}, {"$ref": "urn:b"}]})
    with pytest.raises(RuntimeError, match="cannot be used"):
        registry.compile({"$ref": "urn:again"})
    assert registry.compile(True).is_valid(1)


def test_likely_mistakes_are_refused(registry):
    async def later(instance, value):
        return False

    for function in (later, lambda instance: True):
        with pytest.raises(TypeError):
            registry.keyword("x")(function)
    with pytest.raises(TypeError, match="needs a name"):
        registry.keyword(later)
    with pytest.raises(ValueError, match="no type 'int'"):
        registry.keyword("x", types="int")
    registry.keyword("talks")(lambda instance, value: "too large")
    with pytest.raises(TypeError, match="vocable.fail"):
        registry.compile({"talks": 1}).is_valid(1)
