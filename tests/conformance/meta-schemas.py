"""The built-in meta-schemas say what the standard's do, as python3-jsonschema carries them."""
import json
import sys
from pathlib import Path

import jsonschema

PROSE = {"title", "description", "$comment"}
MAPS_OF_SCHEMAS = {"properties", "definitions", "$defs"}

DRAFT_3 = "http://json-schema.org/draft-03/schema#"
DRAFT_4 = "http://json-schema.org/draft-04/schema#"
DRAFT_7 = "http://json-schema.org/draft-07/schema#"
MEANT_TO_DIFFER = {
    (DRAFT_3, "/properties/id/format"): "an id may be relative, which the format uri refuses",
    (DRAFT_3, "/properties/$ref/format"): "so may a reference",
    (DRAFT_3, "/properties/$schema/format"): "$schema is checked when it picks the dialect",
    (DRAFT_3, "/properties/dependencies/type"): "the draft asks for an object",
    (DRAFT_3, "/properties/maxDecimal"): "the draft has no such keyword",
    (DRAFT_3, "/properties/properties/additionalProperties/type"): "beside $ref it has no effect",
    (DRAFT_4, "/properties/enum/minItems"): "validation 5.5.1.1 asks for one element at least",
    (DRAFT_4, "/properties/enum/uniqueItems"): "validation 5.5.1.1 asks for unique elements",
    (DRAFT_4, "/properties/id/format"): "an id may be relative, which the format uri refuses",
    (DRAFT_4, "/properties/$schema/format"): "$schema is checked when it picks the dialect",
    (DRAFT_7, "/properties/writeOnly"): "validation 10.3 defines it beside readOnly",
    ("https://json-schema.org/draft/2019-09/meta/hyper-schema", ""): "it is not for validation",
}


def without_prose(schema):
    if isinstance(schema, list):
        return [without_prose(item) for item in schema]
    if not isinstance(schema, dict):
        return schema
    return {
        keyword: {name: without_prose(member) for name, member in value.items()}
        if keyword in MAPS_OF_SCHEMAS else without_prose(value)
        for keyword, value in schema.items() if keyword not in PROSE
    }


def differences(ours, theirs, pointer=""):
    if isinstance(ours, dict) and isinstance(theirs, dict):
        for name in sorted(ours.keys() | theirs.keys()):
            yield from differences(ours.get(name), theirs.get(name), f"{pointer}/{name}")
    elif json.dumps(ours, sort_keys=True) != json.dumps(theirs, sort_keys=True):
        yield pointer, ours, theirs


def by_identifier(paths):
    schemas = {}
    for path in paths:
        content = json.loads(path.read_text())
        for schema in [content] if "$schema" in content else content.values():
            schemas[schema.get("$id", schema.get("id"))] = without_prose(schema)
    return schemas


def main():
    ours = by_identifier(Path(sys.argv[1]).glob("*/*.json"))
    folder = Path(jsonschema.__file__).parent / "schemas"
    theirs = by_identifier(folder.glob("*.json"))
    failed = 0
    for identifier, schema in theirs.items():
        is_wrong = False
        for pointer, our_value, their_value in differences(ours.get(identifier), schema):
            reason = MEANT_TO_DIFFER.get((identifier, pointer))
            print(f"{identifier} at '{pointer}':", reason or f"{our_value} is not {their_value}")
            is_wrong |= not reason
        failed += is_wrong
    print(f"{len(theirs) - failed} passed, {failed} failed")
    return 1 if failed or not theirs else 0


sys.exit(main())
