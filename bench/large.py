"""One array of five gigabytes under a member, against the same records as JSON Lines."""
import json
from pathlib import Path

from tools import (VOCABLE, Command, best_in_turn, output_of, peak_bytes, print_head, print_row,
                   seconds, write_json)

SIZE = 5_000_000_000
RECORD = {
    "type": "object",
    "required": ["type", "id", "properties", "geometry"],
    "properties": {
        "type": {"const": "Feature"},
        "id": {"type": "integer", "minimum": 0},
        "properties": {"type": "object", "additionalProperties": {"type": ["string", "number"]}},
        "geometry": {"type": "object", "properties": {
            "type": {"enum": ["Point", "LineString"]},
            "coordinates": {"type": "array", "minItems": 2, "items": {"type": "number"}}}},
    },
}
COLLECTION = {"required": ["features"], "properties": {"features": {"items": RECORD}}}


def record(number: int) -> str:
    return json.dumps({
        "type": "Feature", "id": number,
        "properties": {"name": f"Place {number * 7919 % 100003}", "area": number % 977 * 1.25,
                       "address": f"{number % 313} {'Long ' * (number % 4)}Street"},
        "geometry": {"type": "Point", "coordinates": [number % 3607 / 20, number % 1801 / 20]},
    }, separators=(",", ":"))


def write_records(path: Path, size: int, head: str, separator: str, tail: str) -> None:
    block = "".join(record(number) + separator for number in range(50_000)).encode()
    with path.open("wb") as file:
        file.write(head.encode())
        for _ in range(size // len(block) + 1):
            file.write(block)
        file.write(tail.encode())


def add_slip(path: Path) -> None:
    """Misspells the type of a record near the end."""
    with path.open("r+b") as file:
        start = file.seek(-100_000, 2)
        file.seek(start + file.read().index(b"Feature"))
        file.write(b"f")


def run(work: Path, only: str) -> None:
    """One file at a time is on the disk. With --only tenth, the full size is left out."""
    data = work / "data"
    record_schema = write_json(work / "record.json", RECORD)
    collection_schema = write_json(work / "collection.json", COLLECTION)

    def commands(schema: Path, syntax: str) -> list[Command]:
        return [[VOCABLE, "validate", schema, data, "--syntax", syntax, "--jobs", jobs]
                for jobs in (1, 2)]

    print_head("one array", "seconds", "× the speed of JSON Lines", "peak memory, MB")
    for size in [SIZE // 10] if only == "tenth" else [SIZE // 10, SIZE]:
        runs = 5 if size < SIZE else 1
        write_records(data, size, "", "\n", record(0))
        lines = best_in_turn(commands(record_schema, "jsonl"), runs)
        write_records(data, size, '{"features":[', ",", record(0) + "]}")
        streamed = commands(collection_schema, "json")
        for command, taken, other in zip(streamed, best_in_turn(streamed, runs), lines):
            print_row(f"{size / 1e9:g} GB, --jobs {command[-1]}", f"{taken:.2f}",
                      f"{other / taken:.2f}", f"{peak_bytes(command) / 1e6:.1f}")
        add_slip(data)
        if '"feature"' not in output_of(streamed[-1], [1]):
            raise SystemExit("the slip was not reported")
        taken = seconds(streamed[-1], 1)
        print_row(f"{size / 1e9:g} GB with a slip, --jobs 2", f"{taken:.2f}",
                  f"{lines[-1] / taken:.2f}", f"{peak_bytes(streamed[-1], 1) / 1e6:.1f}")
