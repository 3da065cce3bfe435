"""`read_flow_record`: a river's daily flows, and the questions that a file may leave open."""

import os
import re
from collections import Counter
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray

from .._core.errors import InputError
from .._core.help import described
from .._core.workbooks import is_workbook
from .._units.numerals import Numeral
from .._units.table import Unit
from ._cells import Cell, decimal_marks, is_number, parts
from ._dates import Written
from ._flow_table import UNITS, Table, dated_sheet, is_comment, names_flow
from ._sheets import MOST_BYTES, Row, file_bytes, letter, quoted, shown, workbook_sheets
from ._text import decoded
from ._units import is_any_gallon, unit_from

Dated = list[tuple[Row, Written]]

_GAP = re.compile(r"-(9+(\.9+)?|1|7{3,}|8{3,})")
_FLAG = re.compile(r"(?<=\d) ?([A-Za-z*]|\([A-Za-z]\))$")  # 4.20 e, for an estimate


@dataclass(frozen=True, eq=False, repr=False)
class FlowRecord:
    """The `dates` that have a value, in order, and the `flow` on each in m³/s.

    `missing` counts the days without one, from the file's first date to its last. `unit` is the file's own.
    """

    dates: NDArray[np.datetime64]
    flow: NDArray[np.float64]
    missing: int
    unit: str

    def __repr__(self) -> str:
        return (
            f"{len(self.flow):,} days from {self.dates[0]} to {self.dates[-1]}, with {self.missing:,} missing. "
            f"Read in {self.unit}; the mean flow is {self.flow.mean():.4g} m³/s."
        )


class Question(InputError):
    """What a file leaves open. Each of the `options` is some words, and the value of `argument` that they stand for."""

    def __init__(self, words: str, argument: str, options: dict[str, Any]) -> None:
        super().__init__(words)
        self.argument, self.options = argument, options


@described
def read_flow_record(
    source: Annotated[str | os.PathLike[str] | bytes, "the file to read, or its bytes"],
    unit: Annotated[str | None, 'the unit of the flows, such as "ft3/s", where the file does not say'] = None,
    *,
    column: Annotated[str | None, "heading or letter of the column of flows"] = None,
    day_first: Annotated[bool | None, "whether 01/02/2020 is the first of February"] = None,
    decimal: Annotated[str | None, 'the file\'s decimal mark, "." or ","'] = None,
    series: Annotated[str | None, "the station or quantity, where each date has a row for several"] = None,
    sheet: Annotated[str | None, "name of the sheet, where several hold dates"] = None,
) -> FlowRecord:
    """A river's daily flows, from a CSV, text, XLSX, XLS or ODS file of up to 5 MB and 50,000 rows.

    The result has `.dates` and `.flow`, in m³/s, for the days with a value, and counts the others in `.missing`.
    Where the file is not clear, an `InputError` asks, and names the argument that answers.

    >>> read_flow_record(b"Date;Flow (L/s)\\n30.01.2020;1500,5\\n31.01.2020;-999\\n01.02.2020;2499,5")
    2 days from 2020-01-30 to 2020-02-01, with 1 missing. Read in L/s; the mean flow is 2 m³/s.
    """
    if not isinstance(source, str | os.PathLike | bytes):
        raise InputError(f"source is {source!r:.60}, but must be a file's name, a Path or bytes.")
    name = "" if isinstance(source, bytes) else f"{shown(Path(source).name)}: "
    try:
        data = source if isinstance(source, bytes) else file_bytes(Path(source))
        return flow_record(
            data, unit=unit, column=column, day_first=day_first, decimal=decimal, series=series, sheet=sheet
        )
    except Question as asked:
        ways = [
            f"{asked.argument}={value!r}" + f" ({words})" * (words != value) for words, value in asked.options.items()
        ]
        raise InputError(f"{name}{asked} Pass {' or '.join(ways[:12])}.") from None
    except InputError as error:
        raise InputError(f"{name}{error}") from None


def flow_record(
    data: bytes, *, unit: str | None = None, column: str | None = None, day_first: bool | None = None,
    decimal: str | None = None, series: str | None = None, sheet: str | None = None,
) -> FlowRecord:  # fmt: skip
    """The same for a page, which shows each `Question` and calls again with the answers so far."""
    for name, answer in dict(unit=unit, column=column, series=series, sheet=sheet).items():
        if not isinstance(answer, str | None):
            raise InputError(f"{name} is {answer!r:.60}, but must be text.")
    if not isinstance(day_first, bool | None) or decimal not in (None, ".", ","):
        raise InputError('day_first must be True or False, and decimal must be "." or ",".')
    table = _table(data, sheet)
    at = _column(table, column)
    _check_rows(table, at)
    dated, about = _series(table, at, series)
    rows = [row for row, _ in dated]
    values = _values(table, rows, at, decimal)
    days = _days(table, dated, values, day_first)
    flows: dict[date, float] = {}
    for row, day, value in zip(rows, days, values, strict=True):
        if day and value is not None and flows.setdefault(day, value) != value:
            raise InputError(
                f"There is a second flow for {day} in {table.sheet.place(row.number)}. "
                "A daily record has one mean flow for each day."
            )
    if not flows:
        raise InputError(f"No day has a flow in column {table.label(at)}.")
    listed = np.unique(np.array([day for day in days if day], dtype="datetime64[D]"))
    if len(listed) > 2 and np.mean(np.diff(listed).astype(int) == 1) < 0.2:
        raise InputError(f"The dates {listed[0]}, {listed[1]}, {listed[2]}… are not those of a daily record.")
    size = _unit(table, at, rows, about, unit)
    dates, flow = zip(*sorted(flows.items()), strict=True)
    missing = int((listed[-1] - listed[0]).astype(int)) + 1 - len(flows)
    return FlowRecord(np.array(dates, dtype="datetime64[D]"), np.array(flow) * size.size, missing, size.name)


