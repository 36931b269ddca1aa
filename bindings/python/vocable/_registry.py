"""Registries, which hold the dialects, keywords and documents that schemas are compiled with."""

import os
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, TypeAlias, TypeVar

from . import _native
from ._functions import TYPES, argument_count, type_set
from ._results import Error, SchemaWarning
from ._schema import Schema
from ._setup import Function, Setup, is_path

AnyPath: TypeAlias = "str | os.PathLike[str]"
Document: TypeAlias = "dict[str, Any] | bool | os.PathLike[str]"
F = TypeVar("F", bound=Callable[..., Any])


def _plugin_names(given: Iterable[AnyPath]) -> tuple[str, ...]:
    plugins = [given] if isinstance(given, (str, os.PathLike)) else given
    return tuple(os.path.abspath(plugin) if isinstance(plugin, os.PathLike) or is_path(plugin)
                 else plugin for plugin in plugins)


def _setting_text(value: str | int | bool) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def _path_bytes(path: AnyPath) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise ValueError("a path cannot hold a NUL")
    return encoded


def _json_of(document: object) -> bytes:
    if isinstance(document, (str, bytes)):
        raise Error('expected a schema as a dict, a bool or a Path; give a file as Path(name), '
                    'a URI as {"$ref": uri} and JSON text through json.loads()', "invalid schema")
    return _native.write_json(document)


@contextmanager
def _without_lines(uri: str | None = None) -> Iterator[None]:
    """A document that was given as an object has no lines that its author would recognise."""
    try:
        yield
    except Error as error:
        if error.source == uri or error.source.startswith("vocable:"):
            error.source, error.line, error.column = uri or "", 0, 0
        raise


class Registry:
    """Dialects, keywords, formats and documents. A change holds for what is compiled afterwards.

    config          a configuration file
    plugins         plugins in C to load, by name or by path
    with_           plugins, or URIs of vocabularies, whose keywords join every dialect
    dialect         the name or URI of the dialect of schemas without $schema
    assert_format   whether "format" is checked
    settings        for plugins, such as {"openapi-direction": "request"}
    limits          such as {"nesting": 64}
    read_files      whether references may read files; by default, once it has been given one
    """

    def __init__(self, config: "AnyPath | None" = None, plugins: Iterable[AnyPath] = (),
                 with_: Iterable[AnyPath] = (), dialect: str | None = None,
                 assert_format: bool = False, *,
                 settings: Mapping[str, str | int | bool] | None = None,
                 limits: Mapping[str, int] | None = None, read_files: bool | None = None) -> None:
        for name, value in (limits or {}).items():
            if type(value) is not int or value < 0:
                raise ValueError(f"the limit {name!r} must be an int that is not negative")
        setup = Setup(None if config is None else os.fspath(config), _plugin_names(plugins or ()),
                      _plugin_names(with_ or ()), dialect, bool(assert_format),
                      {name: _setting_text(value) for name, value in (settings or {}).items()},
                      dict(limits or {}))
        self._lock = threading.RLock()
        self._native = _native.Registry(setup.asserts_format, False)
        self._may_start_reading = read_files is not False
        if read_files or config is not None:
            self._read_files()
        setup.apply(self._native)
        self._setup = setup.with_files()

    def _read_files(self) -> None:
        if self._may_start_reading:
            self._native.change("read files")
            self._may_start_reading = False

    def _add_function(self, function: Function) -> None:
        with self._lock:
            functions = self._setup.functions
            function.add_to(self._native, len(functions))
            self._setup = replace(self._setup, functions=(*functions, function))

    def keyword(self, name: str, types: str | Iterable[str] = tuple(TYPES)) -> Callable[[F], F]:
        """Decorates function(instance, value) or function(instance, value, context).

        The keyword joins every dialect. Instances of other types than `types` pass it.
        """
        if not isinstance(name, str):
            raise TypeError('a keyword needs a name, as in @registry.keyword("even")')
        scope = type_set(types)

        def add(function: F) -> F:
            count = argument_count(function, ("instance", "value"),
                                   ("instance", "value", "context"))
            self._add_function(Function("keyword", name, function, scope, count == 3))
            return function
        return add

    def format(self, name: str, types: str | Iterable[str] = "string") -> Callable[[F], F]:
        """Decorates function(instance). Like any format, it counts only where formats assert."""
        if not isinstance(name, str):
            raise TypeError('a format needs a name, as in @registry.format("sku")')
        scope = type_set(types)

        def add(function: F) -> F:
            argument_count(function, ("instance",))
            self._add_function(Function("format", name, function, scope))
            return function
        return add

    def resolver(self, function: F, remote: bool = False) -> F:
        """Decorates function(uri), which gives a document as a dict, a bool or text, or None.

        The documents of a `remote` resolver are not trusted, and cannot refer to local files.
        """
        def resolve(uri: str) -> tuple[str, bytes, str | None] | None:
            document = function(uri)
            if document is None:
                return None
            if isinstance(document, (str, bytes)):
                return uri, document.encode() if isinstance(document, str) else document, None
            return uri, _native.write_json(document), "application/json"

        argument_count(function, ("uri",))
        with self._lock:
            self._native.add_resolver(getattr(function, "__name__", "Python"), resolve, remote)
        return function

    def add(self, document: Document, uri: str | None = None) -> None:
        """Lets references find a schema, a file or the files of a folder, by `uri` and by $id."""
        name = (uri or "").encode()
        with self._lock:
            if isinstance(document, os.PathLike):
                self._read_files()
                self._native.change("add file", name, _path_bytes(document))
            else:
                with _without_lines(uri):
                    self._native.change("add text", name, _json_of(document))

    def map(self, prefix: str, folder: AnyPath) -> None:
        """Serves the URIs that start with `prefix` from a folder."""
        with self._lock:
            self._native.change("map", prefix.encode(), _path_bytes(folder))

    def compile(self, schema: Document, fragment: str | None = None) -> Schema:
        """Compiles a schema. Of a file, `fragment` picks a part by JSON Pointer or anchor."""
        return self._compile(schema, fragment)

    def _compile(self, schema: Document, fragment: str | None) -> Schema:
        fragment = fragment and fragment.removeprefix("#")
        with self._lock, _without_lines():
            if isinstance(schema, os.PathLike):
                self._read_files()
                compiled = Schema(self._native, "file", _path_bytes(schema), fragment)
            elif fragment:
                raise ValueError("only a file can be compiled by a fragment")
            else:
                compiled = Schema(self._native, "text", _json_of(schema), None)
            compiled._setup, compiled._fragment = self._setup, fragment or ""
        for doubt in compiled._doubts():
            warnings.warn(doubt, SchemaWarning, stacklevel=3)
        return compiled


def compile(schema: Document, fragment: str | None = None, **options: Any) -> Schema:
    """Compiles a schema in a new Registry(**options)."""
    return Registry(**options)._compile(schema, fragment)
