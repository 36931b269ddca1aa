"""Failures and exceptions. They are plain objects, which own their data and can be pickled."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True, slots=True)
class Failure:
    """One mistake in an instance."""

    instance_location: str  # a JSON Pointer
    keyword: str
    message: str
    params: dict[str, Any] = field(hash=False)  # such as {"limit": 0}
    schema_location: str  # the keyword's URI

    def __str__(self) -> str:
        place = f"{self.instance_location}: " if self.instance_location else ""
        return place + self.message


class ValidationError(ValueError):
    """The instance is invalid. This is a verdict, so it is no vocable.Error."""

    def __init__(self, failures: list[Failure]) -> None:
        super().__init__(failures)
        self.failures = failures

    def __str__(self) -> str:
        lines = [str(failure) for failure in self.failures[:10]]
        if len(self.failures) > len(lines):
            lines.append(f"and {len(self.failures) - len(lines)} more")
        return "\n".join(lines)


class Error(Exception):
    """A schema or a set-up is wrong, or an instance could not be judged."""

    def __init__(self, message: str, code: str = "invalid argument", source: str = "",
                 pointer: str = "", line: int = 0, column: int = 0, limit: str | None = None,
                 missing: str | None = None, suggestion: str | None = None) -> None:
        super().__init__(message)
        self.message = message  # the cause, without the place
        self.code = code  # such as "limit exceeded"
        self.source = source  # the path or URI of the document at fault
        self.pointer = pointer  # a JSON Pointer into it
        self.line = line  # from 1; 0 if it is not known
        self.column = column
        self.limit = limit  # the name of a limit that could be raised
        self.missing = missing or None  # a URI that nothing supplies
        self.suggestion = suggestion or None  # the dialect or syntax that was probably meant

    def __str__(self) -> str:
        places = [self.source,
                  f"line {self.line}, column {self.column}" if self.line else "",
                  f"at {self.pointer}" if self.pointer else ""]
        place = ", ".join(filter(None, places))
        return f"{place}: {self.message}" if place else self.message


class SchemaWarning(UserWarning):
    """A schema compiles, but its verdicts may not be those that its author meant."""
