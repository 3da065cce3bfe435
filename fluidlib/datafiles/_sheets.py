"""What every file becomes, rows of cells; the limits on its size; and the ways of saying what is wrong with it."""

import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from .._core.errors import InputError
from .._core.workbooks import read_workbook
from ._cells import Cell, is_number, tidy

MOST_BYTES = 5_000_000
MOST_ROWS = 50_000
MOST_COLUMNS = 1_000


class Remark(NamedTuple):
    """Something to tell the user, and the argument of `read_pump_curve` that would settle it."""

    words: str
    argument: str = ""

    def __str__(self) -> str:
        return f"{self.words} Pass {self.argument}." if self.argument else self.words


class Unclear(InputError):
    """A file that may be read once the caller says more. Each of the `fixes` is arguments that might do."""

    def __init__(self, words: str, *fixes: dict[str, Any]) -> None:
        super().__init__(words)
        self.fixes = fixes


@dataclass(slots=True)
class Row:
    """A row that is not empty, with its `number` in the file."""

    number: int
    cells: list[Cell]
    numbers: int = field(init=False)

    def __post_init__(self) -> None:
        while self.cells and self.cells[-1] == "":
            self.cells.pop()
        self.numbers = sum(map(is_number, self.cells))

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[int]:
        return [column for column, cell in enumerate(self.cells) if cell != ""]

    @property
    def text(self) -> str:
        return " ".join(shown(self.cells[at], 200) for at in self.filled)


@dataclass(eq=False)
class Sheet:
    """A worksheet, or a text file, which has a `delimiter` and no name. A `turned` sheet has its rows for columns."""

    name: str
    rows: list[Row]
    delimiter: str = ""
    turned: bool = False

    def __post_init__(self) -> None:
        if (width := max((len(row.cells) for row in self.rows), default=0)) > MOST_COLUMNS:
            raise InputError(f"The table has {width:,} columns, but the limit is {MOST_COLUMNS:,}. Delete the rest.")

    def column(self, column: int) -> str:
        return f"row {column + 1}" if self.turned else f"column {letter(column)}"

    def row(self, row: int) -> str:
        return f"column {letter(row - 1)}" if self.turned else f"{'line' if self.delimiter else 'row'} {row}"

    def place(self, row: int, column: int | None = None) -> str:
        if column is None:
            place = self.row(row)
        else:
            row, column = (column + 1, row - 1) if self.turned else (row, column)
            at = letter(column)
            place = f"line {row}, column {at}" if self.delimiter else f"row {row}, cell {at}{row}"
        return f"sheet {quoted(self.name)}, {place}" if self.name else place

    def on_its_side(self) -> "Sheet":
        rows = {row.number: row for row in self.rows if row.number <= MOST_COLUMNS}
        width = max((len(row.cells) for row in rows.values()), default=0)
        numbers = range(1, max(rows, default=0) + 1)
        turned = [Row(at + 1, [rows[n].at(at) if n in rows else "" for n in numbers]) for at in range(width)]
        return Sheet(self.name, [row for row in turned if row.cells], self.delimiter, turned=True)


def file_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            cause = "This is a folder or a device, not a file" if path.exists() else "There is no such file"
            raise OSError(0, cause)
        with path.open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"{getattr(error, 'strerror', error)}. Check the path, {str(path)!r}.") from None


def workbook_sheets(data: bytes) -> list[Sheet]:
    sheets = read_workbook(data)
    check_rows(sum(len(rows) for _, rows in sheets))
    return [
        Sheet(name, [row for number, cells in rows if (row := Row(number, [*map(_cell, cells)])).cells])
        for name, rows in sheets
    ]


def _cell(cell: object) -> Cell:
    if isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
        return float(cell)
    return tidy(str(cell))


def check_rows(count: int) -> None:
    if count > MOST_ROWS + 1:  # and a header
        raise InputError(f"The file has {count:,} rows, but the limit is {MOST_ROWS:,}. Keep fewer rows.")


def letter(column: int) -> str:
    """A spreadsheet's name for a column, counted from 0."""
    return (letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def shown(cell: object, longest: int = 60) -> str:
    """A cell on one short line."""
    words = f"{cell:.10g}" if isinstance(cell, float) else " ".join(str(cell).split())
    return words if len(words) <= longest else words[: longest - 1] + "…"


def quoted(cell: object) -> str:
    return f"“{shown(cell)}”"


def listed(names: list[str]) -> str:
    more = f" and {len(names) - 12} more" * (len(names) > 12)
    return ", ".join(f"“{shown(name, 400)}”" for name in names[:12]) + more
