"""Reading YAML, beside the first release, which read it with libyaml."""
import re
import sys
from pathlib import Path

from tools import (CORPUS, RELEASE, VOCABLE, best_in_turn, output_of, peak_bytes, print_head,
                   print_row)

SIZE = 30_000_000
MARKER = re.compile(rb"^(---|\.\.\.|%)", re.MULTILINE)


def write_inputs(work: Path) -> dict[str, list[Path]]:
    """SchemaStore's files as they are, and those of one bare document joined in two ways."""
    paths = sorted((CORPUS.parent / "schemastore").glob("**/*.y*ml"))
    if not paths:
        sys.exit(f"Missing data: put SchemaStore/schemastore at {CORPUS.parent / 'schemastore'}.")
    texts = [path.read_bytes().removeprefix(b"\xef\xbb\xbf") for path in paths]
    texts = [text + b"\n" for text in texts if not MARKER.search(text)]
    stream = b"".join(b"---\n" + text for text in texts)
    items = b"".join(b"-\n" + re.sub(rb"(?m)^(?=.)", b"  ", text) for text in texts)
    (work / "stream.yaml").write_bytes(stream * (SIZE // len(stream)))
    (work / "list.yaml").write_bytes(items * (SIZE // len(items)))
    return {f"{len(paths)} files": paths, "a stream of 30 MB": [work / "stream.yaml"],
            "one document of 30 MB": [work / "list.yaml"]}


def run(work: Path, only: str) -> None:
    first_release = RELEASE / "bin/vocable"
    schema = work / "any.json"
    schema.write_text("true")
    print_head("YAML", "ms", "× first release", "peak memory, MB", "first release's")
    for name, paths in write_inputs(work).items():
        if only not in name:
            continue
        commands = [[program, "validate", "--jobs", 1, "--output", "flag", schema, *paths]
                    for program in (VOCABLE, first_release)]
        if output_of(commands[0]) != output_of(commands[1]):
            sys.exit(f"the outputs differ for {name}")
        taken, before = best_in_turn(commands, 5)
        print_row(name, f"{1000 * taken:.0f}", f"{before / taken:.1f}",
                  *(f"{peak_bytes(command) / 1e6:.1f}" for command in commands))
