"""The notebooks of the course, found by looking, so that the tests meet one that course.toml has left out."""

import random
from collections.abc import Iterator, Mapping, Sequence
from contextlib import redirect_stdout
from itertools import product
from pathlib import Path
from typing import Any

import nbformat

from fluidlib._course.outline import DRAWN, INDEX
from fluidlib.explorer import Explorer, Slider

ROOT = Path(__file__).parents[1]
NOTEBOOKS = ROOT / "notebooks"
LECTURES = sorted(NOTEBOOKS.glob("[0-9][0-9]_*.ipynb"))
FLAGSHIPS = [path for path in LECTURES if path.name[:2] in ("12", "24", "32", "41")]
INTERACTIVE = sorted(path for path in NOTEBOOKS.glob("*.ipynb") if path.stem not in (INDEX, *DRAWN))
WORKSHOPS = [path for path in INTERACTIVE if path not in LECTURES]


def read(path: Path) -> Any:
    return nbformat.read(path, as_version=4)


def tagged(cell: Any, tag: str) -> bool:
    return tag in cell.metadata.get("tags", [])


def heading(path: Path) -> tuple[str, str]:
    """A notebook's title and the question under it."""
    title, question, *_ = read(path).cells[0].source.split("\n\n")
    return title.removeprefix("# "), " ".join(question.split())


def names_of(path: Path, until: int | None = None) -> dict[str, Any]:
    """Run a notebook's code in this process, `until` a cell. Those that need Jupyter are left out, as on the site."""
    names: dict[str, Any] = {"__name__": "__main__"}
    for number, cell in enumerate(read(path).cells[:until]):
        if cell.cell_type == "code" and not tagged(cell, "needs-jupyter"):
            with redirect_stdout(None):
                exec(compile(cell.source, f"{path.name}, cell {number}", "exec"), names)
    return names


def explorers(path: Path) -> dict[str, Explorer]:
    """A notebook's explorers, in order, by name."""
    return {name: value for name, value in names_of(path).items() if isinstance(value, Explorer)}


_shared: dict[Path, dict[str, Explorer]] = {}


def explorers_of(lecture: str | Path) -> dict[str, Explorer]:
    """The same, made once and shared. Give a notebook's path, its stem, or its number.

    A test may move them, since `put_back` follows each test. To change them in any other way, take `explorers`.
    """
    (path,) = [lecture] if isinstance(lecture, Path) else chosen([lecture])
    if path not in _shared:
        _shared[path] = explorers(path)
    return _shared[path]


def put_back() -> None:
    """Move each shared explorer to where it starts."""
    for explorer in (explorer for found in _shared.values() for explorer in found.values()):
        if explorer.values != (start := starting(explorer)):
            explorer.move(**start)


def starting(explorer: Explorer) -> dict[str, Any]:
    return {name: control.start for name, control in explorer.controls.items()}


def anywhere(control: Any, chance: random.Random) -> Any:
    if not isinstance(control, Slider) or chance.random() < 0.3:
        return chance.choice(control.ends)
    if control.log:
        return control.low * (control.high / control.low) ** chance.random()
    assert control.step
    value = control.low + control.step * round(chance.uniform(0, control.high - control.low) / control.step)
    return min(round(value, 10), control.high)


def positions(explorer: Explorer, combinations: int) -> Iterator[Mapping[str, Any]]:
    """The start and the presets with each control at its ends, the corners, and some seeded combinations."""
    controls = explorer.controls
    switches = {name: control.ends for name, control in controls.items() if not isinstance(control, Slider)}
    sliders = {name: control.ends for name, control in controls.items() if name not in switches}
    for base in (starting(explorer), *explorer.presets.values()):
        yield base
        yield from (base | {name: end} for name, control in controls.items() for end in control.ends)
    settings = list(product(*switches.values()))
    if len(settings) > 1000:  # catalogues of parts, and not a few kinds of machine
        settings = random.Random(0).sample(settings, combinations // 2)
    for setting, end in product(settings, (0, 1)):
        yield dict(zip(switches, setting, strict=True)) | {name: ends[end] for name, ends in sliders.items()}
    chance = random.Random(0)
    for _ in range(combinations):
        yield {name: anywhere(control, chance) for name, control in controls.items()}


def chosen(starts: Sequence[str]) -> list[Path]:
    """The notebooks whose names start with any of these; all of them if there are none."""
    for start in starts:
        if not any(path.name.startswith(start) for path in INTERACTIVE):
            raise SystemExit(f"No notebook's name starts with {start!r}.")
    return [path for path in INTERACTIVE if not starts or path.name.startswith(tuple(starts))]
