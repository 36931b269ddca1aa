"""`vocable scan` with programs that must be installed first. See scripts/cross-check-scan."""
import json
import random
import re
import subprocess
import unittest

from scan import AGE, HERE, STORE, Scan, catalog

MINIMATCH = """
const {Minimatch} = require("minimatch");
const [entries, paths] = JSON.parse(require("fs").readFileSync(0));
const options = {dot: true, matchBase: true};
const globs = entries.map(entry => (entry.fileMatch || []).map(g => new Minimatch(g, options)));
console.log(JSON.stringify(paths.map(path =>
    [...new Set(entries.filter((_, i) => globs[i].some(g => g.match(path))).map(e => e.url))])));
"""


def examples(glob, choose):
    """A path made from the pattern, and two that nearly are."""
    pieces = {"**/": ["", "a/", ".b/c/"], "**": ["", "d", "d/e"], "*": ["", "f", ".g", "h.i"],
              "?": ["j", "kk"], "!(config)": ["config", "configs", "bug", "a.config"]}
    path = re.sub(r"\*\*/|\*\*|\*|\?|!\(config\)", lambda found: choose(pieces[found[0]]), glob)
    at = choose(range(len(path)))
    return [path, path[:at] + choose("x/.") + path[at:], path[:at] + path[at + 1:]]


class Peers(Scan):
    def test_the_catalogue_matches_as_minimatch_does(self):
        entries = json.loads((STORE / "catalog.json").read_bytes())["schemas"]
        choose = random.Random(1).choice
        made = [path for entry in entries for glob in entry.get("fileMatch", [])
                for path in examples(glob, choose)]
        paths = [f"{n}/{path}" for n, path in enumerate(made)
                 if not {"", ".", "..", ".git"} & set(path.split("/"))]
        self.write({".git/HEAD": "", **{path: "{}" for path in paths}})
        oracle = subprocess.run(["node", "-e", MINIMATCH], input=json.dumps([entries, paths]),
                                capture_output=True, text=True, check=True)
        said = self.scan(2, "--stats", "--syntax=json", "--catalog", STORE / "catalog.json").stderr
        found = dict(line.split(": ", 1) for line in said.splitlines()
                     if ", by the pattern" in line or "no schema, since two" in line)
        counts = [0, 0, 0]
        for path, urls in zip(paths, json.loads(oracle.stdout)):
            counts[min(len(urls), 2)] += 1
            expected = "no schema" if len(urls) > 1 else urls[0].rstrip("#") if urls else ""
            self.assertEqual(found.get(path, "").split(", ")[0], expected, path)
        print(f"\n{len(paths)} paths; those that match no, one and several entries: {counts}")

    def commit(self, inside="."):
        self.call("git", "add", ".", inside=inside)
        return self.call("git", "-c", "user.name=a", "-c", "user.email=a@a.test", "commit",
                         "-m", "a", inside=inside)

    def test_pre_commit_runs_the_hook(self):
        self.write({"../hook/.pre-commit-hooks.yaml":
                    (HERE / "../../.pre-commit-hooks.yaml").read_text()})
        self.call("git", "init", inside="../hook")
        self.commit("../hook")
        revision = self.call("git", "rev-parse", "HEAD", inside="../hook").stdout.strip()
        hook = {"id": "vocable-scan-installed", "args": ["--catalog", "c.json"]}
        source = {"repo": str(self.home / "hook"), "rev": revision, "hooks": [hook]}
        self.write({".pre-commit-config.yaml": {"repos": [source]},
                    "age.json": AGE, "c.json": catalog(("age.json", ".agerc")),
                    ".agerc": {"age": -2},
                    "a.yaml": "# $schema: age.json\nage: -1\n", "README.md": "# $schema: x\n"})
        self.call("git", "init")
        self.assertEqual(self.call("pre-commit", "install").returncode, 0)
        refused = self.commit()
        self.assertEqual(refused.returncode, 1)
        self.assertIn("a.yaml:2:6: error: /age", refused.stderr)
        self.assertIn(".agerc:2:9: error: /age", refused.stderr)
        self.write({"a.yaml": "# $schema: age.json\nage: 1\n", ".agerc": {"age": 2}})
        accepted = self.commit()
        self.assertEqual(accepted.returncode, 0, accepted.stderr)
        self.assertRegex(accepted.stderr, r"vocable scan\.+Passed")


if __name__ == "__main__":
    unittest.main()