def _table(data: bytes, sheet: str | None) -> Table:
    if len(data) > MOST_BYTES:
        raise InputError(f"The file is larger than the limit of {MOST_BYTES / 1e6:g} MB. Keep only dates and flows.")
    sheets = workbook_sheets(data) if is_workbook(data) else [dated_sheet(decoded(data))]
    # A spreadsheet that opened a text with the wrong delimiter has each line in one cell.
    sheets = [
        each if any(row.cells[1:] for row in each.rows) else dated_sheet("\n".join(str(r.cells[0]) for r in each.rows), each.name)
        for each in sheets
    ]  # fmt: skip
    tables = {table.sheet.name: table for table in map(Table, sheets) if table.dated and table.numeric}
    if not tables:
        raise InputError(
            "There is no column of dates with numbers beside it. Give each day a row, as in 2020-01-31, 4.2. "
            "A spreadsheet's day numbers, such as 43861, must be formatted as dates."
        )
    if sheet is None:
        tables = {name: table for name, table in tables.items() if len(table.dated) > 1} or tables
    if sheet in tables or (len(tables) == 1 and (sheet is None or "" in tables)):
        return tables.get(sheet or "") or next(iter(tables.values()))
    raise Question("Which sheet holds the river's flows?", "sheet", {name: name for name in tables})


def _column(table: Table, column: str | None) -> int:
    found = table.likely
    if column is not None:
        wanted = column.strip().casefold()
        found = [at for at in table.numeric if wanted == f"column {letter(at)}".casefold()]
        found = found or [at for at in table.numeric if wanted == table.heading(at).casefold()]
        found = found or [at for at in table.numeric if wanted == letter(at).casefold()]
    if len(found) == 1:
        return found[0]
    options = {table.label(at): f"column {letter(at)}" for at in [*table.likely, *table.numeric]}
    wrong = "" if column is None else f"{quoted(column)} is not one column of numbers. "
    raise Question(f"{wrong}Which column holds the daily flow?", "column", options)


def _check_rows(table: Table, at: int) -> None:
    """Refuse a flow that has lost its date, and a row whose cells may have slipped sideways."""
    sheet, dated = table.sheet, {row.number for row, _ in table.dated}
    first, last = min(dated), max(dated)
    width = Counter(len(row.cells) for row, _ in table.dated).most_common(1)[0][0]
    several = sheet.delimiter == " " and table.numeric[-1] > at
    for row in sheet.rows:
        if row.number not in dated:
            start = shown(row.at(table.dates[0]))
            among = row.number > first and (row.number < last or start[:1].isdigit())
            if among and is_number(row.at(at)) and not is_comment(row):
                raise InputError(f"{quoted(start)}, in {sheet.place(row.number)}, is not a date. Correct it.")
        elif sheet.delimiter == "," and any(map(is_number, row.cells[len(table.headings) or width :])):
            raise InputError(
                f"Line {row.number} has more numbers than there are columns, as if a comma had split one. "
                "Part the cells with semicolons."
            )
        elif several and len(row.cells) <= min(table.numeric[-1], width - 1) and is_number(row.at(at)):
            raise InputError(
                f"Line {row.number} lacks a cell, and the spaces do not show which. Put a dash in the gap."
            )


def _series(table: Table, at: int, series: str | None) -> tuple[Dated, str]:
    """The rows of one station or quantity, with any words that the notes have for it, as in "Level (PARAM = 2)"."""
    repeats = len(table.dated) - len({when for _, when in table.dated})
    for key in range(len(table.dated[0][0].cells)):
        names = dict.fromkeys(shown(row.at(key), 200) for row, _ in table.dated)
        if key == at or key in table.dates or len(names) > 50 or any(re.match(r"\d\d?:\d\d|$", name) for name in names):
            continue
        pattern = rf"([^=]*)\({re.escape(table.heading(key))} ?= ?(\w+)\)"
        about = {name: words.strip() for note in table.notes for words, name in re.findall(pattern, note)}
        apart = repeats and len({(row.at(key), when) for row, when in table.dated}) == len(table.dated)
        if about or apart:
            flows = [name for name in names if names_flow(about.get(name, name))] if series is None else [series]
            if len(flows) != 1 or flows[0] not in names:
                options = {f"{table.heading(key)} {name} {about.get(name, '')}".strip(): name for name in names}
                raise Question("Which of the file's series is the river's flow?", "series", options)
            rows = [(row, when) for row, when in table.dated if shown(row.at(key), 200) == flows[0]]
            return rows, about.get(flows[0], flows[0])
    if series is not None:
        raise InputError(f"series is {quoted(series)}, but the file has only one.")
    return table.dated, ""


