"""The official suite, through each way that an instance can take."""

import json
import pickle
from decimal import Decimal

import pyarrow
import pytest

import vocable
from vocable._native import write_json

DRAFTS = ["draft3", "draft4", "draft6", "draft7", "draft2019-09", "draft2020-12"]


def verdicts(schema, plain, exact):
    text = write_json(exact)
    return {
        "objects": schema.is_valid(plain),
        "decimals": schema.is_valid(exact),
        "text": schema.is_valid_json(text),
        "failures": not schema.failures(plain),
        "failures of text": not schema.failures_json(text),
        "column": schema.validate_arrow(pyarrow.array([text]))[0]["valid"].as_py(),
    }


@pytest.mark.filterwarnings("ignore::vocable.SchemaWarning")
@pytest.mark.parametrize("draft", DRAFTS)
def test_every_required_case_passes_before_and_after_pickling(suite, draft):
    registry = vocable.Registry(dialect=draft.replace("draft20", "20"))
    registry.map("http://localhost:1234/", suite / "remotes")
    count = 0
    for path in sorted((suite / "tests" / draft).glob("*.json")):
        text = path.read_bytes()
        for group, exact in zip(json.loads(text), json.loads(text, parse_float=Decimal)):
            schema = registry.compile(group["schema"])
            copy = pickle.loads(pickle.dumps(schema))
            for test, exact_test in zip(group["tests"], exact["tests"]):
                found = verdicts(schema, test["data"], exact_test["data"])
                found["pickled"] = copy.is_valid_json(json.dumps(test["data"]))
                assert found == dict.fromkeys(found, test["valid"]), (
                    path.name, group["description"], test["description"])
                count += 1
    assert count > 400


@pytest.mark.parametrize("draft", DRAFTS)
def test_the_optional_cases_of_numbers_and_formats_pass(suite, draft):
    registry = vocable.Registry(dialect=draft.replace("draft20", "20"), assert_format=True)
    optional = suite / "tests" / draft / "optional"
    names = ["bignum.json", "float-overflow.json", "zeroTerminatedFloats.json", "format/*.json"]
    paths = [path for name in names for path in optional.glob(name)]
    assert paths
    for path in paths:
        for group in json.loads(path.read_bytes(), parse_float=Decimal):
            schema = registry.compile(group["schema"])
            for test in group["tests"]:
                assert schema.is_valid(test["data"]) == test["valid"], (path, test["description"])
