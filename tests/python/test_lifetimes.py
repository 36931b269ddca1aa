"""Threads, references and memory."""

import ctypes
import gc
import json
import pickle
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from decimal import Decimal

import pyarrow
import pytest

import vocable


def positive(instance, value, context):
    if instance == 13:
        raise KeyError(context.path)
    return instance > 0 or vocable.fail("not positive", found=instance)


def make_schema():
    registry = vocable.Registry()
    registry.keyword("positive", "number")(positive)
    return registry.compile({"items": {"positive": [1.5], "type": "number"}})


@pytest.mark.parametrize("schema", [make_schema(),
                                    vocable.compile({"items": {"exclusiveMinimum": 0}})])
def test_threads_share_a_schema(schema):
    def work(number):
        instance = [1] * number + [-1]
        for _ in range(50):
            assert schema.is_valid(instance[:-1]) and not schema.is_valid_json(json.dumps(instance))
            [failure] = schema.failures_json(json.dumps(instance))
            assert failure.instance_location == f"/{number}"

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(work, range(32)))


def test_threads_share_a_registry_and_each_gets_its_own_exception():
    registry = vocable.Registry()
    registry.keyword("positive")(positive)
    schema = registry.compile({"items": {"positive": 1}})

    def work(number):
        assert registry.compile({"const": number}).is_valid(number)
        with pytest.raises(KeyError) as raised:
            schema.is_valid_json(json.dumps([1] * number + [13]))
        assert raised.value.args == ((number,),)

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(work, range(200)))


@pytest.mark.parametrize("method", ["is_valid_json", "failures_json", "validate_arrow"])
def test_text_is_judged_without_the_gil(method):
    """With switching off, this thread can go on only while the other has let the GIL go."""
    judge = getattr(vocable.compile({"items": {"minimum": 0}}), method)
    text = b"[" + b"1.5," * 100_000 + b"1]"
    instance = text if method != "validate_arrow" else Foreign(pyarrow.array([text]))
    steps = []

    def work():
        while len(steps) < 500 and "other" not in steps:
            steps.append(judge(instance))

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        thread = threading.Thread(target=work)
        thread.start()
        steps.append("other")
        thread.join()
    finally:
        sys.setswitchinterval(interval)
    assert steps.index("other") < 500


class Foreign:
    """A column that makes no call of pyarrow's, which might release the GIL itself."""

    def __init__(self, array):
        self.capsules = array.__arrow_c_array__()

    def __arrow_c_array__(self):
        return self.capsules


def test_a_cycle_through_a_keyword_is_collected():
    def make():
        registry = vocable.Registry()
        registry.keyword("again")(lambda instance, value: schema and registry)
        schema = registry.compile({"again": 1})
        assert schema.is_valid(1)
        return weakref.ref(schema)

    reference = make()
    gc.collect()
    assert reference() is None


def bytes_in_use():
    class Statistics(ctypes.Structure):
        _fields_ = [(name, ctypes.c_size_t) for name in (
            "arena ordblks smblks hblks hblkhd usmblks fsmblks uordblks fordblks keepcost".split())]

    libc = ctypes.CDLL(None)
    if not hasattr(libc, "mallinfo2"):
        pytest.skip("counting the bytes of malloc() needs glibc 2.33")
    libc.mallinfo2.restype = Statistics
    statistics = libc.mallinfo2()
    return statistics.uordblks + statistics.hblkhd


def test_a_million_calls_leak_nothing():
    plain, custom = vocable.compile({"items": {"type": "number"}}), make_schema()
    word, number = "word" * 3 + str(id(plain)), Decimal("1.25")
    good, bad, careful = [1, 0.1 + 0.2], [word, -1], [number, 2**70, {"\ud800": word}]
    column, pickled = Foreign(pyarrow.array(["[1]", "[-1]", "[", None])), pickle.dumps(custom)
    calls = [
        (400_000, plain.is_valid, good), (400_000, plain.is_valid_json, b"[1]"),
        (60_000, plain.is_valid, careful), (30_000, plain.validate, bad),
        (20_000, plain.is_valid, [word, {1: word}]), (20_000, plain.is_valid_json, bytearray(b"[")),
        (20_000, custom.is_valid, good), (10_000, custom.failures, bad),
        (10_000, custom.failures_json, "[-1.5]"), (20_000, custom.is_valid_json, "[13]"),
        (10_000, lambda column: custom.validate_arrow(column).__arrow_c_array__(), column),
        (200, pickle.loads, pickled), (200, pickle.dumps, custom),
        (200, vocable.compile, {"minimum": word})]

    def run(share):
        for count, function, argument in calls:
            for _ in range(count // share):
                with suppress(vocable.Error, vocable.ValidationError, KeyError):
                    function(argument)
        gc.collect()
        sys._clear_type_cache()  # it keeps thousands of the names that were looked up

    def references():
        return [sys.getrefcount(each) for each in (word, number, good, bad, careful, positive,
                                                   plain, custom, vocable.Schema, vocable.Failure)]

    run(20)
    before, blocks, size = references(), sys.getallocatedblocks(), bytes_in_use()
    constants = [sys.getrefcount(each) for each in (True, False, None)]
    run(1)
    assert sys.getallocatedblocks() - blocks < 150
    assert bytes_in_use() - size < 64 * 1024
    assert references() == before
    assert [sys.getrefcount(each) for each in (True, False, None)] == pytest.approx(
        constants, abs=150)
