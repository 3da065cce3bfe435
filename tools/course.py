"""The notebooks of the course, found by looking: nothing lists them."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import nbformat

from fluidlib.explorer import Explorer

ROOT = Path(__file__).parents[1]
NOTEBOOKS = ROOT / "notebooks"
LECTURES = sorted(NOTEBOOKS.glob("[1-9][0-9]_*.ipynb"))
INTERACTIVE = sorted(path for path in NOTEBOOKS.glob("*.ipynb") if path.stem != "index")
WORKSHOPS = [path for path in INTERACTIVE if path not in LECTURES]
PARTS = {
    "1": "Water turbines",
    "2": "Centrifugal pumps",
    "3": "Reciprocating pumps",
    "4": "Compressors",
    "5": "Fluid power",
}


def read(path: Path) -> Any:
    return nbformat.read(path, as_version=4)


def heading(path: Path) -> tuple[str, str]:
    """A notebook's title and the question under it."""
    title, question, *_ = read(path).cells[0].source.split("\n\n")
    return title.removeprefix("# "), " ".join(question.split())


def explorers(path: Path) -> dict[str, Explorer]:
    """Run a notebook's code in this process and return its explorers, in order, by name."""
    names: dict[str, Any] = {"__name__": "__main__"}
    for number, cell in enumerate(read(path).cells):
        if cell.cell_type == "code":
            exec(compile(cell.source, f"{path.name}, cell {number}", "exec"), names)
    return {name: value for name, value in names.items() if isinstance(value, Explorer)}


def chosen(starts: Sequence[str]) -> list[Path]:
    """The notebooks whose names start with any of these; all of them if there are none."""
    for start in starts:
        if not any(path.name.startswith(start) for path in INTERACTIVE):
            raise SystemExit(f"No notebook's name starts with {start!r}.")
    return [path for path in INTERACTIVE if not starts or path.name.startswith(tuple(starts))]
