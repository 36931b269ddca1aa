"""Two gigabytes of JSON Lines: the time and memory of one thread and of two."""
import hashlib
import sys
from pathlib import Path

from tools import (VOCABLE, best_in_turn, corpus_sets, output_of, peak_bytes, print_head,
                   print_row)

SIZE = 2_000_000_000


def run(work: Path, only: str) -> None:
    folder = corpus_sets(only or "pulumi")[0]
    text = (folder / "instances.jsonl").read_bytes()
    stream = work / "stream.jsonl"
    with stream.open("wb") as file:
        for _ in range(SIZE // len(text) + 1):
            file.write(text)

    commands = [[VOCABLE, "validate", folder / "schema.json", stream, "--output", "flag",
                 "--jobs", jobs] for jobs in (1, 2)]
    if len({hashlib.sha256(output_of(command).encode()).digest() for command in commands}) != 1:
        sys.exit("the outputs differ")
    times = best_in_turn(commands, 5)
    print_head(f"2 GB of {folder.name}", "seconds", "× one thread", "peak memory, MB")
    for command, taken in zip(commands, times):
        print_row(f"--jobs {command[-1]}", f"{taken:.2f}", f"{times[0] / taken:.2f}",
                  f"{peak_bytes(command) / 1e6:.1f}")
