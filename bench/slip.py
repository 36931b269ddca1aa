"""One slip at the end of a 100 MB document: the time to explain it over that of the verdict."""
import json
import sys
from pathlib import Path

from compare import run_passes
from tools import PREFIX, VOCABLE, output_of, print_head, print_row, processor_seconds, write_json

SIZE = 100_000_000
ROUNDS = 3
SCHEMA = {"oneOf": [
    {"type": "object", "required": ["kind", "children"], "properties": {
        "kind": {"const": "group"}, "children": {"type": "array", "items": {"$ref": "#"}}}},
    {"type": "object", "required": ["kind", "id"], "properties": {
        "kind": {"const": "event"}, "id": {"type": "integer", "minimum": 0},
        "name": {"type": "string"}, "tags": {"items": {"type": "string"}}}},
]}

# For each: how many groups stand inside one another, and how many of the innermost hold events.
LAYOUTS = {
    "1 group": (1, 1),
    "20 groups deep, events in the last": (20, 1),
    "1,000 groups deep, events in the last": (1000, 1),
    "1,000 groups deep, events in each": (1000, 1000),
}


def event(number: int) -> str:
    return json.dumps({"kind": "event", "id": number, "name": f"Event {number * 7919}",
                       "tags": ["red", "green", "blue"][:number % 4]}, separators=(",", ":"))


def write_document(path: Path, depth: int, filled: int) -> None:
    block = "".join(event(number) + "," for number in range(100))
    events = block * (SIZE // filled // len(block) + 1)
    with path.open("w") as file:
        for level in range(depth):
            file.write('{"kind":"group","children":[' + (events if level >= depth - filled else ""))
        file.write(event(-7) + "]}" * depth + "\n")


def run(work: Path, only: str) -> None:
    schema, data = write_json(work / "schema.json", SCHEMA), work / "data.json"
    library = [PREFIX / "passes/vocable", schema, data, "parsed", "explain"]
    command = [VOCABLE, "validate", schema, data, "--jobs", 1]
    print_head("one slip in 100 MB", "`voc_validate`, ms", "`voc_explain`, ms", "ratio",
               "`--output flag`, ms", "`--output text`, ms", "ratio")
    for name in filter(lambda name: only in name, LAYOUTS):
        write_document(data, *LAYOUTS[name])
        if "expected at least 0, found -7" not in output_of(command, [1]):
            sys.exit(f"the slip is not reported in {name}")
        rounds = []
        for _ in range(ROUNDS):
            passes = run_passes(library, 1)
            rounds.append([passes["parsed"] / 1e6, passes["explain"] / 1e6,
                           *(1000 * processor_seconds([*command, "--output", output], 1)
                             for output in ("flag", "text"))])
        verdict, explained, flag, text = (min(times) for times in zip(*rounds))
        print_row(name, f"{verdict:.0f}", f"{explained:.0f}", f"{explained / verdict:.2f}",
                  f"{flag:.0f}", f"{text:.0f}", f"{text / flag:.2f}")
