"""What GitHub's code scanning needs of a SARIF report. It runs in an empty folder."""
import json
import subprocess
import unittest
from pathlib import Path


def run(schema, text, *arguments, name="a.json"):
    Path("schema.json").write_text(json.dumps(schema))
    Path(name).write_bytes(text.encode())
    done = subprocess.run(["vocable", "validate", "--output", "sarif", *arguments, "schema.json",
                           name], capture_output=True)
    return json.loads(done.stdout)["runs"][0]


def regions(report):
    found = (each["locations"][0]["physicalLocation"]["region"] for each in report["results"])
    return [(each["startLine"], each["startColumn"], each["endLine"], each["endColumn"])
            for each in found]


def line_hashes(report):
    return [each["partialFingerprints"]["primaryLocationLineHash"] for each in report["results"]]


def expected_hashes(text):
    """For each line, as GitHub's upload action has it."""
    bare = text.replace("\r\n", "\n").replace("\r", "\n").replace(" ", "").replace("\t", "")
    data = bare.encode("utf-16-le")
    units = [int.from_bytes(data[i:i + 2], "little") for i in range(0, len(data), 2)]
    starts = [0] + [i + 1 for i, unit in enumerate(units) if unit == ord("\n")]
    units += [0xFFFF] + [0] * 100
    sums = [sum(unit * 37 ** (99 - i) for i, unit in enumerate(units[start:start + 100])) % 2 ** 64
            for start in starts]
    return [f"{each:x}:{sums[:i + 1].count(each)}" for i, each in enumerate(sums)]


class Sarif(unittest.TestCase):
    def test_the_model_gives_the_value_that_github_publishes_for_an_empty_file(self):
        self.assertEqual(expected_hashes(""), ["c129715d7a2bc9a3:1"])

    def test_a_line_has_githubs_hash(self):
        for ending in "\n", "\r\n":
            lines = ["[", *['\t"the same line,  with é and 😀",'] * 12, '"last"]', ""]
            text = ending.join(lines)
            found = line_hashes(run({"items": False}, text))
            self.assertEqual(found, expected_hashes(text)[1:-1])
            self.assertRegex(found[1], ":2$")

    def test_records_that_are_alike_have_different_hashes(self):
        found = line_hashes(run(False, "1\n1\n", name="a.jsonl"))
        self.assertEqual(len(set(found)), 2)

    def test_a_hash_does_not_depend_on_a_secret(self):
        schema = {"properties": {"card": {"x-credit-card": True}, "n": False}}
        first, second = (line_hashes(run(schema, json.dumps({"n": 1, "card": card}), "--with",
                                         "business"))
                         for card in ("4111111111111111", "4539578763621486"))
        self.assertEqual((len(first), first), (1, second))

    def test_a_container_is_marked_on_its_first_line(self):
        schema = {"required": ["x"], "properties": {"a": {"maxItems": 0}, "b": {"maxItems": 0}}}
        for ending in "\n", "\r\n":
            text = ending.join(["{", ' "a": ["é",', " 2],", ' "b": [1]', "}"])
            found = regions(run(schema, text))
            self.assertEqual(found, [(1, 1, 1, 2), (2, 7, 2, 12), (4, 7, 4, 10)])

    def test_every_kind_of_rule_has_its_three_texts(self):
        report = run({"type": "null", "x-iban": True}, "1\n{\n", name="a.jsonl")
        rules = report["tool"]["driver"]["rules"]
        self.assertEqual([rule["id"] for rule in rules], ["syntax error", "type", "warning"])
        for rule in rules:
            texts = {rule[name]["text"] for name in ("shortDescription", "fullDescription", "help")}
            self.assertEqual(len(texts - {""}), 3)
        self.assertEqual(len(line_hashes(report)), 3)


if __name__ == "__main__":
    unittest.main()
