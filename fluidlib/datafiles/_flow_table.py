"""A table of dated rows: where it lies in a file, what its headings and notes say, and which columns may be the flow."""

import re
from dataclasses import dataclass
from functools import cached_property

from .._units.table import Unit, unit_named
from ._aligned import headings_in
from ._cells import is_number, tidy
from ._dates import Written, date_columns, written
from ._sheets import Row, Sheet, check_rows, letter, shown
from ._text import delimited_rows
from ._units import is_any_gallon, unit_spelt, words_of
from ._vocabulary import NAMES, word_set

UNITS = ("m³/s", "ft³/s", "ML/day", "L/s", "m³/day", "m³/h")

_FLOW = NAMES["flow"] | word_set("q qobs qmj discharge streamflow flows abfluss vannforing vattenforing afvoer")
_QUALIFIER = word_set(
    "cd code qcode quality qual qualifier qualification flag flags sym symbol grade status count percentile"
)
_LABEL = word_set("id no number site station gauge gage param parameter year month day doy lat latitude lon longitude")
_OTHER = word_set("level stage height depth temp temperature rain rainfall precip precipitation mm velocity sediment")
_EXTREME = {"max", "min", "maximum", "minimum", "peak"}
_SCALES = word_set("10 100 1000 000 103 106 3 6 thousand thousands million millions")
_NO_UNITS = ("cm s", "cm d", "cm h", "cmd", "usgs", "ls", "lh", "ld", "lm", "gps")
_AREAS = {"km2", "km", "ha", "mi2", "mi", "sq", "square"}


