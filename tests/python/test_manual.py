import re

import vocable


def test_the_examples_run(source):
    """The last one needs Spark, so cluster.py runs it."""
    page = (source / "docs/python.md").read_text(encoding="utf-8")
    names = {}
    for block in re.findall(r"^```python\n(.*?)^```", page, re.MULTILINE | re.DOTALL)[:-1]:
        exec(block, names)
    assert isinstance(names["schema"], vocable.Schema)
