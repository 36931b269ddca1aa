"""Compiled schemas."""

import functools
import itertools
from typing import Any

from . import _native
from ._arrow import judge_column
from ._results import ValidationError
from ._setup import Documents, Setup


class Schema(_native.Schema):
    """What Registry.compile() gives. It never changes, and any number of threads may use it."""

    _setup: Setup
    _fragment: str

    def validate(self, instance: object, /) -> None:
        """Raises ValidationError if a Python object is invalid."""
        if failures := self.failures(instance):
            raise ValidationError(failures)

    def validate_json(self, text: bytes | str | bytearray | memoryview, /) -> None:
        """Raises ValidationError if JSON text is invalid."""
        if failures := self.failures_json(text):
            raise ValidationError(failures)

    def validate_arrow(self, column: object, /) -> Any:
        """Judges an Arrow column of JSON text, and gives a struct column: valid, failures, error.

        The result is a StructArray for a column of pyarrow's, and otherwise a Verdicts.
        """
        return judge_column(self, column)

    @functools.cached_property
    def _documents(self) -> Documents:
        """Its own comes first."""
        documents: Documents = {}
        for uri, base, text in iter(map(self._document_at, itertools.count()).__next__, None):
            documents.setdefault(uri, (base, text))
        return documents

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self._setup, self._documents, self._fragment)


def _restore(setup: Setup, documents: Documents, fragment: str) -> Schema:
    reference = f"{next(iter(documents))}#{fragment}"
    schema = Schema(setup.restore(documents), "uri", reference.encode(), None)
    schema._setup, schema._documents, schema._fragment = setup, documents, fragment
    return schema
