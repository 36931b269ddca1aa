"""Runs the benchmarks that are named. Start it through bench/run."""
import argparse
import tempfile
from pathlib import Path

import cel
import corpus
import expansion
import growth
import large
import memory
import reading
import scan
import shapes
import slip
import stream
import unseen

BENCHMARKS = {"corpus": corpus.run, "unseen": unseen.run, "slip": slip.run, "memory": memory.run,
              "shapes": shapes.run, "growth": growth.run, "cel": cel.run,
              "stream": stream.run, "reading": reading.run,
              "expansion": expansion.run, "scan": scan.run, "large": large.run}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run")
    parser.add_argument("benchmarks", nargs="+", help=", ".join(BENCHMARKS))
    parser.add_argument("--only", default="", help="the rows whose names hold this text")
    arguments = parser.parse_args()
    for name in arguments.benchmarks:
        if name not in BENCHMARKS:
            parser.error(f"there is no benchmark {name}")
        with tempfile.TemporaryDirectory() as work:
            BENCHMARKS[name](Path(work), arguments.only)


main()
