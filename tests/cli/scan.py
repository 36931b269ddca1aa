"""`vocable scan` on small repositories. It runs the `vocable` that is on the path."""
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
import xml.etree.ElementTree as ElementTree
from pathlib import Path

from cases import DATA, lacks_plugin

HERE = Path(__file__).resolve().parent
STORE = DATA / "schemastore"
AGE = {"properties": {"age": {"minimum": 0}}}
CLOSED = {**AGE, "additionalProperties": False}
DRAFT_7 = "http://json-schema.org/draft-07/schema#"

needs_syntaxes = unittest.skipIf(lacks_plugin("yaml") or lacks_plugin("toml"), "no YAML or TOML")
needs_git = unittest.skipUnless(shutil.which("git") or os.environ.get("CI"), "no git")
needs_data = unittest.skipUnless(STORE.is_dir() or os.environ.get("CI"), "no public data")


def catalog(*entries):
    return {"schemas": [{"url": url, "fileMatch": globs} for url, *globs in entries]}


class Scan(unittest.TestCase):
    """Each test stands in an empty folder "project", inside an empty home."""

    def setUp(self):
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        self.folder = self.home / "project"
        self.folder.mkdir()
        self.environment = {name: value for name, value in os.environ.items()
                            if not name.startswith(("GIT_", "XDG_", "VOCABLE_HTTP"))}
        self.environment.update(HOME=str(self.home), GIT_CONFIG_NOSYSTEM="1", no_proxy="*",
                                VOCABLE_HTTP_HOSTS="127.0.0.1")

    def write(self, files):
        for name, content in files.items():
            path = self.folder / name
            path.parent.mkdir(parents=True, exist_ok=True)
            text = content if isinstance(content, (str, bytes)) else json.dumps(content, indent=1)
            path.write_bytes(text if isinstance(text, bytes) else text.encode())

    def call(self, *command, inside="."):
        return subprocess.run(command, cwd=self.folder / inside, env=self.environment, timeout=120,
                              stdin=subprocess.DEVNULL, capture_output=True, text=True)

    def scan(self, status, *arguments, inside="."):
        done = self.call("vocable", "scan", *arguments, inside=inside)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def outcomes(self, status, *arguments, inside="."):
        """For each instance: its file, and its failures' keywords or else "error"."""
        lines = self.scan(status, "--output", "json", *arguments, inside=inside).stdout.splitlines()
        return [(each["file"], "error" if "error" in each else
                 " ".join(failure["keyword"] for failure in each.get("failures", [])))
                for each in map(json.loads, lines)]


