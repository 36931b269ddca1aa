"""Times the Python package beside its peers on the corpus, from objects and from text.

Run it with bench/bindings, which installs them all. Arguments name the schemas to take.
"""

import gc
import json
import os
import signal
import statistics
import sys
import time
import warnings
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

Judge = Callable[[Any], object]

ROUNDS = 30
# A contender that has used this many seconds on a schema makes no more passes.
PATIENCE = 0.1
# One that takes this many for a single pass is left out of that schema.
LONGEST_PASS = 2


def from_text(judge: Judge) -> Judge:
    return lambda text: judge(json.loads(text))


def vocable(schema: Any) -> tuple[Judge, Judge]:
    compiled = import_module("vocable").compile(schema)
    return compiled.is_valid, compiled.is_valid_json


def jsonschema_rs(schema: Any) -> tuple[Judge, Judge]:
    module = import_module("jsonschema_rs")
    is_valid = module.validator_for(schema, validate_formats=False, retriever=refuse).is_valid
    return is_valid, from_text(is_valid)


def corvus(schema: Any) -> tuple[Judge, Judge]:
    compiled = import_module("corvus_json_schema_rs").compile(schema, assert_format=False)
    return compiled.is_valid, compiled.is_valid_json


def fastjsonschema(schema: Any) -> tuple[Judge, Judge]:
    validate = import_module("fastjsonschema").compile(
        schema, {"http": refuse, "https": refuse}, use_default=False, use_formats=False)

    def is_valid(instance: Any) -> bool:
        validate(instance)
        return True
    return is_valid, from_text(is_valid)


def jsonschema(schema: Any) -> tuple[Judge, Judge]:
    kind = import_module("jsonschema.validators").validator_for(schema)
    is_valid = kind(schema, registry=import_module("referencing").Registry()).is_valid
    return is_valid, from_text(is_valid)


def refuse(uri: str) -> None:
    raise LookupError(f"the benchmark fetches nothing: {uri}")


CONTENDERS = [vocable, corvus, jsonschema_rs, fastjsonschema, jsonschema]


def give_up(*_: object) -> None:
    raise TimeoutError(f"a pass takes over {LONGEST_PASS} s")


def one_pass(judge: Judge, instances: Sequence[Any]) -> float:
    signal.setitimer(signal.ITIMER_VIRTUAL, LONGEST_PASS)
    try:
        start = time.thread_time()
        if not all(map(judge, instances)):
            raise ValueError("a valid document was refused")
        return time.thread_time() - start
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def race(judges: dict[str, Judge], instances: Sequence[Any]) -> dict[str, float]:
    """The best pass of each, in microseconds for a document. The contenders take turns."""
    passes: dict[str, list[float]] = {name: [] for name in judges}
    for _ in range(ROUNDS):
        for name, times in list(passes.items()):
            try:
                if sum(times) < PATIENCE:
                    times.append(one_pass(judges[name], instances))
            except Exception as error:
                if name == "vocable":
                    raise
                print(f"{name} is left out: {str(error)[:80]}", file=sys.stderr)
                del passes[name]
    return {name: min(times) / len(instances) * 1e6 for name, times in passes.items()}


def measure(folder: Path) -> list[dict[str, float]]:
    texts = (folder / "instances.jsonl").read_bytes().splitlines()
    judges = {}
    for make in CONTENDERS:
        try:
            judges[make.__name__] = make(json.loads((folder / "schema.json").read_bytes()))
        except ImportError:
            raise
        except Exception as error:
            print(f"{make.__name__} cannot compile {folder.name}: {error!r:.80}", file=sys.stderr)
    return [race({name: pair[way] for name, pair in judges.items()}, instances)
            for way, instances in enumerate([list(map(json.loads, texts)), texts])]


def show(title: str, rows: dict[str, dict[str, float]]) -> None:
    names = [make.__name__ for make in CONTENDERS]
    print(f"\n{title}: microseconds for a document, and the fastest peer's time over Vocable's\n")
    print("| schema |", " | ".join(names), "| ratio |\n|", "--- | " * (len(names) + 2))
    ratios = []
    for schema, times in rows.items():
        ratios.append(min(times[name] for name in times if name != "vocable") / times["vocable"])
        cells = [f"{times[name]:.2f}" if name in times else "" for name in names]
        print(f"| {schema} |", " | ".join(cells), f"| {ratios[-1]:.2f} |")
    means = [statistics.geometric_mean(times[name] / times["vocable"]
                                       for times in rows.values() if name in times)
             for name in names]
    print("| geometric mean, over Vocable |", " | ".join(f"{mean:.2f}" for mean in means),
          f"| {statistics.geometric_mean(ratios):.2f} |")


def main() -> None:
    warnings.simplefilter("ignore")
    gc.disable()
    signal.signal(signal.SIGVTALRM, give_up)
    corpus = Path(os.environ["VOCABLE_TEST_DATA"], "corpus")
    names = sys.argv[1:] or sorted(path.name for path in corpus.iterdir() if path.is_dir())
    results = {name: measure(corpus / name) for name in names}
    for way, title in enumerate(["From objects", "From text"]):
        show(title, {name: result[way] for name, result in results.items()})


if __name__ == "__main__":
    main()
