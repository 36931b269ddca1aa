import json
import os
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]


@pytest.fixture
def source():
    return SOURCE


@pytest.fixture
def suite():
    data = Path(os.environ.get("VOCABLE_TEST_DATA", SOURCE / "../shared/data"))
    folder = data / "json-schema-test-suite"
    if not folder.is_dir():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            f"no suite at {folder}; set VOCABLE_TEST_DATA")
    return folder.resolve()


@pytest.fixture
def write(tmp_path):
    """Writes text, or anything else as JSON, to a file of the test's own folder."""
    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content if isinstance(content, str) else json.dumps(content))
        return path
    return write
