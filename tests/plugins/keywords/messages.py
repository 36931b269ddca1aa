"""Usage: messages.py VOCABLE CASES.json

Checks errorMessage against what ajv-errors gave, which is kept in the cases: `messages` are the
custom ones with their places, and `others` tells whether any failure was left as it was.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

FORMATS = ["text", "json", "basic", "detailed", "verbose", "sarif", "junit", "github"]


def validate(schema, instances, output):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "s.json").write_text(json.dumps(schema))
        Path(folder, "i.jsonl").write_text("".join(json.dumps(each) + "\n" for each in instances))
        return subprocess.run(
            [sys.argv[1], "validate", "--with", "messages", "--dialect", "draft7", "--output",
             output, f"{folder}/s.json", f"{folder}/i.jsonl"], stdout=subprocess.PIPE,
            text=True).stdout


def faults_of(case):
    lines = validate(case["schema"], [test["data"] for test in case["tests"]], "json").splitlines()
    for test, line in zip(case["tests"], lines, strict=True):
        failures = json.loads(line).get("failures", [])
        messages = sorted(f"{each['instanceLocation']}: {each['message']}" for each in failures
                          if each["message"].startswith("!"))
        found = {"data": test["data"], "messages": messages,
                 "others": len(messages) < len(failures)}
        if found != test:
            yield f"{json.dumps(case['schema'])}\n expected {test}\n found    {found}"


def faults_of_formats():
    """Each shows the schema's words in place of the usual ones, and no raw control character."""
    schema = {"properties": {"a": {"minimum": 5, "errorMessage": {"minimum": "small\x1b ${0}"}},
                             "b": {"type": "null"}},
              "errorMessage": {"properties": {"b": "wrong ${/b}"}}}
    for output in FORMATS:
        shown = validate(schema, [{"a": 1, "b": 2}], output)
        if "small" not in shown or "wrong 2" not in shown or "expected" in shown or "\x1b" in shown:
            yield f"--output {output}:\n{shown}"


def main():
    cases = json.loads(Path(sys.argv[2]).read_bytes())
    faults = [fault for case in cases for fault in faults_of(case)] + list(faults_of_formats())
    for fault in sorted(faults, key=len)[:10]:
        print("FAIL:", fault)
    print(f"{sum(len(case['tests']) for case in cases)} instances, {len(faults)} faults")
    return 1 if faults or not cases else 0


if __name__ == "__main__":
    sys.exit(main())