def dated_sheet(text: str, name: str = "") -> Sheet:
    """A text cut at whichever delimiter leaves most rows with a date and something beside it."""
    lines = text.split("\n")
    check_rows(sum(1 for line in lines if line.strip(" \t,;")))
    filled = [line[:2000] for line in lines if line.strip()]
    sample = filled[:60] + filled[60 :: len(filled) // 60 + 1]

    def cut(lines: list[str], delimiter: str) -> list[Row]:
        if delimiter != " ":
            return delimited_rows(lines, delimiter)
        rows = (Row(at, [tidy(word).strip('"') for word in line.split()]) for at, line in enumerate(lines, 1))
        return [row for row in rows if row.cells]

    def score(delimiter: str) -> int:
        table = Table(Sheet("", cut(sample, delimiter)))
        return sum(len(row.cells) > len(table.dates) for row, _ in table.dated)

    scores = {delimiter: score(delimiter) for delimiter in "\t;|, "}
    delimiter = next(each for each in scores if scores[each] >= max(scores.values()) / 2)
    return Sheet(name, cut(lines, delimiter), delimiter)


def names_flow(text: str) -> bool:
    words = set(words_of(text))
    return bool((words & _FLOW or units_in(text)) and not words & _QUALIFIER and (units_in(text) or not words & _OTHER))


def units_in(text: str) -> dict[str, Unit | None]:
    """The units of flow that a text names. One that is scaled, or is for each unit of area, is None.

    >>> [*units_in("Discharge, cubic feet per second (Mean)")], units_in("q (L/s/km²)")
    (['ft³/s'], {'L/s': None})
    """
    words, start = words_of(text[:1000]), 0
    found: dict[str, Unit | None] = {}
    while start < len(words):
        for end in range(min(start + 4, len(words)), start, -1):
            run = words[start:end]
            unit = unit_spelt(*run) if " ".join(run) not in _NO_UNITS else None
            if unit and unit.kind == "flow" and not re.search(r"^[cd]|gal/s|^[mk]L/s", unit.name):
                after = [word for word in words[end : end + 3] if word not in ("1", "per")]
                altered = _SCALES & {*words[:start][-1:]} or _AREAS & {*after[:1]} or _SCALES & {*after[:2]} & {"1000"}
                found[unit.name] = None if altered or is_any_gallon(unit) else unit
                start = end - 1
                break
        start += 1
    return found


@dataclass
class Table:
    """The rows of a sheet that have a date, under whatever stands above them."""

    sheet: Sheet

    @cached_property
    def dates(self) -> tuple[int, ...]:
        return date_columns(self.sheet.rows)

    @cached_property
    def dated(self) -> list[tuple[Row, Written]]:
        rows = (row for row in self.sheet.rows if self.dates and not is_comment(row))
        return [(row, found) for row in rows if (found := written([row.at(at) for at in self.dates]))]

    @cached_property
    def above(self) -> list[Row]:
        """Less the row of widths that the U.S. Geological Survey puts under its headings."""
        rows = (row for row in self.sheet.rows if row.number < self.dated[0][0].number)
        return [row for row in rows if not re.fullmatch(r"(\d+[sdn] ?)+|[-=+ ]+", row.text)][-300:]

    @cached_property
    def notes(self) -> list[str]:
        return [row.text for row in self.above if not (self.headings and row in self._heading_rows)]

    @cached_property
    def _heading_rows(self) -> list[Row]:
        """Up to three rows that are nearly as wide as the table. A comment counts only if it is the last."""
        width = min(len(row.cells) for row, _ in self.dated[:50])
        rows: list[Row] = []
        for row in self.above[:-4:-1]:
            narrow = len(row.cells) < (
                2 if names_flow(row.text) and not is_comment(row) and not rows else max(width, 2)
            )
            if narrow or (rows and (is_comment(row) or self.sheet.delimiter == " ")):
                break
            rows.insert(0, row)
        return rows

    @cached_property
    def headings(self) -> list[str]:
        rows = [[shown(cell, 200) for cell in row.cells] for row in self._heading_rows]
        if rows and self.sheet.delimiter == " ":
            line, width = " ".join(rows[0]).lstrip("# "), max(len(row.cells) for row, _ in self.dated[:50])
            rows = [way for way in (line.split(), headings_in(line)) if len(way) == width][:1]
        columns = range(max(map(len, rows), default=0))
        return [" ".join(row[at] for row in rows if at < len(row)).strip("# ") for at in columns]

    def heading(self, column: int) -> str:
        return "".join(self.headings[column : column + 1])

    def meaning(self, column: int) -> str:
        """Its heading, with the note that explains a heading made of codes, such as 159456_00060_00003."""
        heading = self.heading(column)
        codes = set(re.findall(r"(?<![^_])\d{5}(?![^_])", heading)) if "_" in heading else set()
        explained = next((note for note in self.notes if codes and codes <= set(note.split())), "")
        explained = explained.lstrip("#0123456789 ") or "discharge, ft³/s" * ("00060" in codes)
        return f"{heading}: {explained}" if explained else heading

    def label(self, column: int) -> str:
        return f"{letter(column)}: {shown(self.meaning(column) or self.dated[0][0].at(column), 90)}"

    @cached_property
    def numeric(self) -> list[int]:
        """The columns that hold a number in some row, or that are headed as a flow."""
        rows = [row for row, _ in self.dated[:: len(self.dated) // 2000 + 1]]
        columns = (
            at for at in range(max(len(self.headings), *(len(row.cells) for row in rows))) if at not in self.dates
        )
        return [at for at in columns if names_flow(self.meaning(at)) or any(is_number(row.at(at)) for row in rows)]

    @cached_property
    def likely(self) -> list[int]:
        """Those that may be the flow. The file is clear only if there is just one."""
        words = {at: set(words_of(self.meaning(at))) for at in self.numeric}
        if named := [at for at in self.numeric if names_flow(self.meaning(at))]:
            named = [at for at in named if any(is_number(row.at(at)) for row, _ in self.dated)] or named
            return [at for at in named if not words[at] & _EXTREME]
        left = [at for at in self.numeric if not words[at] & (_QUALIFIER | _OTHER | _EXTREME)]
        left = [at for at in left if not words[at] or not words[at] <= _LABEL] or left
        return [at for at in left if len({row.at(at) for row, _ in self.dated}) > 1] or left

    def unit(self, column: int, rows: list[Row], about: str) -> Unit | None:
        """That which is named by the heading, by the words `about` the series, by the rows, or by the notes."""
        heading = self.meaning(column)
        if not units_in(heading) and {"ml", "megalitres"} & set(words_of(heading)):  # a day's volume
            return unit_named("ML/day")
        if not units_in(heading) and (_OTHER | _AREAS | {"m3", "m", "ft", "af", "acre", "gl", "in"}) & set(
            words_of(heading)
        ):
            return None
        beside = {cell for row in rows for cell in row.cells if isinstance(cell, str) and not cell[:1].isdigit()}
        for texts in ([heading], [about], sorted(beside)[:200], self.notes):
            if found := {name: unit for text in texts for name, unit in units_in(text).items()}:
                return next(iter(found.values())) if len(found) == 1 else None
        return None


def is_comment(row: Row) -> bool:
    return str(row.cells[0]).startswith(("#", "%", "//"))