class OwnSchemas(Scan):
    @needs_syntaxes
    def test_each_way_to_name_one(self):
        files = {
            "a.json": {"$schema": "../s/age.json", "age": -1},
            "b.yaml": "# yaml-language-server: $schema=../s/age.json\nage: -1\n",
            "c.yml": "%YAML 1.2\n# licence\n\n---\n  # $schema: ../s/age.json # why\nage: -1\n",
            "d.toml": "# licence\n#:schema ../s/age.json\nage = -1\n",
            "e.toml": '"$schema" = "../s/age.json"\nage = -1\n',
            "f.yaml": "\ufeff# yaml-language-server: $schema=../s/age.json\r\n---\r\nage: -1\r\n",
            "g.yaml": "# $schema: ../s/age.json\r\nage: -1\r\n".encode("utf-16"),
            "h.json": '\ufeff{"age": -1,\r\n"$schema": "../s/both.json#/$defs/age"}',
            "hm.yaml": "# $schema: ../s/age.json\n\ufeffage: -1\n",
            "i.yaml": "# $schema: ../s/age.json\n$schema: absent.json\nage: -1\n",
        }
        self.write({"s/age.json": AGE, "s/both.json": {"$defs": {"age": AGE}}})
        self.write({f"é 100%#/{name}": content for name, content in files.items()})
        self.assertEqual(self.outcomes(1), [(f"é 100%#/{name}", "minimum") for name in files])

    @needs_syntaxes
    def test_each_yaml_document_has_its_own(self):
        self.write({"age.json": AGE, "list.json": {"type": "array"},
                    "c.json": catalog(("list.json", "*.yaml")),
                    "a.yaml": "# $schema: age.json\nage: -1\n---\n# $schema: none\nage: -1\n"
                              "--- # $schema: age.json\nage: 1\n"
                              "---\nage: 1\n# $schema: age.json\n"})
        self.assertEqual(self.outcomes(1, "--catalog", "c.json"),
                         [("a.yaml", "minimum"), ("a.yaml", ""), ("a.yaml", "type")])
        lines = self.scan(1, "--catalog", "c.json", "--stats").stderr.splitlines()
        self.assertEqual(lines[:4], ["a.yaml:1: age.json, by its header comment",
                                     "a.yaml:3: no schema, by its header comment",
                                     "a.yaml:6: age.json, by its header comment",
                                     "a.yaml:8: list.json, by the pattern *.yaml of c.json"])

    @needs_syntaxes
    def test_files_with_none_are_only_counted(self):
        self.write({"chart/templates/a.yaml": "{{- if .Values.a }}\nb: {{ c }}\n---\n{{- end }}\n",
                    "broken.json": '{"a": {"$schema": "x"},,', "empty.json": "", "a.json5": "{a:1}",
                    "binary.yml": b"\xff\x00\x01", "number.json": {"$schema": 1},
                    "blank.json": {"$schema": ""}, "list.json": [], "README.md": "# $schema: x\n"})
        done = self.scan(0)
        self.assertEqual((done.stdout, done.stderr), ("0 instances; 7 files with no schema\n", ""))
        self.assertEqual(self.outcomes(0), [])

    @needs_syntaxes
    def test_malformed_files_that_name_one_are_reported(self):
        files = {"a.json": '{"a": [1 2], "b": "\\"{", "$schema": "age.json"}',
                 "a.jsonc": '{"a": [1 2], // {\n "$schema": "age.json"}',
                 "b.yaml": "$schema: age.json\na: [\n", "c.yaml": "# $schema: age.json\na: [\n",
                 "d.toml": '"$schema" = "age.json"\na =\n',
                 "e.toml": "#:schema age.json\n".encode("utf-16")}
        self.write({"age.json": AGE, **files})
        self.assertEqual(self.outcomes(2), [(name, "error") for name in files])

    def test_a_reference_may_lack_only_its_scheme(self):
        self.write({"age.json": AGE, "a.json": {"$schema": f"//{self.folder}/age.json", "age": -1}})
        self.assertEqual(self.outcomes(1), [("a.json", "minimum")])

    def test_a_fragment_alone_names_the_file_itself(self):
        self.write({"a.json": {"$schema": "#/rules", "rules": AGE}})
        self.assertIn("project/a.json leads back to itself", self.scan(2).stderr)

    def test_standard_input_names_its_schema_from_the_current_folder(self):
        self.write({"age.json": AGE})
        done = subprocess.run(["vocable", "scan", "-"], cwd=self.folder, env=self.environment,
                              input='{"$schema": "age.json", "age": -1}', capture_output=True,
                              text=True, timeout=120)
        self.assertEqual(done.returncode, 1, done.stderr)
        self.assertIn("/age: expected at least 0", done.stdout)

    def test_a_schema_is_checked_against_its_meta_schema(self):
        for uri in (DRAFT_7, DRAFT_7[:-1], "https://json-schema.org/draft/2020-12/schema",
                    "http://json-schema.org/draft-04/schema#", "http://json-schema.org/schema#"):
            with self.subTest(uri):
                self.write({"bad.json": {"$schema": uri, "minLength": -1},
                            "good.json": {"$schema": uri, "$ref": "absent.json"}})
                self.assertEqual(self.outcomes(1), [("bad.json", "minimum"), ("good.json", "")])

    def test_the_member_is_no_failure_for_being_there(self):
        for schema in (CLOSED, {**AGE, "unevaluatedProperties": False}, {**AGE, "maxProperties": 1},
                       {**AGE, "propertyNames": {"pattern": "^[a-z]"}},
                       {**AGE, "additionalProperties": {"type": "object"}},
                       {"anyOf": [CLOSED, {"type": "array"}]}):
            with self.subTest(schema):
                self.write({"s.json": schema, "a.json": {"$schema": "s.json", "age": 1},
                            "b.json": {"age": -1, "$schema": "s.json"}})
                self.assertEqual(self.outcomes(1), [("a.json", ""), ("b.json", "minimum")])
                self.assertIn("b.json:2:9: error: /age", self.scan(1).stdout)

    def test_the_member_counts_where_the_schema_knows_it(self):
        named = {"properties": {"$schema": {"const": "s.json"}}, "required": ["$schema"]}
        for schema, failed in (({"required": ["$schema", "b"]}, "required"),
                               ({"properties": {"$schema": {"const": "other"}}}, "const"),
                               ({"if": named, "then": AGE}, "minimum"), (named, "")):
            with self.subTest(schema):
                self.write({"s.json": schema, "a.json": {"$schema": "s.json", "age": -1}})
                self.assertEqual(self.outcomes(int(bool(failed))), [("a.json", failed)])

    def test_a_missing_schema_has_one_message(self):
        self.write({f"{n}/a.json": {"$schema": f"../{n}/../absent.json"} for n in range(9)})
        for output in ("text", "github", "sarif", "junit", "json"):
            with self.subTest(output):
                done = self.scan(2, "--output", output)
                self.assertEqual(done.stderr.count("error:"), 1)
                self.assertIn("9 instances, first in 0/a.json", done.stderr)
        self.assertEqual(self.scan(2).stdout, "9 instances: 9 not judged\n")
        self.assertEqual(self.scan(2, "--output", "github").stdout.count("::error"), 1)
        self.assertEqual(self.outcomes(2), [(f"{n}/a.json", "error") for n in range(9)])

    def test_a_folder_that_cannot_be_listed_is_not_judged(self):
        """Permissions do not stop root, but a path longer than PATH_MAX stops everyone."""
        folder = os.open(self.folder, os.O_RDONLY)
        for _ in range(17):
            os.mkdir("d" * 250, dir_fd=folder)
            inner = os.open("d" * 250, os.O_RDONLY, dir_fd=folder)
            os.close(folder)
            folder = inner
        os.close(folder)
        self.assertEqual([outcome for _, outcome in self.outcomes(2)], ["error"])

    def test_a_work_tree_inside_a_plain_folder_keeps_its_own_rules(self):
        wrong = {"$schema": "../age.json", "age": -1}
        self.write({"age.json": AGE, "tree/.git/HEAD": "", "tree/.git/info/exclude": "b.json",
                    "tree/a.json": wrong, "tree/b.json": wrong})
        self.assertEqual(self.outcomes(1), [("tree/a.json", "minimum")])

    def test_a_missing_file_is_not_judged(self):
        self.assertEqual(self.outcomes(2, "a.json", "b", "c.js"),
                         [("a.json", "error"), ("b", "error"), ("c.js", "error")])

    def test_schemas_load_once_and_threads_change_no_output(self):
        self.write({f"s/{n}.json": AGE for n in range(7)})
        self.write({f"{n % 5}/{n}.json": {"$schema": f"../s/{n % 8}.json", "age": n % 3 - 1}
                    for n in range(100)})
        for output in "text json flag basic detailed verbose sarif junit github".split():
            with self.subTest(output):
                one, many = (self.scan(2, "--output", output, "--jobs", n) for n in "18")
                self.assertEqual((one.stdout, one.stderr), (many.stdout, many.stderr))
        self.assertEqual(len(json.loads(self.scan(2, "--output", "sarif").stdout)["runs"]), 1)
        report = ElementTree.fromstring(self.scan(2, "--output", "junit").stdout)
        self.assertEqual((report.get("tests"), len(list(report.iter("testcase")))), ("100", 100))
        self.assertRegex(self.scan(2, "--stats").stderr, r"\n +0 +8 +7 +0 .* cache\n")
        self.assertEqual(self.scan(2, "--quiet").stdout, "")


