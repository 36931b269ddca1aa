"""Usage: secrecy.py SYNTAX...

No part of a sensitive value is shown, wherever a syntax writes it. From a fixed seed, this makes
documents in which some members are sensitive and every scalar fails, writes each in many ways, and
looks for the secrets in the report. The other strings must be shown, so hiding all does not pass.
"""
import itertools
import json
import random
import re
import subprocess
import sys
from pathlib import Path

SEED = 24
DOCUMENTS = 300
SENSITIVE = "card"

# A secret has a Q, which nothing else has; some are too short to be known by their text.
SECRET = re.compile(r"Q\d|9090909")
SCHEMA = {
    "type": ["object", "array"],
    "items": {"$ref": "#"},
    "properties": {SENSITIVE: {"$ref": "#", "allOf": [{"x-credit-card": True}]}},
    "additionalProperties": {"$ref": "#"},
}
dice = random.Random(SEED)
serial = itertools.count()


def make_text(is_secret):
    return f"{'Q' if is_secret else 'open'}{next(serial)}{dice.choice(['', '', 'é', 'longer'])}"


def make_value(depth, is_secret):
    roll = dice.random()
    if depth == 0 or roll < 0.3:
        return int(f"9090909{next(serial)}") if is_secret and roll < 0.1 else make_text(is_secret)
    if roll < 0.5:
        return [make_value(depth - 1, is_secret) for _ in range(dice.randint(1, 3))]
    return make_object(depth, is_secret)


def make_object(depth, is_secret):
    names = [make_text(True) if is_secret else f"k{next(serial)}"
             for _ in range(dice.randint(1, 3))]
    if not is_secret and dice.random() < 0.7:
        names.insert(dice.randint(0, len(names)), SENSITIVE)
    return {name: make_value(depth - 1, is_secret or name == SENSITIVE) for name in names}


def write_json(value):
    return json.dumps(value, indent=dice.choice([None, 1]), ensure_ascii=dice.random() < 0.5)


def write_jsonc(value):
    after_last_child = r"(?<=[\"\d\]}])(?=\s*[\]}])"
    return "// a comment\n" + re.sub(after_last_child, " /* last */,", write_json(value))


def write_jsonl(value):
    return f"{{}}\n{json.dumps(value)}\n"


class Yaml:
    """Any value, name or group of members may be written earlier, and be reached by an alias."""

    def __init__(self):
        self.anchors = []

    def alias(self, text):
        self.anchors.append(f"&a{len(self.anchors)} {text}")
        return f"*a{len(self.anchors) - 1} "

    def maybe_alias(self, text):
        return self.alias(text) if dice.random() < 0.3 else text

    def flow(self, value):
        if isinstance(value, list):
            return f"[{', '.join(self.maybe_alias(self.flow(item)) for item in value)}]"
        if not isinstance(value, dict):
            return dice.choice([str(value), json.dumps(value)])
        members = [f"{self.maybe_alias(self.flow(name))}: {self.maybe_alias(self.flow(child))}"
                   for name, child in value.items()]
        if dice.random() < 0.3:
            members[0] = f"<<: {self.alias('{' + members[0] + '}')}"
        return f"{{{', '.join(members)}}}"

    def block(self, value, indent):
        if isinstance(value, str) and dice.random() < 0.2:
            return f"|-\n{indent}{value}"
        if not isinstance(value, dict) or (indent and dice.random() < 0.4):
            return self.maybe_alias(self.flow(value))
        return "".join(f"\n{indent}{name}: {self.block(child, indent + '  ')}"
                       for name, child in value.items())


def write_yaml(value):
    """The anchors share a line with a value that fails, so that line is quoted."""
    writer = Yaml()
    body = writer.block(value, "")
    lines = "".join(f"  - {{unjudged: {each}, near: true}}\n" for each in writer.anchors)
    return f"anchors:\n{lines}  - []{body}\n"


def toml_key(names):
    return dice.choice([".", " . "]).join(
        name if name.isascii() and dice.random() < 0.7 else json.dumps(name) for name in names)


