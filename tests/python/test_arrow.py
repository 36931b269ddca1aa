"""Columns."""

import json
import subprocess
import sys

import pyarrow
import pytest

import vocable

SCHEMA = vocable.compile({"$id": "urn:s", "items": {"minimum": 0}})
ROWS = ["[1]", None, "[-1, 0, 1, 2, 3, 4, -2]", "[1,", "", "[]"]


def summary(result):
    result.validate(full=True)
    return [row and (row["valid"], len(row["failures"]), row["error"] is not None)
            for row in result.to_pylist()]


SUMMARY = [(True, 0, False), None, (False, 2, False), (False, 0, True), (False, 0, True),
           (True, 0, False)]


@pytest.mark.parametrize("kind", ["string", "large_string", "binary", "large_binary", "string_view",
                                  "binary_view"])
def test_each_layout_is_read_whole_sliced_and_in_chunks(kind):
    column = pyarrow.array(ROWS * 5, getattr(pyarrow, kind)())
    assert summary(SCHEMA.validate_arrow(column)) == SUMMARY * 5
    assert summary(SCHEMA.validate_arrow(column[9:20])) == (SUMMARY * 5)[9:20]
    chunks = pyarrow.chunked_array([column[:7], column[:0], column[7:]])
    assert summary(SCHEMA.validate_arrow(chunks)) == SUMMARY * 5
    assert summary(SCHEMA.validate_arrow(column[:0])) == []


def test_a_long_column_and_one_of_nulls():
    assert summary(SCHEMA.validate_arrow(pyarrow.array(ROWS * 12000))[-6:]) == SUMMARY
    assert SCHEMA.validate_arrow(pyarrow.array([None, None])).to_pylist() == [None, None]


def test_rows_say_what_other_calls_say():
    rows = SCHEMA.validate_arrow(pyarrow.array(ROWS)).to_pylist()
    assert [vocable.Failure(**{**each, "params": json.loads(each["params"])})
            for each in rows[2]["failures"]] == SCHEMA.failures_json(ROWS[2])
    with pytest.raises(vocable.Error) as raised:
        SCHEMA.is_valid_json(ROWS[3])
    assert rows[3]["error"] == str(raised.value)


def test_the_result_is_always_utf8():
    schema = vocable.compile({"additionalProperties": False})
    column = pyarrow.array([b'{"\\ud800": 1}', b'"\xff\xfe"', b"\xe2\x82", b'{"\\u0000": 1}'])
    assert summary(schema.validate_arrow(column)) == [
        (False, 1, False), (False, 0, True), (False, 0, True), (False, 1, False)]


@pytest.mark.parametrize("column", [ROWS, pyarrow.array([1]), pyarrow.table({"a": ROWS}),
                                    pyarrow.array(ROWS).dictionary_encode()])
def test_other_columns_are_refused(column):
    with pytest.raises(TypeError, match="expected a"):
        SCHEMA.validate_arrow(column)


def test_python_keywords_see_each_row_and_may_raise():
    registry = vocable.Registry()
    registry.keyword("fits")(lambda instance, value, context: instance <= context.root["most"])
    schema = registry.compile({"properties": {"n": {"fits": True}}})
    rows = ['{"n": 2, "most": 2}', '{"n": 2, "most": 1}', '{"n": 2, "most": 3}']
    assert schema.validate_arrow(pyarrow.array(rows)).field("valid").to_pylist() == [
        True, False, True]
    with pytest.raises(KeyError, match="most"):
        schema.validate_arrow(pyarrow.chunked_array([rows, ['{"n": 1}'], rows]))


def test_another_producer_gets_a_column_that_can_be_taken_twice():
    class Foreign:
        __arrow_c_array__ = pyarrow.array(ROWS).__arrow_c_array__

    result = SCHEMA.validate_arrow(Foreign)
    assert isinstance(result, vocable.Verdicts) and len(result) == len(ROWS)
    first, second = pyarrow.array(result), pyarrow.array(result)
    del result
    assert summary(first) == summary(second) == SUMMARY


def test_neither_pyarrow_nor_pyspark_is_imported():
    program = "import sys, vocable.spark; assert not {'pyarrow', 'pyspark'} & {*sys.modules}"
    subprocess.run([sys.executable, "-c", program], check=True)
