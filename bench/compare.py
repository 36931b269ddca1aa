"""Times Vocable and its peers on sets of documents, and prints each peer's time over Vocable's."""
import json
import os
import subprocess
import sys
from collections import defaultdict
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median, quantiles
from typing import Callable, NamedTuple, Optional, Sequence

from tools import (BLAZE, PREFIX, RELEASE, Command, Failure, print_head, print_row,
                   processor_seconds)

CRATES = os.environ["VOCABLE_BENCH_CRATES"]
SIMDJSON = os.environ["VOCABLE_BENCH_SIMDJSON"]

OURS, FIRST, CEILING = "Vocable", "first release", "simdjson"
PEERS = ["jsonschema", "corvus", "Blaze"]
RELEASES = {OURS: PREFIX, FIRST: RELEASE}
MOST_SECONDS = 10  # for one process


class Row(NamedTuple):
    title: str
    heading: str  # of its column, where each set has a line
    nanoseconds: float  # in the unit that the heading names


ROWS = {
    "parsed": Row("a parsed document", "parsed, ns", 1),
    "text": Row("text to verdict", "text, ns", 1),
    "compile": Row("a new registry, compile and free", "compile, µs", 1e3),
    "again": Row("compile and free, in a registry that is kept", "compile again, µs", 1e3),
    "json": Row("a `json_object`", "`json_object`, ns", 1),
    "explained": Row("invalid records explained as text, whole process", "explained, ms", 1e6),
    "stream": Row("JSON Lines, whole process", "JSON Lines, ms", 1e6),
    "start": Row("start, compile and one document, whole process", "start, ms", 1e6),
}


@dataclass
class DataSet:
    name: str
    schema: Path
    lines: Path
    invalid: int = 0


@dataclass
class Trial:
    """One program on one set. `run` gives the nanoseconds for each row that it measures."""
    data: str
    program: str
    work: str
    run: Callable[[], dict[str, float]]


# By row, program and set: the nanoseconds of each round.
Times = dict[str, dict[str, dict[str, list[float]]]]


def run_passes(command: Command, invalid: int) -> dict[str, float]:
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise Failure(f"status {done.returncode}: {' '.join(done.stderr.split())[:200]}")
    figures: dict[str, float] = json.loads(done.stdout)
    found = figures.pop("invalid")
    if found != invalid:
        raise Failure(f"{found} documents are called invalid, and {invalid} are")
    return figures


def library_trials(data: DataSet, *more_passes: str) -> list[Trial]:
    """The programs of bench/passes."""
    files = data.schema, data.lines
    commands: dict[str, Command] = {
        name: [prefix / "passes/vocable", *files, "compile", "parsed", "text", *more_passes]
        for name, prefix in RELEASES.items()}
    commands |= {name: [CRATES, name, *files] for name in ("jsonschema", "corvus")}
    return [*(Trial(data.name, name, "passes", partial(run_passes, command, data.invalid))
              for name, command in commands.items()),
            Trial(data.name, CEILING, "passes", partial(run_passes, [SIMDJSON, data.lines], 0))]


def process_trials(row: str, data: DataSet, runs: int = 1) -> list[Trial]:
    """The commands, on one thread. Blaze's gives only verdicts: explaining can take it minutes."""
    def trial(program: str, command: Command, status: int) -> Trial:
        return Trial(data.name, program, row, lambda: {
            row: 1e9 * min(processor_seconds(command, status, MOST_SECONDS) for _ in range(runs))})

    words = "validate", data.schema, data.lines
    trials = [trial(name, [prefix / "bin/vocable", *words, "--jobs", 1], 1 if data.invalid else 0)
              for name, prefix in RELEASES.items()]
    if not data.invalid:
        trials.append(trial("Blaze", [BLAZE, *words, "--fast"], 0))
    return trials


def measure(trials: Sequence[Trial], rounds: int) -> Times:
    """Each round runs every trial, so a busy spell of the machine spoils few rounds of any one."""
    times: Times = defaultdict(lambda: defaultdict(lambda: defaultdict(list)))
    running = list(trials)
    for _ in range(rounds):
        for trial in list(running):
            try:
                figures = trial.run()
            except Failure as failure:
                if trial.program == OURS:
                    sys.exit(f"Vocable fails on {trial.data}, {trial.work}: {failure}")
                print(f"\n{trial.program} is left out of {trial.data}, {trial.work}: {failure}")
                running.remove(trial)
                continue
            for row, nanoseconds in figures.items():
                times[row][trial.program][trial.data].append(nanoseconds)
    return times


def ratios(times: Times, row: str, program: str) -> dict[str, float]:
    """For each set, the program's best time over Vocable's."""
    return {name: min(rounds) / min(times[row][OURS][name])
            for name, rounds in times[row][program].items()}


def fastest_peer(times: Times, row: str) -> dict[str, float]:
    """For each set, the ratio of whichever peer is the fastest on it."""
    least: dict[str, float] = {}
    for peer in PEERS:
        for name, ratio in ratios(times, row, peer).items():
            least[name] = min(ratio, least.get(name, ratio))
    return least


def shown(number: Optional[float]) -> str:
    if number is None:
        return ""
    return f"{number:,.{0 if number >= 100 else 1 if number >= 10 else 2}f}"


def print_sets(times: Times, rows: Sequence[str]) -> None:
    """A line for each set: our time, and the ratios of the first release and the best peer."""
    def columns(row: str) -> list[tuple[str, dict[str, float]]]:
        ours = {name: min(rounds) / ROWS[row].nanoseconds
                for name, rounds in times[row][OURS].items()}
        return [(ROWS[row].heading, ours), ("× first", ratios(times, row, FIRST)),
                ("× peer", fastest_peer(times, row))]

    table = [column for row in rows for column in columns(row) if column[1]]
    print_head("set", *(heading for heading, _ in table))
    for name in table[0][1]:
        print_row(name, *(shown(figures.get(name)) for _, figures in table))


def print_means(times: Times) -> None:
    """A line for each row: the geometric means, and the set where Vocable does worst."""
    def cell(row: str, program: str) -> str:
        found = ratios(times, row, program)
        if not found:
            return ""
        worst = min(found, key=lambda name: found[name])
        return f"**{shown(geometric_mean(found.values()))}** ({shown(found[worst])} {worst})"

    programs = [name for name in (FIRST, *PEERS, CEILING)
                if any(times[row][name] for row in times)]
    print_head("work", "sets", OURS, *(f"× {program}" for program in programs))
    for row in filter(times.__contains__, ROWS):
        ours = [min(rounds) / ROWS[row].nanoseconds for rounds in times[row][OURS].values()]
        unit = ROWS[row].heading.split()[-1]
        print_row(ROWS[row].title, len(ours), f"{shown(geometric_mean(ours))} {unit}",
                  *(cell(row, program) for program in programs))


def print_noise(times: Times) -> None:
    """A best time can be trusted as far as another round came close to it."""
    gaps = [sorted(rounds)[1] / min(rounds) - 1
            for row in times.values() for sets in row.values() for rounds in sets.values()]
    print(f"\nThe second-best round was {median(gaps):.0%} slower than the best at the median, and "
          f"{quantiles(gaps, n=10)[-1]:.0%} at the ninth decile. "
          f"The load average was {os.getloadavg()[0]:.1f}.")