@needs_syntaxes
class NotChecked(Scan):
    HEADER = "# yaml-language-server: $schema=age.json\n"

    def warnings(self, *arguments):
        """The place of each, and the summary."""
        lines = self.scan(0, *arguments).stdout.splitlines()
        return [line.split(": warning")[0] for line in lines if ": warning" in line], lines[-1]

    def test_later_documents(self):
        self.write({"age.json": AGE, "b.yaml": "a: 1\n---\nb: 1\n",
                    "a.yaml": f"{self.HEADER}age: 1\n---\nage: -1\n---\n# off\n"
                              "---\n# $schema: NONE\na: 1\n---\nage: [\n"})
        self.assertEqual(self.warnings(), (["a.yaml:3", "a.yaml:10"], (
            "1 instance: 1 valid; 2 files with no schema; 3 documents with no schema; 2 warnings")))

    def test_comments_that_are_nearly_headers(self):
        for name, comment in (("a.yaml", "# $schema=age.json"), ("a.yaml", "#:schema age.json"),
                              ("a.yaml", "# yaml-langauge-server: $schema=age.json"),
                              ("a.yaml", "# yaml-language-server: schema=age.json"),
                              ("a.yaml", "# yaml-language-server: $shema=x"),
                              ("a.yaml", "# yaml-language-server: age.json"),
                              ("a.yaml", "# yaml-language-server: $schema="),
                              ("a.yaml", "# YAML language server: $Schema=age.json"),
                              ("a.yaml", "#" + self.HEADER), ("a.toml", self.HEADER),
                              ("a.toml", "# :schema age.json"), ("a.toml", "#:schema=age.json"),
                              ("a.toml", "#schema age.json")):
            with self.subTest(comment):
                content = "age = -1" if name == "a.toml" else "age: -1"
                self.write({name: f"# licence\r\n\r\n{comment}\n{content}\n"})
                self.assertIn(f"{name}:3:1: warning: this comment is not quite a header",
                              self.scan(0, "--include", name).stdout)

    def test_headers_that_come_too_late(self):
        self.write({"a.yaml": f"a: 1\n---\nb:\n  {self.HEADER}  c: 1\n",
                    "b.toml": "[a]\n#:schema age.json\n",
                    "c.yaml": f"a: 1\n{self.HEADER}---\nb: 1"})
        self.assertEqual(self.warnings()[0], ["a.yaml:4:3", "b.toml:2:1", "c.yaml:2:1"])
        self.assertEqual(self.scan(0).stdout.count("after the content has begun"), 3)

    def test_other_comments_and_strings_are_left_alone(self):
        self.write({"a.yaml": "# schema: public\n# @schema\n# Schema: https://a.test/s.json\n"
                              "# The schema is for yaml-language-server: see there\n"
                              f"# yaml-language-server-disable\ndata: |\n  {self.HEADER}  a: 1\n",
                    "b.toml": '# schema = "s.json"\na = """\n#:schema age.json\n"""\n'})
        self.assertEqual(self.warnings(), ([], "0 instances; 2 files with no schema"))

    def test_named_files(self):
        files = {"a.json": {}, "b.js": "a()", "c.sh": "#!/bin/sh\nls\n", "d.yaml": "a: [\n",
                 "off.yaml": "# $schema: none\na: 1\n", "empty.yaml": "# nothing\n"}
        self.write(files)
        self.assertCountEqual(self.warnings(*files)[0], ["a.json", "b.js", "c.sh", "d.yaml"])
        self.assertEqual(self.warnings()[0], [])

    def test_each_format_shows_each_warning_once(self):
        self.write({"age.json": AGE, "a.yaml": f"{self.HEADER}age: 1\n---\nage: -1\n",
                    "b.json": {"$schema": "absent.json"}, "c.json": {}})
        for output in "text trace json flag basic detailed verbose sarif junit github".split():
            with self.subTest(output):
                done = self.scan(0, "--skip-unavailable", "--output", output, "a.yaml", "b.json",
                                 "c.json")
                for words in ("document is not checked", "cannot be used", "nothing gives it"):
                    self.assertEqual((done.stdout + done.stderr).count(words), 1)
                if output == "sarif":
                    self.assertEqual(len(json.loads(done.stdout)["runs"][0]["results"]), 3)
                elif output == "junit":
                    self.assertEqual(ElementTree.fromstring(done.stdout).get("tests"), "1")
        done = self.scan(0, "--skip-unavailable", "--quiet")
        self.assertEqual(done.stdout + done.stderr, "")


