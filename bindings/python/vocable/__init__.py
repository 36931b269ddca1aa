"""A JSON Schema validator whose vocabularies are plugins, in C or in Python.

    >>> import vocable
    >>> schema = vocable.compile({"type": "integer", "minimum": 0})
    >>> schema.is_valid(3), schema.is_valid_json(b"-3")
    (True, False)
"""

from . import _native, spark
from ._arrow import Verdicts
from ._functions import Context, Refusal, fail
from ._registry import Registry, compile
from ._results import Error, Failure, SchemaWarning, ValidationError
from ._schema import Schema

__version__ = _native.version
__all__ = ["Context", "Error", "Failure", "Refusal", "Registry", "Schema", "SchemaWarning",
           "ValidationError", "Verdicts", "compile", "fail", "spark"]

# Tracebacks and pickles name the classes as users do.
for _class in (Context, Error, Failure, Refusal, Registry, Schema, SchemaWarning, ValidationError,
               Verdicts):
    _class.__module__ = __name__
