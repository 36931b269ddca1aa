"""Setting a registry up, and carrying its schemas to another process."""

import os
import pickle
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import vocable

IBAN = "DE89370400440532013000"


def odd(instance, value):
    return instance % 2 == 1


def elsewhere(schema, instances, doomed):
    """The verdicts of a new process, once a folder has been deleted."""
    pickled = pickle.dumps(pickle.loads(pickle.dumps(schema)))
    shutil.rmtree(doomed)
    program = "import pickle, sys; print(*map(pickle.load(sys.stdin.buffer).is_valid, %r))"
    output = subprocess.run([sys.executable, "-c", program % (instances,)], input=pickled,
                            cwd=Path(__file__).parent, stdout=subprocess.PIPE, check=True).stdout
    return [word == b"True" for word in output.split()]


@pytest.mark.parametrize("schema, code", [
    ({"minimum": "x"}, "minimum"), (3, "schema"), ("schema.json", "Path"),
    ({"$ref": "urn:nowhere"}, "urn:nowhere"), ({"const": {1}}, "/const"),
    (Path("/no/such.json"), "such.json")])
def test_a_bad_schema_is_an_error(schema, code):
    with pytest.raises(vocable.Error, match=code) as raised:
        vocable.compile(schema)
    assert raised.value.line == 0


@pytest.mark.parametrize("options", [{"plugins": ["nothing"]}, {"with_": "nothing"},
                                     {"dialect": "nothing"}, {"config": "nothing"},
                                     {"limits": {"nothing": 1}}])
def test_a_bad_set_up_is_an_error(options):
    with pytest.raises(vocable.Error, match="nothing"):
        vocable.Registry(**options)


def test_a_mistake_in_a_file_has_its_line(write):
    with pytest.raises(vocable.Error) as raised:
        vocable.compile(write("s.yaml", "type: object\nminimum: x\n"))
    assert (raised.value.line, raised.value.pointer) == (2, "/minimum")


def test_references_read_files_only_once_a_file_has_been_given(write):
    path = write("a.json", {"type": "null"})
    with pytest.raises(vocable.Error):
        vocable.compile({"$ref": path.as_uri()})
    with pytest.raises(vocable.Error):
        vocable.compile(write("b.json", {"$ref": "a.json"}), read_files=False)
    assert not vocable.compile({"$ref": path.as_uri()}, read_files=True).is_valid(1)


def test_a_doubtful_schema_warns():
    twins = {"a": {"$anchor": "x", "type": "null"}, "b": {"$anchor": "x"}}
    with pytest.warns(vocable.SchemaWarning, match="anchor"):
        vocable.compile({"$ref": "#x", "$defs": twins})


def test_a_keyword_of_a_plugin_that_is_not_in_use_warns():
    with pytest.warns(vocable.SchemaWarning, match="x-iban.*--with business"):
        assert vocable.compile({"x-iban": True}).is_valid("none")


def test_a_secret_is_not_shown():
    schema = vocable.compile({"x-credit-card": True}, with_=["business"])
    [failure] = schema.failures("4111111111111112")
    assert "4111111111111112" not in repr(failure)


def test_a_pickle_has_every_document(write, tmp_path):
    registry = vocable.Registry(with_=["business"], dialect="draft7", assert_format=True)
    registry.keyword("odd", "integer")(odd)
    registry.map("https://example.com/mapped/", write("mapped/m.json", {"odd": True}).parent)
    registry.add({"definitions": {"a": {"$id": "urn:inner", "format": "date"}}}, "urn:added")
    registry.add(write("folder/f.json", {"$id": "urn:folder", "type": "null"}).parent)
    registry.resolver(lambda uri: {"x-iban": True} if uri == "urn:resolved" else None)
    write("near.yaml", "const: 1.5")
    references = ["near.yaml", "/mapped/m.json", "urn:inner", "urn:folder", "urn:resolved"]
    path = write("s.json", {"$id": "https://example.com/s.json", "type": "null", "definitions": {
        "a b": {"items": [{"$ref": reference} for reference in references]}}})
    good = [1.5, 1, "2024-02-29", None, IBAN]
    cases = [good] + [good[:i] + [bad] for i, bad in enumerate([1, 2, "2023-02-29", 0, "DE00"])]
    schema = registry.compile(path, "#/definitions/a b")
    assert pickle.loads(pickle.dumps(schema)).failures(cases[2]) == schema.failures(cases[2])
    assert elsewhere(schema, cases, tmp_path) == [True] + [False] * 5


def test_a_pickle_has_the_configuration_and_its_plugins(write, tmp_path, source):
    write("common/code.json", {"pattern": "^SKU-"})
    write("set-up/rules.json", {"required": ["title"]})
    write("set-up/store/meta.json", {
        "$id": "urn:meta", "$schema": "urn:house", "title": "", "$ref": "urn:rules"})
    write("set-up/store/rules.json", {"$id": "urn:rules", "type": "object"})
    config = write("set-up/vocable.json", {
        "with": ["./own.so", "urn:words"], "resolve": ["store"],
        "vocabularies": [{"uri": "urn:words",
                          "keywords": {"code": {"expand": {"$ref": "../common/code.json"}}}}],
        "dialects": [{"uri": "urn:house", "extends": "2020-12", "without": ["maxLength"],
                      "metaSchema": "rules.json"}]})
    subprocess.run([*shlex.split(os.environ.get("VOCABLE_COMPILER", "cc")), "-shared", "-fPIC",
                    f"-I{source}/include", source / "plugins/template/template.c",
                    "-o", config.parent / "own.so", *Path(vocable.__file__).parent.glob(
                        "prefix/lib/libvocable.so.1")], check=True)
    registry = vocable.Registry(config)
    with pytest.raises(vocable.Error, match="title"):
        registry.compile({"$schema": "urn:house"})
    schema = registry.compile({"$schema": "urn:meta", "title": "", "maxLength": 1,
                               "prefixItems": [{"code": True}, {"x-prefix": "A"}]})
    cases = ["long", ["SKU-1", "AB"], ["1"], ["SKU-1", "B"]]
    assert elsewhere(schema, cases, tmp_path) == [True, True, False, False]


def test_a_configured_format_is_checked_here_and_in_a_pickle(write, tmp_path):
    write("common/code.json", {"pattern": "^SKU-"})
    config = write("set-up/vocable.json", {
        "formats": {"sku": {"schema": {"$ref": "../common/code.json"}, "example": "SKU-1"}}})
    schema = vocable.Registry(config, assert_format=True).compile({"format": "sku"})
    with pytest.raises(vocable.ValidationError, match="such as SKU-1"):
        schema.validate("1")
    assert elsewhere(schema, ["SKU-2", "2"], tmp_path) == [True, False]


def test_the_package_runs_the_command(write):
    command = [sys.executable, "-m", "vocable", "validate", write("s.json", {"type": "null"})]
    assert subprocess.run([*command, write("a.json", "null")]).returncode == 0
    assert subprocess.run([*command, write("b.json", "1")]).returncode == 1