@needs_syntaxes
class NoFailures(Scan):
    DIFF = "--- a/x\n+++ b/x\n@@ -1 +1 @@\n- a\n+ b\n"

    def matched(self, status, files, schema=AGE, pattern="x/*"):
        self.write({"s.json": schema, "c.json": catalog(("s.json", pattern))})
        self.write({f"x/{name}": content for name, content in files.items()})
        return {name[2:]: outcome for name, outcome in self.outcomes(status, "--catalog=c.json")}

    def test_what_is_not_data_has_no_schema(self):
        files = {"a.patch": self.DIFF, "b.patch": f"Description: a fix\nAuthor: a\n{self.DIFF}",
                 "c.patch": f"From 1a Mon Sep 17 00:00:00 2001\nFrom: a\n\n---\n{self.DIFF}",
                 "d.patch": "Index: x\r\n====\r\n" + self.DIFF.replace("\n", "\r\n"),
                 "a.map": "/* exports */\nA_1 {\n  global: a;\n};\n", "b.map": "{ local: *; };\n",
                 "c.map": "# exports\nA_1 {\nglobal:\n  a;\n};\n", "d.map": b"{\x01\0\xff\x02abc",
                 "e.map": "Memory Configuration\n\nName  Origin\n", "f.map": "/old /new;\n",
                 "user-data": "#!/bin/sh\nA=1\ncat <<E\na: 1\nE\n", "ps": "<powershell>\nls\n",
                 "mime": 'Content-Type: multipart/mixed; boundary="a"\nMIME-Version: 1.0\n\n--a\n',
                 ".aliases": "alias l='ls'\n", "a.version": "1.2.3\n",
                 "run": '#!/bin/sh\necho "Step 1: go"\n'}
        self.assertEqual(self.matched(0, files, False), {})

    def test_what_is_data_is_judged_even_if_it_is_malformed(self):
        sound = {"a.map": '{"age":-1,"mappings":"' + "AAAA;" * 9999 + '"}', "a.patch": '{"age":-1}',
                 "user-data": "#cloud-config\nage: -1\n", "a.cwl": "#!/usr/bin/env cwl\nage: -1\n",
                 "wide": "age: -1\n".encode("utf-16"), "long": "# a\n" * 9999 + "age: -1\n"}
        malformed = {"b.map": '{"version": 3,', "b.patch": "[{op: 1}]", ".format": "a b\nc: 1\n",
                     "own": "# $schema: ../s.json\na b\nc d\ne: 1\n"}
        self.assertEqual(self.matched(2, {**sound, **malformed}),
                         {**dict.fromkeys(sound, "minimum"), **dict.fromkeys(malformed, "error")})

    def test_a_tool_s_own_file_is_expected_to_be_data(self):
        for text in ('{"a": [', "{a: 1};", '<<<<<<< HEAD\n{"a": 1}\n', "exports = {a: 1}", "{\0"):
            with self.subTest(text):
                self.assertEqual(self.matched(2, {".babelrc": text}, pattern=".babelrc"),
                                 {".babelrc": "error"})

    def test_only_comments(self):
        files = {"a.yml": "# a\n", "b.yml": "", "c.yml": "%YAML 1.2\n--- # a\n...\n", ".arc": "",
                 "a.toml": "# a\n", "a.jsonc": "// a\n/* b */\n", "tsconfig.json": "",
                 "a.json": "// a"}
        self.assertEqual(self.matched(0, files, False), {})
        others = {"d.yml": "null\n---\n", "e.yml": "# $schema: ../s.json\n", "b.toml": "[a]\n",
                  "b.json": "", "b.jsonc": "/* a"}
        self.assertEqual(self.matched(2, others, False), {
            "d.yml": "false", "e.yml": "false", "b.toml": "false", "b.json": "error",
            "b.jsonc": "error"})

    def test_comments_where_they_are_allowed(self):
        files = {"a.json": '// a\n{"age": -1,}', "renovate.json": '{/**/"age": -1}',
                 ".markdownlint.json": '{/**/"age": -1}', "b.json": '// a\n{"age" 1}'}
        for flags, outcome in (({"allowComments": True}, "minimum"), ({}, "error"),
                               ({"allowComments": False}, "error"),
                               ({"allowTrailingCommas": True}, "minimum")):
            self.assertEqual(self.matched(2, files, {**AGE, **flags}), {
                "a.json": outcome, "b.json": "error", "renovate.json": "minimum",
                ".markdownlint.json": "minimum"})
        done = self.scan(2, "--catalog", "c.json")
        self.assertIn("x/a.json:2:9: error: /age", done.stdout)
        self.assertIn("x/b.json:2:8: error", done.stderr)

    def test_each_resource_of_a_bundle_has_its_own_draft(self):
        old = {"$schema": DRAFT_7, "$id": "urn:a:old", "items": [{"$ref": "absent.json"}]}
        for inner, status, words in ((old, 0, "1 valid"),
                                     ({**old, "additionalItems": 1}, 1, "a.json:13:23: error"),
                                     ({"$schema": DRAFT_7, "items": [{}]}, 1, "/$defs/a/items")):
            self.write({"a.json": {"$schema": "https://json-schema.org/draft/2020-12/schema",
                                   "$id": "urn:a:new", "$defs": {"a": inner}}})
            self.assertIn(words, self.scan(status).stdout)
            for output in ("json", "flag", "basic", "verbose"):
                said = json.loads(self.scan(status, "--output", output).stdout)
                self.assertEqual(said["valid"], status == 0)

    def test_only_an_unavailable_schema_is_skipped(self):
        self.write({"ref.json": {"$ref": "https://a.test/b"}, "broken.json": {"type": 1},
                    "a.json": {"$schema": "ref.json"}, "b.json": '{"$schema": "absent.json",,'})
        self.assertIn("0 instances; 4 files with no schema; 2 warnings",
                      self.scan(0, "--skip-unavailable").stdout)
        self.write({"c.json": {"$schema": "broken.json"}})
        self.assertEqual(self.outcomes(2, "--skip-unavailable"), [("c.json", "error")])


