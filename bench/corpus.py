"""Real schemas and documents, beside Blaze and Ajv. Each ratio is their time over ours."""
import json
from pathlib import Path
from statistics import geometric_mean

from tools import (BLAZE, HERE, PEERS, REPEAT, VOCABLE, best_in_turn, blaze_nanoseconds,
                   corpus_sets, output_of, peak_bytes, print_head, print_row, vocable_figures,
                   write_json)

STREAM_BYTES = 30_000_000
ARRAY_BYTES = 100_000_000


def whole_process(schema: Path, instances: Path, runs: int) -> list[float]:
    return best_in_turn([[VOCABLE, "validate", schema, instances, "--jobs", 1],
                         [BLAZE, "validate", schema, instances, "--fast"]], runs)


def memory_ratio(folder: Path, records: list[bytes], work: Path) -> float:
    """Peak memory over size, for one array of the documents."""
    row = b",".join(records)
    array = work / "array.json"
    array.write_bytes(b"[" + b",".join([row] * (ARRAY_BYTES // len(row) + 1)) + b"]")
    schema = write_json(work / "array.schema.json",
                        {"items": {"$ref": (folder / "schema.json").resolve().as_uri()}})
    return peak_bytes([VOCABLE, "validate", schema, array]) / array.stat().st_size


def measure(folder: Path, work: Path) -> list[float]:
    schema, lines = folder / "schema.json", folder / "instances.jsonl"
    ours = vocable_figures(schema, lines, "--repeat", REPEAT)["validate_ns"]
    blaze = min(blaze_nanoseconds(schema, lines) for _ in range(3))
    ajv = json.loads(output_of(["node", HERE / "ajv.cjs", PEERS, schema, lines, REPEAT]))

    text = lines.read_bytes()
    stream = work / "stream.jsonl"
    stream.write_bytes(text * (STREAM_BYTES // len(text) + 1))
    our_stream, blaze_stream = whole_process(schema, stream, 3)
    megabytes = stream.stat().st_size / 1e6

    records = text.splitlines()
    first = work / "first.json"
    first.write_bytes(records[0])
    our_start, blaze_start = whole_process(schema, first, 15)

    ratios = [blaze / ours, ajv["validate_ns"] / ours, blaze_stream / our_stream,
              blaze_start / our_start, memory_ratio(folder, records, work)]
    print_row(folder.name, f"{ours:.0f}", f"{ratios[0]:.1f}",
              f"{ratios[1]:.1f}" + (f" ({ajv['invalid']} wrong)" if ajv["invalid"] else ""),
              f"{megabytes / our_stream:.0f}", f"{megabytes / blaze_stream:.0f}",
              f"{ratios[2]:.1f}", f"{our_start * 1000:.1f}", f"{ratios[3]:.1f}",
              f"{ratios[4]:.1f}")
    return [ours, *ratios[:2], megabytes / our_stream, megabytes / blaze_stream, ratios[2],
            our_start * 1000, *ratios[3:]]


def run(work: Path, only: str) -> None:
    print_head("set", "parsed, ns", "× Blaze", "× Ajv", "JSONL, MB/s", "Blaze, MB/s", "× Blaze",
               "start, ms", "× Blaze", "memory / size")
    rows = [measure(folder, work) for folder in corpus_sets(only)]
    means = [geometric_mean(column) for column in zip(*rows)]
    print_row("geometric mean", *(f"{mean:.{0 if mean > 99 else 1}f}" for mean in means))
