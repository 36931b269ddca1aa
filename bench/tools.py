"""The programs under measurement, and the ways to time them. A wrong verdict ends the run."""
import json
import os
import platform
import resource
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Iterable, Sequence

PREFIX = Path(os.environ["VOCABLE_BENCH_PREFIX"])
RELEASE = Path(os.environ["VOCABLE_BENCH_RELEASE"])
PEERS = Path(os.environ["VOCABLE_BENCH_PEERS"])
CORPUS = Path(os.environ["VOCABLE_TEST_DATA"]) / "corpus"
HERE = Path(__file__).parent

VOCABLE = PREFIX / "bin/vocable"
BLAZE = PEERS / "node_modules/@sourcemeta/jsonschema/build/github-releases" / (
    "jsonschema-linux-" + platform.machine().replace("aarch64", "arm64"))

Command = Sequence[object]


class Failure(Exception):
    """A program gave no verdicts, or wrong ones."""


def output_of(command: Command, statuses: Sequence[int] = (0,)) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    if done.returncode not in statuses:
        sys.exit(f"status {done.returncode} from {' '.join(words)}\n{done.stderr[-2000:]}")
    return done.stdout


def start_silently(command: Command) -> int:
    words = [str(word) for word in command]
    silence = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    return os.posix_spawn(words[0], words, os.environ, file_actions=silence)


def seconds(command: Command, status: int = 0) -> float:
    """The wall time of a whole process."""
    start = time.perf_counter()
    _, ending = os.waitpid(start_silently(command), 0)
    taken = time.perf_counter() - start
    if os.waitstatus_to_exitcode(ending) != status:
        sys.exit(f"status {os.waitstatus_to_exitcode(ending)} from {' '.join(map(str, command))}")
    return taken


def processor_seconds(command: Command, status: int = 0, most: int = 5) -> float:
    """User and system time. For one thread that is its wall time, less the turns of others."""
    process = start_silently(command)
    resource.prlimit(process, resource.RLIMIT_CPU, (most, most))
    _, ending, usage = os.wait4(process, 0)
    found = os.waitstatus_to_exitcode(ending)
    if found != status:
        raise Failure(f"it takes over {most} s" if found == -signal.SIGKILL else f"status {found}")
    return float(usage.ru_utime + usage.ru_stime)


def best_in_turn(commands: Sequence[Command], runs: int) -> list[float]:
    """The commands take turns, so that a busy spell of the machine slows them all."""
    rounds = [[seconds(command) for command in commands] for _ in range(runs)]
    return [min(times) for times in zip(*rounds)]


def peak_bytes(command: Command, status: int = 0) -> int:
    with tempfile.NamedTemporaryFile() as report:
        seconds(["/usr/bin/time", "--quiet", "--format=%M", "-o", report.name, *command], status)
        return int(Path(report.name).read_text()) * 1024


def vocable_figures(schema: Path, lines: Path, *flags: object) -> Any:
    """What `vocable bench` says of documents that are all valid."""
    return json.loads(output_of([VOCABLE, "bench", schema, lines, *flags]))


def write_json(path: Path, value: Any) -> Path:
    path.write_text(json.dumps(value))
    return path


def write_lines(path: Path, values: Iterable[Any]) -> Path:
    path.write_text("".join(json.dumps(value, separators=(",", ":")) + "\n" for value in values))
    return path


def corpus_sets(only: str = "") -> list[Path]:
    sets = sorted(path.parent for path in CORPUS.glob(f"*{only}*/schema.json"))
    if not sets:
        sys.exit(f"Missing data: put sourcemeta-research/jsonschema-benchmark at {CORPUS}.")
    return sets


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_head(*cells: str) -> None:
    print()
    print_row(*cells)
    print_row("---", *["---:"] * (len(cells) - 1))
