"""How time and memory grow with hostile sizes, and what the classic blow-ups cost."""
import itertools
import json
import signal
import subprocess
import sys
from pathlib import Path
from typing import Any, Callable, Iterator

from tools import VOCABLE, Command, peak_bytes, print_head, print_row, processor_seconds

SIZES = 2_000, 20_000, 200_000
MOST_SECONDS = 5  # of processor time
VALID, INVALID = 0, 1

# A schema, an instance as a value or as text, and the exit status.
Case = tuple[Any, Any, int]


def names(count: int) -> list[str]:
    return [f"name{number}" for number in range(count)]


def colliding(count: int) -> list[str]:
    """Names that the hash of core/value/name.h sends to one small part of their table."""
    def slot(name: str) -> int:
        text = name.encode()
        first, last = int.from_bytes(text[:8], "little"), int.from_bytes(text[-8:], "little")
        product = (first ^ 0x9E3779B97F4A7C15) * ((last + len(text)) ^ 0x6A09E667F3BCC909)
        return (product ^ product >> 64) % (1 << (2 * count - 1).bit_length())
    candidates = (f"{number:09d}" for number in itertools.count())
    return list(itertools.islice((name for name in candidates if slot(name) < count // 16), count))


def wide(keys: list[str]) -> dict[str, int]:
    return dict.fromkeys(keys, 1)


def collisions(count: int) -> Case:
    keys = colliding(count)
    return ({"required": keys, "propertyNames": {"enum": keys},
             "properties": dict.fromkeys(keys, True)}, wide(keys), VALID)


def definitions(count: int) -> Case:
    return ({"$defs": {name: {"$id": f"urn:{name}", "minimum": 0} for name in names(count // 2)},
             "allOf": [{"$ref": reference} for name in names(count // 2)
                       for reference in (f"urn:{name}", f"#/$defs/{name}")]}, 1, VALID)


GROWTH: dict[str, Callable[[int], Case]] = {
    "`uniqueItems` on objects": lambda count: (
        {"uniqueItems": True}, [{"a": number, "b": [0]} for number in range(count)], VALID),
    "`enum`": lambda count: (
        {"items": {"enum": [[name] for name in names(count)]}},
        [[name] for name in names(count)], VALID),
    "`required`": lambda count: ({"required": names(count)}, wide(names(count)[::-1]), VALID),
    "`required`, all missing": lambda count: (
        {"required": names(count)}, wide([name + "x" for name in names(count)]), INVALID),
    "equality of wide objects": lambda count: (
        {"const": wide(names(count))}, wide(names(count)[::-1]), VALID),
    "duplicate names": lambda count: (
        {}, "{" + ",".join(f'"{name}":1' for name in names(count // 2) * 2) + "}", VALID),
    "`unevaluatedProperties`": lambda count: (
        {"anyOf": [{"properties": dict.fromkeys(names(count)[::2], True)}],
         "unevaluatedProperties": {"const": 1}}, wide(names(count)), VALID),
    "`unevaluatedItems`": lambda count: (
        {"contains": {"const": 0}, "unevaluatedItems": {"const": 1}}, [0, 1] * count, VALID),
    "`$defs` and `$id`s": definitions,
    "failures with their lines": lambda count: (
        {"items": {"type": "string"}}, json.dumps([1] * count, indent=0), INVALID),
    "misspelt members": lambda count: (
        {"properties": dict.fromkeys(names(count), True), "additionalProperties": False},
        wide([name + "x" for name in names(count)]), INVALID),
    "names made to collide": collisions,
}


def doubling(keyword: str, last: Any) -> dict[str, Any]:
    levels: dict[str, Any] = {
        str(level): {keyword: [{"$ref": f"#/$defs/{level + 1}"}] * 2} for level in range(60)}
    return {"$ref": "#/$defs/0", "$defs": {**levels, "60": last}}


def blow_ups() -> Iterator[tuple[str, Any, str, list[str]]]:
    for keyword, bound in ("allOf", 0), ("allOf", 9), ("anyOf", 9), ("oneOf", 0):
        schema = doubling(keyword, {"minimum": bound, "title": "t"})
        for output in "text", "basic", "verbose":
            name = f"doubling `{keyword}`, minimum {bound}, {output}"
            yield name, schema, "1", ["--output", output]
    schema = {**doubling("anyOf", {"required": ["a"]}), "unevaluatedProperties": False}
    yield "doubling under `unevaluatedProperties`", schema, '{"a": 1}', []
    aliases = "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60))
    yield "doubling YAML aliases", {}, "a0: &a0 [1]\n" + aliases, ["--syntax", "yaml"]
    tree = {"title": "tree", "items": {"$ref": "#"}}
    comb = "[" * 2000 + ",".join(["[]"] * 100_000) + "]" * 2000
    for output in "basic", "detailed", "verbose":
        yield f"a deep and wide instance, {output}", tree, comb, ["--output", output]
    text = json.dumps("a" * 100_000 + "!")
    for pattern in "^(a+)+$", r"^(a+)+\1$":
        yield f"`{pattern}`", {"pattern": pattern}, text, []
        yield f"`{pattern}` under `not`", {"not": {"pattern": pattern}}, text, []
    yield "`1e999999999` with `multipleOf`", {"multipleOf": 0.7}, "1e999999999", []
    yield "a million open brackets", {}, "[" * 1_000_000, []
    yield "a million open brackets in YAML", {}, "[" * 1_000_000, ["--syntax", "yaml"]


def command_for(work: Path, schema: Any, instance: Any) -> list[object]:
    (work / "schema.json").write_text(json.dumps(schema))
    (work / "data.json").write_text(instance if isinstance(instance, str) else json.dumps(instance))
    return [VOCABLE, "validate", work / "schema.json", work / "data.json"]


def ends_in_time(command: Command) -> bool:
    words = ["/usr/bin/prlimit", f"--cpu={MOST_SECONDS}", *map(str, command)]
    return subprocess.run(words, capture_output=True, check=False).returncode != -signal.SIGKILL


def cost(command: Command, status: int, runs: int) -> str:
    taken = min(processor_seconds(command, status) for _ in range(runs))
    return f"{taken * 1000:.0f} ms, {peak_bytes(command, status) / 1e6:.0f} MB"


def run(work: Path, only: str) -> None:
    print_head("growth", *(f"{size:,}" for size in SIZES))
    for name in filter(lambda name: only in name, GROWTH):
        cells = []
        for size in SIZES:
            schema, instance, status = GROWTH[name](size)
            command = command_for(work, schema, instance)
            cells.append(cost(command, status, 2) if ends_in_time(command)
                         else f"over {MOST_SECONDS} s")
        print_row(name, *cells)

    print_head(f"blow-up, under 1 GiB and {MOST_SECONDS} s", "outcome", "cost")
    for name, schema, text, flags in blow_ups():
        if only in name:
            command = ["/usr/bin/prlimit", f"--as={1 << 30}", f"--cpu={MOST_SECONDS}",
                       *command_for(work, schema, text), *flags]
            done = subprocess.run(list(map(str, command)), capture_output=True, text=True)
            is_limit = "limit exceeded" in done.stdout + done.stderr
            if done.returncode not in (VALID, INVALID) and not is_limit:
                sys.exit(f"{name}: status {done.returncode}: {done.stderr[-500:]}")
            outcome = ["valid", "invalid", "limit"][done.returncode]
            if is_limit and done.returncode in (VALID, INVALID):
                outcome += ", no report"
            print_row(name, outcome, cost(command, done.returncode, 1))
