"""Work that the corpus lacks, on generated schemas and documents."""
import json
import os
from pathlib import Path
from random import Random
from typing import Any, Callable

from compare import DataSet, library_trials, measure, print_noise, print_sets
from tools import (BLAZE, HERE, PREFIX, VOCABLE, best_in_turn, corpus_sets, output_of, print_head,
                   print_row, vocable_figures, write_json, write_lines)

DRAFT = "https://json-schema.org/draft/2020-12/schema"
Case = tuple[dict[str, Any], list[Any]]


def geography(random: Random) -> Case:
    position = {"type": "array", "minItems": 2, "maxItems": 3,
                "items": {"type": "number", "minimum": -180, "maximum": 180}}
    ring = {"type": "array", "minItems": 4, "items": position}
    shapes = {"Point": position, "LineString": ring, "Polygon": {"type": "array", "items": ring}}
    schema = {"oneOf": [{"type": "object", "required": ["type", "coordinates"],
                         "properties": {"type": {"const": name}, "coordinates": shape}}
                        for name, shape in shapes.items()]}
    return schema, [{"type": "Polygon", "coordinates": [[
        [round(random.uniform(-180, 180), random.choice([6, 15])) for _ in range(2)]
        for _ in range(100)]]} for _ in range(200)]


def strict_tree(random: Random) -> Case:
    tree = {"$id": "tree", "$dynamicAnchor": "node", "type": "object", "properties": {
        "name": {"type": "string"}, "children": {"items": {"$dynamicRef": "#node"}}}}
    schema = {"$id": "https://bench.test/strict", "$dynamicAnchor": "node", "$ref": "tree",
              "anyOf": [{"properties": {"size": {"minimum": 0}}}, {"required": ["name"]}],
              "unevaluatedProperties": False, "$defs": {"tree": tree}}

    def node(depth: int) -> Any:
        return {"name": "node", "size": random.randrange(99),
                "children": [node(depth - 1) for _ in range(random.randrange(4) if depth else 0)]}
    return schema, [node(4) for _ in range(500)]


def records(random: Random) -> Case:
    names = [f"field{number}" for number in range(12)]
    schema = {"type": "object", "properties": {name: {"minimum": 0} for name in names}}
    return schema, [{name: random.randrange(999) for name in names} for _ in range(1000)]


def invalid_records(random: Random) -> Case:
    schema, documents = records(random)
    return schema, [{**document, random.choice(list(document)): -1} for document in documents]


def conditions(random: Random) -> Case:
    kinds = [f"kind{number}" for number in range(40)]
    schema = {"allOf": [{"if": {"properties": {"kind": {"const": kind}}, "required": ["kind"]},
                         "then": {"required": [kind]}} for kind in kinds]}
    return schema, [{"name": "x", kind: 1, "kind": kind} for kind in random.choices(kinds, k=500)]


def megabyte(random: Random) -> Case:
    count = 4000
    definitions = {f"type{number}": {
        "type": "object", "additionalProperties": False, "required": ["name"], "properties": {
            "name": {"type": "string", "pattern": f"^[a-z]{{1,{number % 50 + 1}}}$"},
            "state": {"enum": ["new", "used", f"state{number}"]},
            "next": {"$ref": "#/$defs/type0"}}} for number in range(count)}
    members = {name: {"$ref": f"#/$defs/{name}"} for name in definitions}
    return {"properties": members, "$defs": definitions}, [
        {name: {"name": "a", "next": {"name": "b", "state": "new"}}}
        for name in random.sample(list(members), 100)]


CASES: dict[str, Callable[[Random], Case]] = {
    "GeoJSON polygons": geography,
    "`unevaluatedProperties` and `$dynamicRef`": strict_tree,
    "records": records,
    "invalid records": invalid_records,
    "40 `if`s on one member": conditions,
    "a schema of 1 MB": megabyte,
}


def write_case(work: Path, make: Callable[[Random], Case]) -> tuple[Path, Path]:
    schema, documents = make(Random(1))
    return (write_json(work / "schema.json", {"$schema": DRAFT, **schema}),
            write_lines(work / "instances.jsonl", documents))


def run_cases(work: Path, only: str) -> None:
    sets = []
    for number, name in enumerate(filter(lambda name: only in name, CASES)):
        folder = work / str(number)
        folder.mkdir()
        schema, lines = write_case(folder, CASES[name])
        invalid = lines.read_bytes().count(b"\n") if "invalid" in name else 0
        sets.append(DataSet(name, schema, lines, invalid))
    times = measure([trial for data in sets for trial in library_trials(data, "json")], 3)
    print_sets(times, ["parsed", "text", "compile", "json"])
    print_noise(times)


def run_layouts(work: Path) -> None:
    folder = corpus_sets("pulumi")[0]
    documents = [json.loads(line) for line in (folder / "instances.jsonl").open()] * 20
    schema = write_json(work / "schema.json", {
        "$schema": DRAFT, "items": {"$ref": "#/$defs/one"},
        "$defs": {"one": json.loads((folder / "schema.json").read_text())}})
    print_head(f"one array of {folder.name}", "MB", "whole process, MB/s", "× Blaze")
    for name, indent in ("on one line", None), ("indented by 4", 4):
        path = work / "array.json"
        megabytes = path.write_text(json.dumps(documents, indent=indent)) / 1e6
        ours, blaze = best_in_turn([[VOCABLE, "validate", schema, path],
                                    [BLAZE, "validate", schema, path, "--fast"]], 3)
        print_row(name, f"{megabytes:.0f}", f"{megabytes / ours:.0f}", f"{blaze / ours:.1f}")


def run_copies(work: Path) -> None:
    """Builds copies.c as a third party would, and has it stand in for the standard keywords."""
    os.environ["PKG_CONFIG_PATH"] = str(PREFIX / "lib/pkgconfig")
    flags = output_of(["pkg-config", "--cflags", "--libs", "vocable"]).split()
    plugin = work / "copies.so"
    output_of(["cc", "-O2", "-shared", "-fPIC", HERE / "copies.c", "-o", plugin, *flags])
    configuration = write_json(work / "vocable.json", {"plugins": ["./copies.so"], "dialects": [
        {"uri": "urn:bench:dialect", "extends": DRAFT,
         "vocabularies": {"urn:bench:copies": True}}]})
    schema, lines = write_case(work, records)
    copied = work / "copied.json"
    text = schema.read_text().replace(DRAFT, "urn:bench:dialect")
    copied.write_text(text.replace('"minimum', '"x-minimum').replace('"prop', '"x-prop'))
    rounds = [[vocable_figures(path, lines, "--config", configuration)["validate_ns"]
               for path in (schema, copied)] for _ in range(3)]
    print_head("`properties` and `minimum`", "parsed, ns")
    for name, times in zip(["standard", "copies in a third party's plugin"], zip(*rounds)):
        print_row(name, f"{min(times):.1f}")


def run(work: Path, only: str) -> None:
    run_cases(work, only)
    if not only:
        run_layouts(work)
        run_copies(work)