def toml_inline(value):
    if isinstance(value, list):
        return f"[{', '.join(map(toml_inline, value))}]"
    if isinstance(value, dict):
        pairs = (pair for name, child in value.items() for pair in toml_pairs([name], child))
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, str):
        return dice.choice([json.dumps(value), f"'{value}'"])
    return str(value)


def toml_pairs(names, value):
    if isinstance(value, dict) and dice.random() < 0.6:
        return [pair for name, child in value.items() for pair in toml_pairs([*names, name], child)]
    return [f"{toml_key(names)} = {toml_inline(value)}"]


def toml_table(path, table):
    own, later = [], []
    for name, value in table.items():
        inner = [*path, name]
        is_of_tables = isinstance(value, list) and all(isinstance(each, dict) for each in value)
        if isinstance(value, dict) and dice.random() < 0.5:
            later += [f"[{toml_key(inner)}]", *toml_table(inner, value)]
        elif is_of_tables:
            for item in value:
                later += [f"[[{toml_key(inner)}]]", *toml_table(inner, item)]
        else:
            own += toml_pairs([name], value)
    return own + later


def write_toml(value):
    return "\n".join(toml_table([], value)) + "\n"


WRITERS = {"json": write_json, "jsonc": write_jsonc, "jsonl": write_jsonl, "yaml": write_yaml,
           "toml": write_toml}


def open_strings(value):
    if isinstance(value, dict):
        value = [child for name, child in value.items() if name != SENSITIVE]
    if isinstance(value, list):
        return [text for child in value for text in open_strings(child)]
    return [value]


def fault_of(command, syntax):
    """What is wrong with the reports on a folder of new documents, or None."""
    folder = Path(f"{command}-{syntax}")
    folder.mkdir()
    documents = [make_object(4, False) for _ in range(DOCUMENTS)]
    for index, document in enumerate(documents):
        (folder / f"{index}.{syntax}").write_text(WRITERS[syntax](document), encoding="utf-8")
    done = subprocess.run(["vocable", command, "--with", "business", "--limit", "failures=1M",
                           "--include", f"*.{syntax}", "schema.json", folder], capture_output=True)
    report = (done.stderr if command == "fill" else done.stdout).decode()
    if done.returncode != 1 or f"{DOCUMENTS} invalid" not in report:
        return f"status {done.returncode}: {done.stderr.decode()[-2000:]}"
    if leak := SECRET.search(report):
        return f"a secret is shown:\n{report[max(0, leak.start() - 300):leak.end() + 300]}"
    quoted = set(re.findall(r"open\d+", "".join(re.findall(r"(?m)^ *\d+ \| .*\n", report))))
    # In TOML, a secret name in a dotted key also hides what stands before it on its line. Of a
    # block scalar in YAML, only the header is quoted.
    wanted = {re.match(r"open\d+", text)[0] for text in open_strings(documents)}
    least = len(wanted) * {"toml": 0.95, "yaml": 0.8}.get(syntax, 1)
    if not wanted or len(wanted & quoted) < least:
        return f"these are no secrets, but are in no excerpt: {sorted(wanted - quoted)[:20]}"
    return None


def main():
    # What an anchor holds is judged only where its alias stands. The default makes `fill` copy.
    anchors = {"items": {"properties": {"near": False}}}
    properties = {**SCHEMA["properties"], "anchors": anchors, "added": {"default": []}}
    Path("schema.json").write_text(json.dumps({**SCHEMA, "properties": properties}))
    runs = list(itertools.product(["validate", "fill"], sys.argv[1:]))
    faults = [f"FAIL: {command}, {syntax}: {fault}" for command, syntax in runs
              if (fault := fault_of(command, syntax))]
    print(*faults, f"{len(runs) - len(faults)} passed, {len(faults)} failed", sep="\n")
    return 1 if faults or not runs else 0


if __name__ == "__main__":
    sys.exit(main())
