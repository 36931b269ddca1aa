"""The corpus's method on schemas that nothing is tuned on: SchemaStore's, with their test files."""
import json
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any, Iterator

from compare import (DataSet, library_trials, measure, print_means, print_noise, print_sets,
                     process_trials)
from corpus import ROUNDS, invalid_records
from tools import CORPUS, corpus_sets, write_lines

STORE = CORPUS.parent / "schemastore"
FEWEST_FILES = 4
DOCUMENTS = 100  # The files are repeated to this many, so that reading the clock does not count.


def read(path: Path) -> Any:
    return json.loads(path.read_bytes())


def references(value: Any) -> Iterator[str]:
    if isinstance(value, dict):
        if isinstance(value.get("$ref"), str):
            yield value["$ref"]
        value = list(value.values())
    if isinstance(value, list):
        for child in value:
            yield from references(child)


def valid_files() -> dict[Path, list[Path]]:
    if not STORE.is_dir():
        sys.exit(f"Missing data: put SchemaStore/schemastore at {STORE}.")
    files = defaultdict(list)
    for line in (STORE / "expected.tsv").read_text().splitlines():
        verdict, schema, file = line.split("\t")
        if verdict == "valid" and file.endswith(".json"):
            files[STORE / schema].append(STORE / file)
    return files


def unseen_sets(work: Path, only: str) -> Iterator[DataSet]:
    """Each schema that has enough files, stands alone, and has no name or $id of the corpus."""
    seen = {name for folder in corpus_sets()
            for name in (folder.name, read(folder / "schema.json").get("$id")) if name}
    for path, files in valid_files().items():
        schema = read(path)
        if (only in path.stem and len(files) >= FEWEST_FILES
                and seen.isdisjoint([path.stem, schema.get("$id")])
                and all(reference.startswith("#") for reference in references(schema))):
            documents = [read(file) for file in files] * (DOCUMENTS // len(files) + 1)
            yield DataSet(path.stem, path, write_lines(work / f"{path.stem}.jsonl", documents))


def run(work: Path, only: str) -> None:
    trials = []
    for data in unseen_sets(work, only):
        trials += library_trials(data)
        if invalid := invalid_records(data, work):
            trials += process_trials("explained", invalid)
    if not trials:
        sys.exit(f"No set has {only} in its name.")
    times = measure(trials, ROUNDS)
    print_sets(times, ["parsed", "text", "compile", "explained"])
    print_means(times)
    print_noise(times)
