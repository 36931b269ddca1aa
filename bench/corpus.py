"""Real schemas and documents, beside the first release, two Rust crates, Blaze and simdjson."""
import json
from pathlib import Path
from random import Random
from typing import Any, Optional

from compare import (DataSet, Trial, library_trials, measure, print_means, print_noise, print_sets,
                     process_trials)
from tools import VOCABLE, corpus_sets, output_of, write_lines

ROUNDS = 5
STREAM_BYTES = 20_000_000
INVALID_BYTES = 2_000_000
SLIPS = 2000


def with_slip(value: Any, random: Random) -> Any:
    """A copy in which one leaf has another type."""
    if isinstance(value, dict) and value:
        name = random.choice(list(value))
        return {**value, name: with_slip(value[name], random)}
    if isinstance(value, list) and value:
        index = random.randrange(len(value))
        return [*value[:index], with_slip(value[index], random), *value[index + 1:]]
    return 12.5 if isinstance(value, str) else "slip"


def repeated(path: Path, text: bytes, size: int) -> Path:
    path.write_bytes(text * (size // len(text) + 1))
    return path


def invalid_records(data: DataSet, work: Path) -> Optional[DataSet]:
    """The set's documents with a slip each, but only those that the schema then refuses."""
    random = Random(1)
    documents = [json.loads(line) for line in data.lines.read_bytes().splitlines()]
    path = write_lines(work / f"{data.name}.invalid.jsonl",
                       (with_slip(value, random) for value in random.choices(documents, k=SLIPS)))
    verdicts = output_of([VOCABLE, "validate", data.schema, path, "--output", "flag"], [0, 1])
    refused = [line for line, verdict in zip(path.read_bytes().splitlines(keepends=True),
                                             verdicts.splitlines(), strict=True)
               if not json.loads(verdict)["valid"]]
    if not refused:
        print(f"\n{data.name} refuses no slip, so it has nothing to explain.")
        return None
    repeated(path, b"".join(refused), INVALID_BYTES)
    return DataSet(data.name, data.schema, path, path.read_bytes().count(b"\n"))


def trials_of(data: DataSet, work: Path) -> list[Trial]:
    text = data.lines.read_bytes()
    stream = repeated(work / f"{data.name}.jsonl", text, STREAM_BYTES)
    first = work / f"{data.name}.json"
    first.write_bytes(text.splitlines()[0])
    invalid = invalid_records(data, work)
    return [*library_trials(data),
            *(process_trials("explained", invalid) if invalid else []),
            *process_trials("stream", DataSet(data.name, data.schema, stream)),
            *process_trials("start", DataSet(data.name, data.schema, first), runs=3)]


def run(work: Path, only: str) -> None:
    sets = [DataSet(folder.name, folder / "schema.json", folder / "instances.jsonl")
            for folder in corpus_sets(only)]
    times = measure([trial for data in sets for trial in trials_of(data, work)], ROUNDS)
    print_sets(times, ["parsed", "text", "compile", "explained"])
    print_means(times)
    print_noise(times)
