"""Columns, by Arrow's PyCapsule interface, which needs no library."""

import sys
from collections.abc import Callable
from typing import Any

from . import _native


class Verdicts:
    """A struct column, for any Arrow library to take with no copy, as polars.Series() does."""

    def __init__(self, length: int, export: Callable[[], tuple[object, object]]) -> None:
        self._length = length
        self._export = export

    def __len__(self) -> int:
        return self._length

    def __arrow_c_schema__(self) -> object:
        return self._export()[0]

    def __arrow_c_array__(self, requested_schema: object = None) -> tuple[object, object]:
        return self._export()


def judge_column(schema: _native.Schema, column: Any) -> Any:
    if hasattr(column, "__arrow_c_array__"):
        verdicts = Verdicts(*schema._judge_array(*column.__arrow_c_array__()))
    elif hasattr(column, "__arrow_c_stream__"):
        verdicts = Verdicts(*schema._judge_stream(column.__arrow_c_stream__()))
    else:
        raise TypeError("expected an Arrow column, with __arrow_c_array__ or __arrow_c_stream__ "
                        f"(pyarrow 15 or later), found {type(column).__name__}")
    pyarrow = sys.modules.get("pyarrow")
    if pyarrow and isinstance(column, (pyarrow.Array, pyarrow.ChunkedArray)):
        return pyarrow.array(verdicts)
    return verdicts