class Identifiers(Scan):
    def setUp(self):
        super().setUp()
        self.write({"a.json": {"$schema": "https://a.test/person#", "age": -1},
                    "one/p.json": {"$id": "https://a.test/person", "$ref": "urn:a:age"},
                    "two/a.json": {"$schema": "http://json-schema.org/draft-04/schema#",
                                   "id": "urn:a:age#", **AGE},
                    "data.json": {"id": "https://a.test/person"}})

    def test_a_schema_and_its_references_are_found_among_the_files(self):
        self.assertEqual(self.outcomes(1), [("a.json", "minimum"), ("two/a.json", "")])
        self.assertEqual(self.outcomes(2, "--exclude", "two"), [("a.json", "error")])

    def test_they_come_last(self):
        self.write({"../site/person.json": True})
        self.assertEqual(self.outcomes(0, "--map", "https://a.test/=../site")[0], ("a.json", ""))

    def test_copies_must_agree(self):
        shutil.copy(self.folder / "one/p.json", self.folder / "copy.json")
        self.assertEqual(self.outcomes(1)[0], ("a.json", "minimum"))
        self.write({"copy.json": {"$id": "https://a.test/person"}})
        self.assertIn("copy.json and one/p.json both", self.scan(2, "--skip-unavailable").stderr)
        self.assertEqual(self.outcomes(1, "--resolve", "one")[0], ("a.json", "minimum"))


class Excluding(Scan):
    PATHS = ["a.json", "b/old", "b/x.json", "c/old/y.json", "old/z.json"]

    def taken(self, *arguments):
        done = self.call("vocable", *arguments, "--output", "json", "--include", "*")
        self.assertEqual(done.returncode, 0, done.stderr)
        return [json.loads(line)["file"].split("d/", 1)[1] for line in done.stdout.splitlines()]

    def test_patterns(self):
        self.write({"s.json": True, **{f"d/{path}": {"$schema": DRAFT_7} for path in self.PATHS}})
        for patterns, left in (("old", [0, 2]), ("old/", [0, 1, 2]), ("./old", [0, 1, 2, 3]),
                               ("/old/", [0, 1, 2, 3]), ("./d/c/", [0, 1, 2, 4]), ("*.json", [1]),
                               ("**/old/**", [0, 1, 2]), ("b/* {a,z}.json", [3]),
                               ("d ol /", [0, 1, 2, 3, 4])):
            for command in (["scan"], ["check"], ["validate", "s.json"]):
                with self.subTest(patterns=patterns, command=command):
                    flags = [f"--exclude={pattern}" for pattern in patterns.split()]
                    self.assertEqual(self.taken(*command, "./d/", *flags),
                                     [self.PATHS[n] for n in left])
        self.assertEqual(self.taken("scan", "--exclude", "*.json", "d/a.json"), ["a.json"])

    def test_fill_and_test(self):
        self.write({"s.json": True, "d/old/a.json": "{",
                    "d/a.json": [{"schema": True, "tests": [{"data": 1, "valid": True}]}]})
        for command in (["fill", "s.json"], ["test"]):
            statuses = [self.call("vocable", *command, "d", "--exclude", pattern).returncode
                        for pattern in ("old", "new", "*")]
            self.assertEqual(statuses, [0, 2, 2])


