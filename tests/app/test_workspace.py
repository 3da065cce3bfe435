import hashlib
import json

import pytest

from fluidlib.app.workspace import RECORD, update_copy
from fluidlib.cli import main


@pytest.fixture
def source(tmp_path):
    (tmp_path / "course" / "pictures").mkdir(parents=True)
    for name in ("a.ipynb", "b.ipynb", "pictures/a.svg"):
        (tmp_path / "course" / name).write_text("first")
    return tmp_path / "course"


def test_untouched_files_are_updated_and_changed_ones_kept(source, tmp_path):
    mine = tmp_path / "my notes" / "é"
    assert update_copy(mine, source) == []
    (mine / "a.ipynb").write_text("my work")
    (mine / "pictures/a.svg").unlink()
    for name in ("a.ipynb", "b.ipynb", "c.ipynb"):
        (source / name).write_text("second")
    for _ in range(2):
        assert update_copy(mine, source) == ["a.ipynb"]
    found = [(mine / name).read_text() for name in ("a.ipynb", "b.ipynb", "c.ipynb", "pictures/a.svg")]
    assert found == ["my work", "second", "second", "first"]


@pytest.mark.parametrize("record", [None, "", "[]", '{"files": 3}'])
def test_without_a_readable_record_nothing_is_overwritten(source, tmp_path, record):
    (tmp_path / "a.ipynb").write_text("someone's")
    if record is not None:
        (tmp_path / RECORD).write_text(record)
    assert update_copy(tmp_path, source) == ["a.ipynb"]
    assert (tmp_path / "a.ipynb").read_text() == "someone's"


def test_a_format_1_record_is_read(source, tmp_path):
    (tmp_path / "a.ipynb").write_text("older")
    record = {"format": 1, "files": {"a.ipynb": hashlib.sha256(b"older").hexdigest()}}
    (tmp_path / ".fluidlib.json").write_text(json.dumps(record))
    assert update_copy(tmp_path, source) == []
    assert (tmp_path / "a.ipynb").read_text() == "first"


def test_a_file_given_as_the_folder_is_explained(tmp_path, capsys):
    (tmp_path / "file").write_text("kept")
    assert main(["lab", str(tmp_path / "file")]) == 1
    assert "Name another folder" in capsys.readouterr().err
    assert (tmp_path / "file").read_text() == "kept"
