"""The memory of a voc_document, without that of its text, beside the first release's."""
import json
from pathlib import Path

from tools import PREFIX, RELEASE, corpus_sets, output_of, print_head, print_row

SMALL = b'{"id":12345,"name":"Green tea","tags":["hot"],"price":12.50}'


def run(work: Path, only: str) -> None:
    records = [line for folder in corpus_sets()
               for line in (folder / "instances.jsonl").read_bytes().splitlines()]
    array = b"[" + b",".join(records) + b"]"
    cases = {f"{len(SMALL)} bytes, 10,000 kept": (SMALL, 10_000),
             f"the corpus as one array of {len(array) / 1e6:.1f} MB": (array, 1)}
    print_head("a document of", "allocated, bytes", "resident", "first release: allocated",
               "resident")
    for name in filter(lambda name: only in name, cases):
        text, count = cases[name]
        path = work / "document.json"
        path.write_bytes(text)
        figures = [json.loads(output_of([prefix / "passes/kept", path, count]))
                   for prefix in (PREFIX, RELEASE)]
        print_row(name, *(f"{figure[kind]:,.0f}" for figure in figures
                          for kind in ("allocated", "resident")))
