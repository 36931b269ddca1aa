"""The conformance cases of google/cel-spec that need no protobuf message."""

import base64
import json
import os
import unittest
from pathlib import Path

from language import evaluate, plain

SOURCE = Path(os.environ["VOCABLE_SOURCE"])
DATA = Path(os.environ.get("VOCABLE_TEST_DATA", SOURCE / "../shared/data"))
CASES = DATA / "cel-conformance/cases.jsonl"

# An unknown name or function is an error in the schema, even in `x || true`. These cases must be
# refused for that, and not for their syntax. docs/cel.md names them too.
REFUSED = ("basic/variables/unbound_is_runtime_error", "basic/functions/unbound_is_runtime_error",
           "parse/receiver_function_names/")

# JSON as JavaScript writes it has lost the sign of their expected values.
NEGATIVE_ZERO = ("conversions/double/string_neg_zero", "fp_math/fp_math/negative_zero")


def from_protobuf(value):
    (kind, content), = value.items()
    kind = kind.removesuffix("Value").removesuffix("64")
    if kind == "list":
        content = [from_protobuf(item) for item in content.get("values", [])]
    elif kind == "map":
        content = [from_protobuf(entry[half]) for entry in content.get("entries", [])
                   for half in ("key", "value")]
    elif kind == "double":
        content = float(content).hex()
    elif kind == "bytes":
        content = base64.b64decode(content).hex()
    return {"null_type" if kind == "null" else kind: content}


def literal(value):
    (kind, content), = value.items()
    if kind == "list":
        return "[" + ", ".join(map(literal, content)) + "]"
    if kind == "map":
        return "{" + ", ".join(f"{literal(key)}: {literal(item)}"
                               for key, item in zip(content[::2], content[1::2])) + "}"
    if kind == "bytes":
        return "b'" + "".join(f"\\x{byte:02x}" for byte in bytes.fromhex(content)) + "'"
    if kind == "double":
        return repr(float.fromhex(content))
    return {"int": content, "uint": f"{content}u"}.get(kind) or json.dumps(content)


def to_json(value):
    (kind, content), = value.items()
    if kind == "map":
        return dict(zip(map(to_json, content[::2]), map(to_json, content[1::2])))
    assert kind in ("list", "string", "bool"), kind
    return list(map(to_json, content)) if kind == "list" else content


def task_of(case):
    """JSON has no int, so a variable gets a literal, unless cel.bind() cannot declare its name."""
    task = {"expr": case["expr"], "bind": {}}
    for name, binding in case.get("bindings", {}).items():
        value = from_protobuf(binding["value"])
        if "." in name or name in ("true", "false", "null"):
            task["bind"][name] = to_json(value)
        else:
            task["expr"] = f"cel.bind({name}, dyn({literal(value)}), {task['expr']})"
    return task


@unittest.skipUnless(CASES.exists() or os.environ.get("CI"),
                     f"put google/cel-spec's cases at {CASES}, or set VOCABLE_TEST_DATA")
class Conformance(unittest.TestCase):
    def test_every_case(self):
        cases = [json.loads(line) for line in CASES.read_bytes().split(b"\n") if line]
        self.assertEqual(len(cases), 1393)
        for case, answer in zip(cases, evaluate(map(task_of, cases))):
            name = f"{case['section']}/{case['name']}"
            with self.subTest(name, expr=case["expr"], answer=answer):
                if name.startswith(REFUSED):
                    self.assertRegex(answer["refused"], "unknown (name|function)")
                elif name in NEGATIVE_ZERO:
                    self.assertEqual(answer, {"value": {"double": "-0x0p+0"}})
                elif "evalError" in case:
                    # What a checker would have refused, ours may refuse too.
                    is_checked = not case.get("disableCheck")
                    self.assertIn(next(iter(answer)),
                                  ["error"] if is_checked else ["error", "refused"])
                else:
                    self.assertIn("value", answer)
                    expected = from_protobuf(case.get("value", {"boolValue": True}))
                    self.assertEqual(plain(answer["value"]), plain(expected))