class Confinement(Scan):
    def setUp(self):
        super().setUp()
        self.write({"../outside/age.json": AGE, "../outside/secret.json": {"const": "hunter2"}})

    def test_nothing_outside_is_read_or_known_to_exist(self):
        (self.folder / "link.json").symlink_to("../outside/secret.json")
        (self.folder / "up").symlink_to("..")
        self.write({"ref.json": {"$ref": "../outside/secret.json"},
                    "chain.json": {"$schema": "../outside/secret.json"},
                    "beside.json": {"$id": "https://a.test/b/c", "$ref": "../outside/secret.json"}})
        secret = f"{self.home}/outside/secret.json"
        names = ["../outside/secret.json", secret, f"file://{secret}", "..%2Foutside/secret.json",
                 "link.json", "up/outside/secret.json", "ref.json", "chain.json", "beside.json"]
        self.write({f"{n}.json": {"$schema": name} for n, name in enumerate(names)})
        files = [f"{n}.json" for n in range(len(names))]
        self.assertEqual(self.outcomes(2, *files), [(name, "error") for name in files])
        said = self.scan(2).stderr
        Path(secret).unlink()
        self.assertEqual(said, self.scan(2).stderr)
        self.assertIn("must lie under", self.scan(2, "0.json").stderr)

    def test_the_user_can_let_a_schema_in(self):
        self.write({"a.json": {"$schema": "../outside/age.json", "age": -1},
                    "b.json": {"$schema": "https://a.test/age.json", "age": -1}})
        for arguments in (["a.json", "../outside"], ["a.json", "--resolve", "../outside"],
                          ["b.json", "--map", "https://a.test/=../outside"]):
            self.assertEqual(self.outcomes(1, *arguments), [(arguments[0], "minimum")])

    def test_a_catalogue_may_lead_where_a_file_may_not(self):
        self.write({"c.json": catalog(("../outside/age.json", "a.json")), "a.json": {"age": -1},
                    "b.json": {"$schema": "../outside/age.json"}})
        self.assertEqual(self.outcomes(2, "--catalog", "c.json", "--jobs", "1"),
                         [("a.json", "minimum"), ("b.json", "error")])
        (self.home / "outside/age.json").unlink()
        self.assertIn("hint: correct the path", self.scan(2, "--catalog=c.json", "a.json").stderr)

    def test_a_file_that_is_no_schema_is_not_quoted(self):
        self.write({".env": "hunter2=hunter2\n", "key.json": '{"type": 1, "key": "hunter2"}',
                    "chain.json": {"$schema": ".env"}})
        self.write({f"{n}.json": {"$schema": name}
                    for n, name in enumerate([".env", "key.json", "key.json#/key", "chain.json"])})
        for output in ("text", "json", "sarif"):
            done = self.scan(2, "--output", output)
            self.assertNotIn("hunter", done.stdout + done.stderr)

    def test_links_and_pipes_are_not_opened(self):
        self.write({"c.json": catalog(("../outside/age.json", "a*"))})
        (self.folder / "a.json").symlink_to("../outside/secret.json")
        (self.folder / "all").symlink_to("../outside")
        os.mkfifo(self.folder / "a-pipe.json")
        os.mkfifo(self.folder / ".gitignore")
        self.assertEqual(self.outcomes(0, "--catalog", "c.json"), [])
        self.assertEqual(self.outcomes(0, "--catalog", "c.json", "a.json"), [("a.json", "")])


