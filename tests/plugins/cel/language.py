"""What the tests of the language share: a way to ask the program `evaluate`."""

import json
import os
import subprocess

PROGRAM = os.path.join(os.environ["VOCABLE_BUILD"], "tests/plugins/cel/evaluate")


def evaluate(tasks):
    """The answer to each task, which is an object or its text. See evaluate.c."""
    lines = [task if isinstance(task, str) else json.dumps(task) for task in tasks]
    output = subprocess.run([PROGRAM], input="".join(line + "\n" for line in lines).encode(),
                            stdout=subprocess.PIPE, check=True).stdout
    answers = [json.loads(line) for line in output.split(b"\n")[:-1]]
    assert len(answers) == len(lines)
    return answers


def plain(value):
    """A value in a form that compares as it should: NaN equals NaN, and a map has no order."""
    (kind, content), = value.items()
    if kind == "double":
        return kind, float.fromhex(content).hex()
    if kind == "list":
        return kind, tuple(map(plain, content))
    if kind == "map":
        return kind, frozenset(zip(map(plain, content[::2]), map(plain, content[1::2])))
    return kind, plain(content) if isinstance(content, dict) else content
