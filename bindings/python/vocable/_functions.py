"""What keywords and formats that are written in Python are given, and what they may return."""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

MOST_PARAMETERS = 8

# The VOC_TYPE_* of <vocable/value.h>.
TYPES = {"null": 0x01, "boolean": 0x02, "integer": 0x0C, "number": 0x1C, "string": 0x20,
         "array": 0x40, "object": 0x80}


@dataclass(frozen=True, slots=True)
class Context:
    """Where an instance stands. A keyword gets one if its function has a third parameter."""

    root: Any
    path: tuple[str | int, ...]  # the names and indexes that lead from the root

    @property
    def ancestors(self) -> list[Any]:
        """The containers around the instance, from the nearest to the root."""
        chain = [self.root] if self.path else []
        for key in self.path[:-1]:
            chain.append(chain[-1][key])
        return chain[::-1]

    @property
    def parent(self) -> Any:
        """The list or dict that holds the instance, or None at the root."""
        return self.ancestors[0] if self.path else None

    @property
    def key(self) -> str | int | None:
        """The instance's name or index in its parent, or None at the root."""
        return self.path[-1] if self.path else None


@dataclass(frozen=True, slots=True)
class Refusal:
    """What fail() gives. It is false."""

    message: str
    params: dict[str, Any]

    def __bool__(self) -> bool:
        return False


def fail(message: str, /, **params: Any) -> Refusal:
    """Return this from a keyword or a format to give its failure a message and parameters."""
    if not isinstance(message, str):
        raise TypeError(f"the message must be a str, not {type(message).__name__}")
    if len(params) > MOST_PARAMETERS:
        raise ValueError(f"a failure has at most {MOST_PARAMETERS} parameters")
    return Refusal(message, params)


def type_set(types: str | Iterable[str]) -> int:
    bits = 0
    for name in [types] if isinstance(types, str) else types:
        if name not in TYPES:
            raise ValueError(f"there is no type {name!r}; the types are {', '.join(TYPES)}")
        bits |= TYPES[name]
    if not bits:
        raise ValueError("the list of types is empty")
    return bits


def argument_count(function: Callable[..., Any], *forms: tuple[str, ...]) -> int:
    """The length of the first of these lists of arguments that the function can be called with."""
    # Calling one of these gives an object that is always true.
    if inspect.iscoroutinefunction(function) or inspect.isgeneratorfunction(function):
        raise TypeError(f"{function!r} must be a plain function, with no async or yield")
    try:
        signature = inspect.signature(function)
    except ValueError:  # some built-in functions do not tell
        return len(forms[0])
    for form in forms:
        try:
            signature.bind(*form)
        except TypeError:
            continue
        return len(form)
    expected = " or ".join(f"({', '.join(form)})" for form in forms)
    raise TypeError(f"{function!r} must take {expected}")