class Catalogues(Scan):
    def test_the_first_match_wins(self):
        self.write({"rules/age.json": AGE, "rules/no.json": False,
                    "v.json": {"catalogs": ["2.json"]},
                    "rules/1.json": catalog(("age.json", "a.json", "own.json"), ("none", "c.json")),
                    "2.json": catalog(("rules/no.json", "[abc].json")), "a.json": {"age": -1},
                    "b.json": {}, "c.json": {}, "own.json": {"$schema": "rules/no.json"}})
        self.assertEqual(self.outcomes(1, "--config", "v.json", "--catalog", "rules/1.json"),
                         [("a.json", "minimum"), ("b.json", "false"), ("own.json", "false")])

    def test_the_more_specific_pattern_wins(self):
        self.write({"yes.json": True, "no.json": False, "d/e/a.b.json": {}})
        for better, worse in (("e/*.json", "a.b.json"), ("d/e/*", "**/e/a.b.json"),
                              ("a.b.json", "a.b.json*"), ("*.b.json", "*.json"),
                              ("a.b.{json,yaml}", "[a].b.json"), ("e/a.*", "e/!(config).*"),
                              ("a.b.json", "*/*/*.json"), ("/d/e/*", "d/e/*")):
            for order in (1, -1):
                with self.subTest(better=better, order=order):
                    entries = [("yes.json", "*", better), ("no.json", worse), ("none", worse)]
                    self.write({"c.json": catalog(*entries[::order])})
                    self.assertEqual(self.outcomes(0, "--catalog", "c.json", "d"),
                                     [("d/e/a.b.json", "")])

    def test_a_tie_is_a_warning(self):
        self.write({"s.json": False, "t.json": False, "a.json": {}, "b.json": {},
                    "c.json": catalog(("s.json", "a.json", "b.json"), ("t.json", "**/a.json"),
                                      ("./s.json", "b.{json,yaml}"))})
        done = self.scan(0, "--catalog", "c.json", "a.json")
        self.assertIn("a.json: warning: two entries of c.json match, so neither is used: "
                      "s.json and t.json", done.stdout)
        self.assertIn("0 instances; 1 file with no schema; 1 warning", done.stdout)
        self.assertEqual(self.outcomes(1, "--catalog", "c.json"), [("b.json", "false")])

    def test_patterns(self):
        paths = ["a.json", "d/a.json", "d/.b.json", "d/config.json", "e/d/a.json", "d/e/f/g.json"]
        self.write({"../s.json": True, ".git/HEAD": "", **{path: {} for path in paths}})
        for globs, matched in ((["a.json"], [0, 1, 4]), (["/a.json"], [0]), (["./d/?.json"], [1]),
                               (["d/*.json"], [1, 2, 3, 4]), (["**/d/**/g.json"], [5]),
                               (["**/d/**.json"], [1, 2, 3, 4]), (["**/project/*.json"], []),
                               (["**/d/!(config|a).json"], [2]), (["{g,config}.json"], [3, 5]),
                               (["a.json", "!e/**"], [0, 1])):
            with self.subTest(globs):
                self.write({"../c.json": catalog(("s.json", *globs))})
                self.assertCountEqual([file for file, _ in self.outcomes(0, "--catalog=../c.json")],
                                      [paths[n] for n in matched])

    def test_from_a_subfolder(self):
        self.write({"s.json": AGE, "c.json": catalog(("s.json", "**/ci/jobs/*.json")),
                    "ci/jobs/a.json": {"age": -1}})
        for operands in ([], ["a.json"]):
            self.assertEqual(self.outcomes(1, "--catalog", "../../c.json", *operands,
                                           inside="ci/jobs"), [("a.json", "minimum")])

    @needs_syntaxes
    def test_syntaxes_that_the_name_does_not_tell(self):
        files = {"x/.jsonrc": '// a\n{"age": -1,}', "x/.yamlrc": "# a\n---\nage: -1\n",
                 "x/Tomlfile": "# a\nage = -1\n[b]\n", "x/a.jsonl": '{"age": -1}\n',
                 "x/tsconfig.app.json": '{/* a */ "age": -1,}'}
        self.write({"s.json": AGE, "c.json": catalog(("s.json", "x/*")), **files,
                    "x/z.json": "{/* a */}", "x/z.json5": "{age: -1}"})
        self.assertEqual(self.outcomes(2, "--catalog", "c.json"),
                         [(name, "minimum") for name in files] + [("x/z.json", "error")])
        self.assertEqual(self.outcomes(1, "--catalog", "c.json", "--include", "T*"),
                         [("x/Tomlfile", "minimum")])

    def test_a_bad_catalogue_ends_the_run(self):
        for content, words in (([], '"schemas"'), ({"schemas": [{}]}, "/schemas/0"),
                               ("{", "c.json:1"),
                               ({"schemas": [{"url": "", "fileMatch": "a"}]}, '"fileMatch"'),
                               ({"schemas": [{"url": "", "fileMatch": [1]}]}, '"fileMatch"')):
            self.write({"c.json": content})
            self.assertIn(words, self.scan(2, "--catalog", "c.json").stderr)
        self.assertIn("no.json: error: cannot read", self.scan(2, "--catalog=no.json").stderr)

    @unittest.skipIf(lacks_plugin("http"), "no http plugin")
    def test_schemastore_comes_last_and_may_be_a_clone(self):
        self.write({"../clone/api/json/catalog.json": catalog(("../../age.json", "[ab].json")),
                    "../clone/age.json": AGE, "c.json": catalog(("none", "b.json")),
                    "a.json": {"age": -1}, "b.json": {"age": -1}})
        arguments = ["--map", "https://www.schemastore.org/=../clone", "--catalog", "c.json"]
        self.assertEqual(self.outcomes(0, *arguments), [])
        self.assertEqual(self.outcomes(1, "--allow-http", *arguments), [("a.json", "minimum")])

    @unittest.skipIf(lacks_plugin("http"), "no http plugin")
    def test_a_warm_cache_serves_offline(self):
        self.write({"../site/c.json": "{}\n" + json.dumps(catalog(("/age.json", "a.json"))),
                    "../site/age.json": "{}\n" + json.dumps(AGE), "a.json": {"age": -1},
                    "../clone/api/json/catalog.json": catalog()})
        command = [sys.executable, HERE / "../plugins/http/server.py", self.home / "site"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
            port = int(server.stdout.readline().split()[0])
            arguments = ["--allow-http", "--catalog", f"http://127.0.0.1:{port}/c.json",
                         "--map", "https://www.schemastore.org/=../clone"]
            self.assertEqual(self.outcomes(1, *arguments), [("a.json", "minimum")])
        self.assertEqual(self.outcomes(1, *arguments), [("a.json", "minimum")])


@needs_git
class Walking(Scan):
    """Git is the oracle. A catalogue matches every file, so each that is taken has a line."""

    def git(self, *arguments, inside="."):
        done = self.call("git", "-c", "user.name=a", "-c", "user.email=a@a.test", *arguments,
                         inside=inside)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def taken(self, *operands, inside="."):
        done = self.call("vocable", "scan", "--catalog", self.home / "c.json", "--syntax", "json",
                         "--output", "json", *operands, inside=inside)
        return [json.loads(line)["file"] for line in done.stdout.splitlines()]

    def agree(self, inside="."):
        listed = self.git("ls-files", "-coz", "--exclude-standard", inside=inside).split("\0")
        files = sorted(name for name in listed if (self.folder / inside / name).is_file())
        self.assertEqual(self.taken(inside=inside), files)
        return files

    def setUp(self):
        super().setUp()
        self.git("init")
        self.write({"../s.json": True, "../c.json": catalog(("s.json", "*"))})
        names = ["a", "b.x", "c.y", "#d", "!e", "f ", "{g}", "build.z"]
        self.write({folder + name: "" for name in names
                    for folder in ("", "build/", "src/", "src/build/", "src/deep/er/", ".hid/")})

    def test_rules(self):
        for rules in ("*.x\n!/src/b.x", "build/\n!build/a", "/build", "build/*\n!build/a",
                      "src/**/a",
                      "**/build/*.y", "src/**\n!src/**/\n!*.x", "#d\n\\!e", "\\#d\nf\\ \na  ", "f ",
                      "\ufeff*.x\r\nbuild/\r\n", "*\n!*/\n!*.y", "[a-b]*\n![!a].?", "{g}\n!(a)",
                      "src/*/a", "a/\n/\n!\n\\", "**", "***/a", "/**/er/", ".*", "[[:alpha:]]"):
            with self.subTest(rules):
                self.write({".gitignore": rules, "src/deep/.gitignore": "!a\ner/c.y\n"})
                self.agree()

    def test_excludes_and_subfolders(self):
        self.write({"../.config/git/ignore": "*.x\n*.y\n", ".git/info/exclude": "!c.y\n/src/a\n",
                    ".gitignore": "src/build\n", "src/.gitignore": "!deep/er/b.x\n"})
        self.assertNotIn("b.x", self.agree())
        self.assertNotIn("a", self.agree("src"))
        self.assertIn("er/b.x", self.agree("src/deep"))
        self.write({"../.gitconfig": "[include]\n\tpath = more\n", "../my rules": "*.z\n",
                    "../more": '[Core] excludesfile = "~/my rules" ; why\n'})
        self.assertNotIn("build.z", self.agree())
        self.git("config", "core.excludesFile", "")
        self.assertIn("build.z", self.agree())

    def test_the_systems_configuration_may_name_the_excludes(self):
        self.write({"../system": "[core]\nexcludesFile = ~/rules\nexcludesFiles = ~/none\n",
                    "../rules": "*.z\n"})
        self.environment["GIT_CONFIG_SYSTEM"] = str(self.home / "system")
        self.assertIn("build.z", self.agree())
        del self.environment["GIT_CONFIG_NOSYSTEM"]
        self.assertNotIn("build.z", self.agree())

    def test_other_work_trees(self):
        self.git("init", "--separate-git-dir", self.home / "module", inside="src")
        self.write({"../module/info/exclude": "a\n", ".gitignore": "*.x\n"})
        self.assertNotIn("src/c.y", self.agree())
        self.assertIn("b.x", self.agree("src"))
        self.git("commit", "--allow-empty", "-m", "a")
        self.git("worktree", "add", "../linked")
        self.write({".git/info/exclude": "a\n", "../linked/a": "", "../linked/b": ""})
        self.assertEqual(self.agree("../linked"), ["b"])

    def test_what_is_named_is_taken(self):
        self.write({".gitignore": "build\n*.x\n"})
        self.assertEqual(self.taken("b.x"), ["b.x"])
        self.assertIn("build/a", self.taken("build"))


@needs_data
@needs_syntaxes
class SchemaStore(Scan):
    def test_yaml_files_by_their_first_lines(self):
        rows = [line.split("\t") for line in (STORE / "expected.tsv").read_text().splitlines()]
        expected = {file: verdict == "valid" for verdict, _, file in rows
                    if (STORE / file).read_bytes().startswith(b"# yaml-language-server")}
        self.assertGreater(len(expected), 400)
        lines = self.scan(1, "--output", "json", "--include", "*.{yaml,yml}", "--resolve",
                          "schemas", "test", "negative_test", inside=STORE).stdout.splitlines()
        found = {each["file"]: each["valid"] for each in map(json.loads, lines)}
        self.assertEqual({file: found.get(file) for file in expected}, expected)

    def test_its_catalogue(self):
        """scripts/cross-check-scan found that minimatch says the same."""
        wanted = {".github/ISSUE_TEMPLATE/bug.yml": "github-issue-forms.json",
                  ".github/ISSUE_TEMPLATE/config.yml": "github-issue-config.json",
                  ".github/ISSUE_TEMPLATE/configure.yml": "github-issue-forms.json",
                  ".github/workflows/a.yml": "github-workflow.json", "a/.babelrc": "babelrc.json",
                  ".github/workflows/deep/a.yml": "no schema", "a/package.json": "package.json",
                  ".github/workflows/codecov.yml": "github-workflow.json",
                  ".github/workflows/mkdocs.yml": "github-workflow.json",
                  "manifest.json": "no schema, since two entries"}
        self.write({name: "{}" for name in wanted})
        lines = self.scan(2, "--stats", "--catalog", STORE / "catalog.json").stderr.splitlines()
        found = dict(line.split(": ", 1) for line in lines[:len(wanted)])
        for name, words in wanted.items():
            self.assertIn(words, found[name])

    def test_vocable_itself_passes(self):
        done = self.scan(0, "--skip-unavailable", "--catalog", STORE / "catalog.json", "--stats",
                         inside=HERE / "../..")
        self.assertIn("core/libvocable.map: no schema, since it is not JSON", done.stderr)
        self.assertRegex(done.stdout, r"\n(\d\d+) instances: \1 valid;")


if __name__ == "__main__":
    unittest.main()
