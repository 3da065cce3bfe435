"""The user's own copy of the notebooks.

A record in the folder holds the SHA-256 of each file as it was handed over:
``{"format": 1, "files": {"index.ipynb": "…"}}``. A file that still matches is brought up to date; any other is the
user's work. Without a readable record, every file that differs is taken to be theirs.
"""

import hashlib
import json
from pathlib import Path

from . import NOTEBOOKS

RECORD = ".fluidlib.json"


def update_copy(folder: Path, source: Path = NOTEBOOKS) -> list[str]:
    """Copy what is missing or untouched, and return the names of the files that the user has changed."""
    if folder.resolve() == source.resolve():
        return []
    handed_over, changed = _read_record(folder), []
    for original in sorted([*source.glob("*.ipynb"), *source.glob("pictures/*")]):
        name = original.relative_to(source).as_posix()
        copy, content = folder / name, original.read_bytes()
        present = _digest(copy.read_bytes()) if copy.is_file() else None
        if present != _digest(content):
            if copy.is_symlink() or (copy.exists() and (present is None or present != handed_over.get(name))):
                changed.append(name)
                continue
            _write(copy, content)
        handed_over[name] = _digest(content)
    _write(folder / RECORD, json.dumps({"format": 1, "files": handed_over}, indent=1).encode())
    return changed


def _read_record(folder: Path) -> dict[str, str]:
    try:
        return dict(json.loads((folder / RECORD).read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return {}


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _write(path: Path, content: bytes) -> None:
    """All or nothing: half a notebook would pass for the user's own change."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.partial")
    draft.write_bytes(content)
    draft.replace(path)
