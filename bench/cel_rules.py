"""The rules that cel.py times: Kubernetes' and the cookbook's, with the values they apply to."""
import json
import sys
from pathlib import Path
from typing import Any, Iterator

from tools import CORPUS, HERE

KUBERNETES = CORPUS.parent / "kubernetes"
COOKBOOK = HERE.parent / "examples/cookbook/rules.json"

# Vocable is given "schema" and "documents". cel-go is given "rule" and "bind", and in "selves" the
# values that the rule applies to in each document.
Task = dict[str, Any]


def read_yaml(folder: Path) -> list[Any]:
    import yaml  # type: ignore[import]  # here, since no other benchmark needs it
    return [document for path in sorted(folder.glob("**/*.yaml"))
            for document in yaml.safe_load_all(path.read_text()) if document]


def definitions() -> Iterator[tuple[Any, list[Any]]]:
    """Each CustomResourceDefinition, with its objects, valid or not."""
    if not KUBERNETES.exists():
        sys.exit(f"Missing data: put the definitions and their objects at {KUBERNETES}.")
    for path in sorted(KUBERNETES.glob("openshift/*.json")):
        suite = json.loads(path.read_text())
        yield suite["crd"], [case["object"] for case in suite["cases"]]
    gateway = KUBERNETES / "gateway-api"
    objects = read_yaml(gateway / "valid") + read_yaml(gateway / "invalid")
    for crd in read_yaml(gateway / "crds"):
        if crd["kind"] == "CustomResourceDefinition":
            yield crd, [each for each in objects if each["kind"] == crd["spec"]["names"]["kind"]]


def places(schema: Any, values: list[Any]) -> Iterator[tuple[Any, list[Any]]]:
    """Each subschema with its values, which lose nulls and gain defaults as in the API server."""
    objects = [value for value in values if isinstance(value, dict)]
    for name, member in schema.get("properties", {}).items():
        for value in objects:
            if value.get(name) is None and not member.get("nullable"):
                value.pop(name, None)
            if "default" in member:
                value.setdefault(name, json.loads(json.dumps(member["default"])))
        yield from places(member, [each[name] for each in objects if each.get(name) is not None])
    if isinstance(schema.get("additionalProperties"), dict):
        yield from places(schema["additionalProperties"],
                          [member for each in objects for member in each.values()])
    if "items" in schema:
        yield from places(schema["items"],
                          [item for each in values if isinstance(each, list) for item in each])
    yield schema, values


def kubernetes_tasks() -> list[Task]:
    """One for each distinct text of a rule, with each distinct value that it meets."""
    found: dict[str, dict[str, Any]] = {}
    for crd, objects in definitions():
        for version in crd["spec"]["versions"]:
            own = [each for each in objects
                   if each.get("apiVersion", "").endswith("/" + version["name"])]
            for schema, values in list(places(version["schema"]["openAPIV3Schema"], own)):
                for rule in schema.get("x-kubernetes-validations", []):
                    found.setdefault(rule["rule"], {}).update(
                        (json.dumps(value), value) for value in values)
    return [{"rule": rule, "schema": {"cel": rule}, "documents": list(values.values()),
             "selves": [[value] for value in values.values()]} for rule, values in found.items()]


def rules_in(schema: Any, selves: list[list[Any]]) -> Iterator[Task]:
    """Each rule alone in its place. A warning is made an error, since a verdict would skip it."""
    rules = schema.get("cel", [])
    for rule in rules if isinstance(rules, list) else [rules]:
        whole = rule if isinstance(rule, dict) else {"rule": rule}
        bare = {"rule": whole["rule"], "bind": whole.get("bind", {})}
        yield {**bare, "schema": {"cel": bare}, "selves": selves}
    for name, member in schema.get("properties", {}).items():
        for task in rules_in(member, [[each[name] for each in row] for row in selves]):
            yield {**task, "schema": {"properties": {name: task["schema"]}}}
    if "items" in schema:
        for task in rules_in(schema["items"], [sum(row, []) for row in selves]):
            yield {**task, "schema": {"items": task["schema"]}}


def cookbook_tasks() -> list[Task]:
    """cel-go cannot multiply an int by a double, so beside a fraction all numbers are doubles."""
    tasks = []
    for recipe in json.loads(COOKBOOK.read_text()):
        text = json.dumps([test["data"] for test in recipe["tests"]])
        has_fraction = json.loads(text) != json.loads(text, parse_float=lambda _: None)
        documents = json.loads(text)
        selves = [[each] for each in json.loads(text, parse_int=float if has_fraction else int)]
        tasks += [{**task, "documents": documents, "has_fraction": has_fraction}
                  for task in rules_in(recipe["schema"], selves)]
    return tasks