def _values(table: Table, rows: list[Row], at: int, decimal: str | None) -> list[float | None]:
    """Each row's flow as it is written, or None for a gap."""
    cells = [cell if is_number(cell) else _FLAG.sub("", str(cell)) for cell in (row.at(at) for row in rows)]
    numerals = {cell: found[0] for cell in cells if isinstance(cell, str) and (found := parts(cell))}
    mark = decimal or _decimal(table, rows, numerals)

    def value(row: Row, cell: Cell) -> float | None:
        if isinstance(cell, str) and not any(map(str.isdigit, cell.replace("#DIV/0!", ""))):
            return 0.0 if cell.casefold() == "dry" else None
        if isinstance(cell, float) or (cell in numerals and mark in numerals[cell].marks):
            number = cell if isinstance(cell, float) else numerals[cell].value(mark)
            if 0 <= number < 1e12 or _GAP.fullmatch(f"{number:.10g}"):
                return number if number >= 0 else None
        raise InputError(f"{quoted(cell)}, in {table.sheet.place(row.number, at)}, is not a flow. Correct or empty it.")

    values = [*map(value, rows, cells)]
    top = sorted({each for each in values if each})[-2:]
    nines = len(top) == 2 and top[1] > 3 * top[0] and re.fullmatch(r"9{4,}(\.9+)?", f"{top[1]:.10g}")
    return [None if nines and each == top[1] else each for each in values]


def _decimal(table: Table, rows: list[Row], numerals: dict[str, Numeral]) -> str:
    """A lone point before three figures is decimal, unless the table has the marks of a country that groups with it."""
    if marks := Counter(each.shown_mark for each in numerals.values() if each.shown_mark):
        return marks.most_common(1)[0][0]
    unsure = [cell for cell, each in numerals.items() if each.ambiguous]
    others = decimal_marks(row.at(at) for row in rows[:500] for at in table.numeric)
    if len(others) == 1 or not unsure:
        return min(others, default=".")
    whole = any(cell.isdecimal() and len(cell) == 3 for cell in numerals)
    dotted = "." in str(rows[0].at(table.dates[0]))[:6]
    if not any("," in cell for cell in unsure) and (table.sheet.delimiter == "," or not (whole or dotted)):
        return "."
    options = {f"{numerals[unsure[0]].value(mark):g}": mark for mark in ".,"}
    raise Question(f"Which number is {quoted(unsure[0])}?", "decimal", options)


def _days(table: Table, dated: Dated, values: list[float | None], day_first: bool | None) -> list[date | None]:
    """None stands for a day such as 30 February that has no flow, which some tables list."""
    ways = {order: [when.read(order) for _, when in dated] for order in (True, False) if day_first in (None, order)}
    faults = {
        order: [row for (row, _), day, value in zip(dated, days, values, strict=True) if not day and value is not None]
        for order, days in ways.items()
    }
    best = min(ways, key=lambda order: (len(faults[order]), ways[order].count(None)))
    if faults[best]:
        cell = " ".join(shown(faults[best][0].at(at)) for at in table.dates)
        raise InputError(f"{quoted(cell)}, in {table.sheet.place(faults[best][0].number)}, is not a date. Correct it.")
    days, other = ways[best], ways.get(not best, ways[best])
    if other != days and other.count(None) == days.count(None):
        at = next(at for at, day in enumerate(days) if day != other[at])
        options = {f"{each[at]:%d %B %Y}": order for order, each in ways.items()}
        raise Question(f"Which day is the date in {table.sheet.place(dated[at][0].number)}?", "day_first", options)
    steps = np.abs(np.diff([day.toordinal() for day in days if day]))
    if dated[0][1].year < 100 and len(steps) and np.median(steps) > 300:
        raise InputError("The years have two figures, and may stand first. Write them with four.")
    return days


def _unit(table: Table, at: int, rows: list[Row], about: str, unit: str | None) -> Unit:
    cells = (parts(cell) for row in rows if isinstance(cell := row.at(at), str) and cell[-1:].isalpha())
    typed = {cell[1] for cell in cells if cell and cell[1] and cell[1].kind == "flow"}
    if len(typed) > 1:
        raise InputError(f"Column {table.label(at)} has flows in several units. Give them all in one.")
    found = unit_from(unit) if unit is not None else next(iter(typed), None) or table.unit(at, rows, about)
    if found and found.kind == "flow" and not is_any_gallon(found):
        return found
    cause = (
        "The file does not make the unit clear." if unit is None else f"{quoted(unit)} is not clearly a unit of flow."
    )
    raise Question(f"{cause} In what unit are the flows?", "unit", {name: name for name in UNITS})
