"""A repository of 2,000 files under 100 of SchemaStore's schemas, with no network."""
import os
import shutil
import sys
from pathlib import Path

from tools import CORPUS, VOCABLE, best_in_turn, output_of, print_head, print_row, write_json

STORE = CORPUS.parent / "schemastore"
PYTHON = Path(os.environ["VOCABLE_BENCH_SCAN_PEERS"]) / "python/bin/python"
SCHEMAS = 100
FILES_EACH = 20

# The peer takes one schema a run. All its runs share a process, so that it starts only once.
PEER = """
import pathlib, sys
from check_jsonschema import main
for folder in sorted(pathlib.Path(sys.argv[1], "files").iterdir()):
    schema = f"{sys.argv[1]}/schemas/{folder.name}.json"
    if main(["--schemafile", schema, "--disable-formats", "*", *map(str, folder.iterdir())],
            standalone_mode=False):
        sys.exit(f"{folder} was refused")
"""


def samples() -> list[tuple[Path, list[Path]]]:
    """Schemas that refer to no other, each with those of its valid files that do not name one."""
    files: dict[Path, list[Path]] = {}
    for line in (STORE / "expected.tsv").read_text().splitlines():
        verdict, schema, file = line.split("\t")
        if verdict == "valid" and b'"$schema"' not in (STORE / file).read_bytes():
            files.setdefault(STORE / schema, []).append(STORE / file)
    return [(schema, paths) for schema, paths in files.items()
            if all(rest.lstrip(": ").startswith('"#')
                   for rest in schema.read_text().split('"$ref"')[1:])]


def lay_out(work: Path) -> Path:
    entries = []
    (work / "schemas").mkdir()
    for schema, paths in samples()[:SCHEMAS]:
        shutil.copy(schema, work / "schemas")
        folder = work / "files" / schema.stem
        folder.mkdir(parents=True)
        for number in range(FILES_EACH):
            path = paths[number % len(paths)]
            text = path.read_bytes().replace(b"# yaml-language-server:", b"#")
            (folder / f"{number}{path.suffix}").write_bytes(text)
        entries.append({"url": f"schemas/{schema.name}", "fileMatch": [f"**/{schema.stem}/*"]})
    return write_json(work / "catalog.json", {"schemas": entries})


def run(work: Path, only: str) -> None:
    scan = [VOCABLE, "scan", "--catalog", lay_out(work), work / "files", work / "schemas",
            "--include", "**/files/*/*"]
    count = SCHEMAS * FILES_EACH
    if output_of(scan) != f"{count} instances: {count} valid\n":
        sys.exit("Vocable did not judge each file")
    times = best_in_turn([[PYTHON, "-c", PEER, work], [*scan, "--jobs", 1], scan], 3)
    print_head(f"{count} files, {SCHEMAS} schemas", "seconds", "× check-jsonschema")
    for name, taken in zip(["check-jsonschema", "vocable scan --jobs 1", "vocable scan"], times):
        print_row(name, f"{taken:.3f}", f"{times[0] / taken:.0f}")
