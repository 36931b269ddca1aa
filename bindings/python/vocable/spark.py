"""Judging a column of a Spark DataFrame. This needs the extra: pip install 'vocable[spark]'."""

import functools
import pickle
from collections.abc import Iterator
from importlib import import_module
from typing import Any

from ._schema import Schema


def validate(frame: Any, column: Any, schema: Schema, output: str = "validation") -> Any:
    """The frame with one more column, a struct of `valid`, `failures` and `error`.

    `column` is a name or a Column, and holds JSON text as strings or binary. Each executor needs
    this package, and none of the schema's files.
    """
    types = import_module("pyspark.sql.types")
    if not isinstance(schema, Schema):
        raise TypeError(f"expected a compiled vocable.Schema, found {type(schema).__name__}")
    if output.lower() in (name.lower() for name in frame.columns):
        raise ValueError(f"the frame has a column {output!r} already; name another with output=")

    # Anything but a plain column is worked out into one more, which the verdicts then replace.
    if isinstance(column, str) and frame.columns.count(column) == 1:
        source, index = frame, frame.columns.index(column)
    else:
        expression = frame[column] if isinstance(column, str) else column
        source, index = frame.select("*", expression.alias(output)), len(frame.columns)
    found = source.schema[index].dataType
    if not isinstance(found, (types.StringType, types.BinaryType)):
        raise TypeError(f"expected JSON text as string or binary, found {found.simpleString()}; "
                        "to_json() makes text of a struct")

    # Spark's pickler also takes lambdas, and functions of a script or a notebook.
    pickled = import_module("pyspark.cloudpickle").dumps(schema)
    judge = functools.partial(_judge_batches, pickled, index, len(frame.columns), output)
    fields = [*frame.schema.fields, types.StructField(output, _result_type(types))]
    return source.mapInArrow(judge, types.StructType(fields))


def _result_type(types: Any) -> Any:
    failure = types.StructType([
        types.StructField(name, types.StringType())
        for name in ("instance_location", "keyword", "message", "params", "schema_location")])
    return types.StructType([types.StructField("valid", types.BooleanType()),
                             types.StructField("failures", types.ArrayType(failure)),
                             types.StructField("error", types.StringType())])


@functools.lru_cache(maxsize=16)
def _compiled(pickled: bytes) -> Any:
    """A worker process serves many tasks, and compiles a schema for the first of them."""
    return pickle.loads(pickled)


def _judge_batches(pickled: bytes, index: int, kept: int, output: str,
                   batches: Iterator[Any]) -> Iterator[Any]:
    schema = _compiled(pickled)
    for batch in batches:
        verdicts = schema.validate_arrow(batch.column(index))
        yield type(batch).from_arrays([*batch.columns[:kept], verdicts],
                                      [*batch.schema.names[:kept], output])
