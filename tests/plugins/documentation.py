"""Checks the blocks of the pages against the examples, which other tests run."""

import os
import re
import subprocess
import unittest
from pathlib import Path

SOURCE = Path(os.environ["VOCABLE_SOURCE"])
PAGES = ["vocabularies.md", "cel.md", "cookbook.md", "dialects.md", "plugins.md",
         "library.md", "../README.md"]
MANUALS = ["man/vocable.3", "man/vocable-plugin.3", "man/vocable-config.5"]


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

    def test_the_manual_names_every_function_for_applications(self):
        names = set(re.findall(r"\bvoc_\w+(?=\()", read(SOURCE / "include/vocable/vocable.h")))
        named = set(re.findall(r"\w+", read(SOURCE / "docs/man/vocable.3")))
        self.assertEqual(names - named, set())

    def test_the_readme_shows_what_the_command_says(self):
        order = Path("examples/order")
        shown = subprocess.run(
            [Path(os.environ["VOCABLE_BUILD"], "vocable"), "validate", "--with", "business",
             order / "checkout.schema.json", order / "bad-order.json"],
            cwd=SOURCE, capture_output=True, text=True).stdout
        self.assertIn(f"```\n{shown}```", read(SOURCE / "README.md"))

    def test_links_lead_somewhere(self):
        for page in [SOURCE / "README.md", *SOURCE.glob("docs/*.md")]:
            for path, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", read(page)):
                with self.subTest(f"{page.name}: {path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        headings = re.findall(r"^#+ (.*)", read(target).lower(), re.MULTILINE)
                        self.assertIn(anchor, [re.sub(r"[^\w -]", "", heading).replace(" ", "-")
                                               for heading in headings])


if __name__ == "__main__":
    unittest.main()
