"""Keywords of a configuration file, beside the same schemas written out by hand."""
from pathlib import Path
from random import Random
from typing import Any

from tools import print_head, print_row, vocable_figures, write_json, write_lines

SKU = {"type": "string", "pattern": "^[A-Z]{3}-[0-9]{4}$"}
WHOLE = {"$value": ""}
KEYWORDS = {
    "sku": {"expand": SKU, "message": "expected a stock number"},
    "between": {"expand": {"minimum": {"$value": "/0"}, "maximum": {"$value": "/1"}}},
    "listOf": {"expand": {"type": "array", "items": WHOLE}},
    "kind": {"expand": {"required": ["kind"], "properties": {"kind": {"const": WHOLE}}}},
}
RANGE: dict[str, Any] = {"minimum": 1, "maximum": 99}
KINDS = [f"kind{number}" for number in range(40)]


def cases(random: Random) -> dict[str, tuple[Any, Any, list[Any]]]:
    """For each: the schema with the keywords, the schema written out, and documents."""
    numbers = [[random.randrange(1, 50) * 2 for _ in range(100)] for _ in range(100)]
    line = {"item": {"sku": True}, "count": {"type": "integer", "between": [1, 99]}}
    plain_line = {"item": SKU, "count": {"type": "integer", **RANGE}}
    return {
        "a range": ({"items": {"between": [1, 99]}}, {"items": RANGE}, numbers),
        "a range beside `multipleOf`": ({"items": {"between": [1, 99], "multipleOf": 2}},
                                        {"items": {**RANGE, "multipleOf": 2}}, numbers),
        "a list of records": (
            {"listOf": {"properties": line}},
            {"type": "array", "items": {"properties": plain_line}},
            [[{"item": f"TEA-{count:04}", "count": count} for count in row] for row in numbers]),
        "a choice of 40 by a constant": (
            {"items": {"oneOf": [{"kind": kind} for kind in KINDS]}},
            {"items": {"oneOf": [{"required": ["kind"], "properties": {"kind": {"const": kind}}}
                                 for kind in KINDS]}},
            [[{"kind": random.choice(KINDS)} for _ in row] for row in numbers]),
    }


def run(work: Path, only: str) -> None:
    configuration = write_json(work / "vocable.json", {
        "with": ["urn:bench:keywords"],
        "vocabularies": [{"uri": "urn:bench:keywords", "keywords": KEYWORDS}]})
    print_head("work", "written out, ns", "expanded, ns", "ratio")
    for name, (short, plain, documents) in cases(Random(1)).items():
        if only not in name:
            continue
        lines = write_lines(work / "instances.jsonl", documents)
        schemas = write_json(work / "plain.json", plain), write_json(work / "short.json", short)
        rounds = [[vocable_figures(schema, lines, "--config", configuration)["validate_ns"]
                   for schema in schemas] for _ in range(7)]
        written, expanded = (min(times) for times in zip(*rounds))
        print_row(name, f"{written:.0f}", f"{expanded:.0f}", f"{expanded / written:.2f}")
