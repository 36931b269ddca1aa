"""Usage: coverage-report.py COUNTS SOURCE-FOLDER [PATH]...

Reads gcovr's JSON for scripts/coverage. With no PATH it prints a table of the folders. Otherwise it
prints each line under those paths that never ran.
"""
import json
import sys
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any

Record = dict[str, Any]  # of a file or a line, as gcovr writes it


def folder_of(name: str) -> str:
    """Folders below the second level count with their parent, as core/value/read does."""
    return "/".join(Path(name).parent.parts[:2])


def lines_of_code(file: Record) -> list[Record]:
    return [line for line in file["lines"] if not line.get("gcovr/noncode")]


def count(file: Record) -> Counter[str]:
    lines = lines_of_code(file)
    branches = [branch for line in lines for branch in line["branches"]]
    return Counter(
        lines=len(lines),
        lines_run=sum(line["count"] > 0 for line in lines),
        branches=len(branches),
        branches_run=sum(branch["count"] > 0 for branch in branches),
    )


def share(run: int, total: int) -> str:
    percentage = f"{100 * run / total:.1f}%" if total else "-"
    return f"{run:>7} of {total:<6}{percentage:>7}"


def print_table(files: list[Record]) -> None:
    folders: dict[str, Counter[str]] = defaultdict(Counter)
    for file in files:
        folders[folder_of(file["file"])] += count(file)
    rows = sorted(folders.items()) + [("all", sum(folders.values(), Counter()))]

    print(f"{'folder':<26}{'lines':>24}{'branches':>24}")
    for name, counts in rows:
        lines = share(counts["lines_run"], counts["lines"])
        branches = share(counts["branches_run"], counts["branches"])
        print(f"{name:<26}{lines}{branches}")


def print_uncovered(files: list[Record], source: Path, path: str) -> None:
    chosen = [file for file in files if Path(file["file"]).is_relative_to(path)]
    if not chosen:
        sys.exit(f"nothing under {path} was measured; give a path from the top of the source")
    for file in chosen:
        text = (source / file["file"]).read_text(encoding="utf-8").split("\n")
        for line in lines_of_code(file):
            if line["count"] == 0:
                number = line["line_number"]
                print(f"{file['file']}:{number}: {text[number - 1].strip()}")


def main(counts: str, source: str, *paths: str) -> None:
    files = json.loads(Path(counts).read_text(encoding="utf-8"))["files"]
    # The build folder keeps its records of source files that have since been moved or deleted.
    files = [file for file in files if Path(source, file["file"]).exists()]
    files.sort(key=lambda file: file["file"])
    if not paths:
        print_table(files)
    for path in paths:
        print_uncovered(files, Path(source), path)


if __name__ == "__main__":
    main(*sys.argv[1:])
