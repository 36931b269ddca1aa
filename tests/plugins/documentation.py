"""Checks the blocks of the pages on plugins and dialects against the examples."""

import os
import re
import unittest
from pathlib import Path

SOURCE = Path(os.environ["VOCABLE_SOURCE"])
PAGES = ["vocabularies.md", "dialects.md", "plugins.md"]
MANUALS = ["man/vocable-plugin.3", "man/vocable-config.5"]


def read(path):
    return path.read_text(encoding="utf-8")


def page_blocks():
    pattern = re.compile(r"^```(?:c|json)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
    return [block for page in PAGES for block in pattern.findall(read(SOURCE / "docs" / page))]


def manual_blocks():
    pattern = re.compile(r"^\.EX\n(.*?)^\.EE$", re.MULTILINE | re.DOTALL)
    texts = [read(SOURCE / "docs" / manual) for manual in MANUALS]
    return [block.replace("\\-", "-") for text in texts for block in pattern.findall(text)]


def unindented(text):
    return "\n".join(line.strip() for line in text.strip().splitlines())


class Documentation(unittest.TestCase):
    def test_code_comes_from_the_examples_or_the_template(self):
        files = [path for folder in ("examples", "plugins/template")
                 for suffix in ("c", "json") for path in (SOURCE / folder).rglob(f"*.{suffix}")]
        sources = [unindented(read(path)) for path in files]
        shown = page_blocks() + manual_blocks()
        self.assertTrue(shown)
        for block in shown:
            with self.subTest(block):
                self.assertTrue(any(unindented(block) in source for source in sources))

    def test_the_reference_names_everything_in_the_plugin_header(self):
        header = read(SOURCE / "include/vocable/plugin.h")
        names = set(re.findall(r"\bvoc_\w+(?=\()|\bVOC_(?:KEYWORD|VOCABULARY)_\w+", header))
        for page in ("vocabularies.md", "man/vocable-plugin.3"):
            with self.subTest(page):
                named = set(re.findall(r"\w+", read(SOURCE / "docs" / page)))
                self.assertEqual(names - named, set())


if __name__ == "__main__":
    unittest.main()
