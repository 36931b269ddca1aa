"""A registry's set-up as data, from which it is made, and made again in another process."""

import json
import os
import re
import tempfile
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from decimal import Decimal
from pathlib import Path
from typing import Any

from . import _native

# By the URI that a reference asks for: the base URI and the JSON.
Documents = dict[str, tuple[str, bytes]]


@dataclass(frozen=True)
class Function:
    """A keyword or a format."""

    kind: str
    name: str
    function: Callable[..., Any]
    types: int
    reads_ancestors: bool = False

    def add_to(self, registry: _native.Registry, number: int) -> None:
        if self.kind == "format":
            registry.add_format(self.name, self.function, self.types)
        else:
            registry.add_keyword(self.name, self.function, self.types, self.reads_ancestors,
                                 f"urn:vocable:python:{number}")


def is_uri(name: str) -> bool:
    return re.match(r"[A-Za-z][A-Za-z0-9+.-]*:", name) is not None


def is_path(plugin: str) -> bool:
    return "/" in plugin and not is_uri(plugin)


@dataclass(frozen=True)
class Setup:
    """All that bears on verdicts, except for the schema documents and the ways to find them."""

    config: str | None
    plugins: tuple[str, ...]
    joined: tuple[str, ...]
    dialect: str | None
    asserts_format: bool
    settings: Mapping[str, str]
    limits: Mapping[str, int]
    functions: tuple[Function, ...] = ()
    # The bytes of the configuration file and of each plugin that was given by path.
    files: Mapping[str, bytes] = field(default_factory=dict)

    def apply(self, registry: _native.Registry) -> None:
        """The order is that of the command, since a file's dialects may need the plugins."""
        changes = [
            *(("limit", name, str(value)) for name, value in self.limits.items()),
            *(("setting", name, value) for name, value in self.settings.items()),
            *(("load", plugin) for plugin in self.plugins),
            *(("join", name) for name in self.joined if not is_uri(name)),
            *([("configure", self.config)] if self.config else []),
            *(("join", name) for name in self.joined),
            *([("dialect", self.dialect)] if self.dialect else []),
        ]
        for change, *arguments in changes:
            registry.change(change, *map(os.fsencode, arguments))
        for number, function in enumerate(self.functions):
            function.add_to(registry, number)

    def with_files(self) -> "Setup":
        """Reads the files now, so that a pickle has what was applied whatever happens to them."""
        files = {}
        plugins = [*self.plugins, *self.joined]
        config = self.config and os.path.abspath(self.config)
        if config:
            content = _portable_configuration(Path(config))
            files[config] = _native.write_json(content)
            plugins += [*content.get("plugins", []), *content.get("with", [])]
        files.update({path: Path(path).read_bytes() for path in plugins if is_path(path)})
        return replace(self, config=config, files=files)

    def restore(self, documents: Documents) -> _native.Registry:
        """A registry with this set-up, in which references find these documents.

        Its documents passed their meta-schemas when they were first compiled.
        """
        registry = _native.Registry(self.asserts_format, True)
        with ExitStack() as stack:
            folder = stack.enter_context(tempfile.TemporaryDirectory()) if self.files else ""
            folder_uri = Path(folder).as_uri() if folder else "file://"

            def resolve(uri: str) -> tuple[str, bytes, str] | None:
                # References in the configuration file start from its copy.
                found = documents.get(uri.replace(folder_uri, "file://", 1))
                return (*found, "application/json") if found else None

            registry.add_resolver("pickle", resolve, False)
            self._unpack(folder).apply(registry)
        return registry

    def _unpack(self, folder: str) -> "Setup":
        """Writes the files under a folder, at their old paths, and refers to them there."""
        def write(path: str, content: bytes) -> str:
            copy = Path(folder + path)
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)
            return str(copy)

        # A plugin that is still in its place may need libraries that stand beside it.
        copies = {path: write(path, content) for path, content in self.files.items()
                  if path != self.config and not _holds(path, content)}

        def moved(plugins: Any) -> tuple[str, ...]:
            return tuple(copies.get(plugin, plugin) for plugin in plugins)

        config = self.config
        if config:
            content = json.loads(self.files[config], parse_float=Decimal)
            content.update({name: moved(content.get(name, ())) for name in ("plugins", "with")})
            config = write(config, _native.write_json(content))
        return replace(self, config=config, plugins=moved(self.plugins), joined=moved(self.joined))


def _holds(path: str, content: bytes) -> bool:
    try:
        return Path(path).read_bytes() == content
    except OSError:
        return False


def _portable_configuration(path: Path) -> dict[str, Any]:
    """A file that has been applied, less what only finds or checks schema documents."""
    content: dict[str, Any] = json.loads(path.read_bytes(), parse_float=Decimal)
    for name in ("resolve", "map", "catalogs"):
        content.pop(name, None)
    for dialect in content.get("dialects", []):
        dialect.pop("metaSchema", None)
    for name in ("plugins", "with"):
        content[name] = [os.path.abspath(path.parent / plugin) if is_path(plugin) else plugin
                         for plugin in content.get(name, [])]
    return content
