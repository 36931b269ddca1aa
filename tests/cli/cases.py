"""Usage: cases.py [FILE.json]...

Runs small whole uses of the `vocable` that is on the path: all of cases/, or the files named.
Each file is an array of cases on one topic, and a case has these members:

    name, why    what it is called, and why the expected outcome is the right one
    files        names and their text, written to an empty folder in which the command then runs
    links        optional: symbolic links to make there, and their targets
    command      optional: the subcommand, "validate" unless given
    needs        optional: the plugins that it uses and that a build may leave out
    arguments    what follows it; "SHARED/data" stands for the folder of the public test data
    status       the exit status
    says         optional: a regular expression that must match what it prints on either stream
    never_says   optional: one that must not match
"""
import functools
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
DATA = Path(os.environ.get("VOCABLE_TEST_DATA") or HERE / "../../../shared/data").resolve()
REQUIRED = {"name", "why", "files", "arguments", "status"}
OPTIONAL = {"links", "needs", "command", "says", "never_says"}


def run(case):
    """The exit status of the case's command, and all that it prints."""
    with tempfile.TemporaryDirectory() as folder:
        for name, text in case["files"].items():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, name).write_bytes(text.encode())
        for name, target in case.get("links", {}).items():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, name).symlink_to(target)
        arguments = [each.replace("SHARED/data", str(DATA)) for each in case["arguments"]]
        done = subprocess.run(["vocable", case.get("command", "validate"), *arguments], cwd=folder,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, timeout=120)
    return done.returncode, done.stdout.decode(errors="backslashreplace")


def fault_of(case):
    """What is wrong with the outcome of a case, or None."""
    if not REQUIRED <= case.keys() <= REQUIRED | OPTIONAL:
        return f"missing or unknown members: {sorted((case.keys() - OPTIONAL) ^ REQUIRED)}"
    status, shown = run(case)
    if status != case["status"]:
        return f"expected status {case['status']}, found {status} and:\n{shown}"
    if not re.search(case.get("says", ""), shown):
        return f"expected /{case['says']}/ in:\n{shown}"
    if "never_says" in case and re.search(case["never_says"], shown):
        return f"expected no /{case['never_says']}/ in:\n{shown}"
    return None


def lacks_data(case):
    """Under CI, missing data is a failure of the case and no reason to skip it."""
    needs_data = any("SHARED/data" in each for each in case.get("arguments", []))
    return needs_data and not DATA.is_dir() and not os.environ.get("CI")


@functools.cache
def lacks_plugin(name):
    """Likewise."""
    listing = subprocess.run(["vocable", "list", "plugins", "--plugin", name], capture_output=True)
    return listing.returncode != 0 and not os.environ.get("CI")


def main():
    passed = failed = 0
    for path in [Path(name) for name in sys.argv[1:]] or sorted(HERE.glob("cases/*.json")):
        cases = json.loads(path.read_bytes())
        if not cases:
            sys.exit(f"FAIL: {path} has no cases")
        for case in cases:
            title = f"{path.stem}/{case.get('name')}"
            if lacks_data(case):
                print(f"SKIP: {title}: no data at {DATA}; set VOCABLE_TEST_DATA")
            elif any(map(lacks_plugin, case.get("needs", []))):
                print(f"SKIP: {title}: it needs the plugins {case['needs']}")
            elif fault := fault_of(case):
                print(f"FAIL: {title}: {fault}")
                failed += 1
            else:
                passed += 1
    print(f"{passed} passed, {failed} failed")
    return 0 if passed > 0 and failed == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
