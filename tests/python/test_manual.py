import json
import re

import vocable


def test_the_examples_run(source):
    """The last one needs Spark, so cluster.py runs it."""
    page = (source / "docs/python.md").read_text(encoding="utf-8")
    names = {}
    for block in re.findall(r"^```python\n(.*?)^```", page, re.MULTILINE | re.DOTALL)[:-1]:
        exec(block, names)
    assert isinstance(names["schema"], vocable.Schema)


def test_the_rules_of_the_cookbook_give_the_same_verdicts(source):
    """A float counts as its shortest decimal, so three times 0.1 is 0.3 here too."""
    registry = vocable.Registry(config=source / "examples/cookbook/vocable.json")
    groups = json.loads((source / "examples/cookbook/rules.json").read_bytes())
    assert len(groups) > 10
    for group in groups:
        schema = registry.compile(group["schema"])
        for test in group["tests"]:
            assert schema.is_valid(test["data"]) == test["valid"], test
