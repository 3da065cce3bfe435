"""Dates as agencies and spreadsheets write them: in one cell, or in a cell each for the year, month and day."""

import re
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ._cells import Cell
from ._sheets import Row, shown
from ._units import words_of

_MONTHS = (
    "jan ene gen", "feb fev", "mar mrz", "apr avr abr", "may mai mag", "jun juin giu",
    "jul juil lug", "aug aou ago", "sep set", "oct okt ott out", "nov", "dec dez dic",
)  # fmt: skip
_PART = r"(\d{1,4}|[^\W\d_]{3,10})(?:st|nd|rd|th)?"
_TIME = r"(?:[T ,_]+\d\d?[:h]\d\d.{0,25}|Z|[+-]\d\d:\d\d)?"
_DATE = re.compile(rf"(?:[^\W\d_]{{3,10}},? |\d\d?:[\d:]{{2,5}}[ _])??{_PART}[-/., ]+{_PART}[-/., ]+{_PART}\.?{_TIME}")
_COMPACT = re.compile(rf"(1[89]\d\d|20\d\d)(\d\d)(\d\d)(?: ?\d{{4}}| ?\d{{6}})?{_TIME}")
_HEADINGS = (
    "year yr yyyy yy jahr annee ano anno",
    "month mon mnth mo mm monat mois mes mese",
    "day dy dd tag jour dia giorno",
)


class Written(NamedTuple):
    """A date's numbers. Unless it is `settled`, `month` and `day` may be the other way round."""

    year: int
    month: int
    day: int
    settled: bool

    def read(self, day_first: bool) -> date | None:
        """None if there is no such day. A year in two figures is the latest that has already begun."""
        month, day = (self.month, self.day) if self.settled or day_first else (self.day, self.month)
        now = date.today().year
        try:
            return date(self.year if self.year > 99 else now - (now - self.year) % 100, month, day)
        except ValueError:
            return None


def written(cells: Sequence[Cell]) -> Written | None:
    """The date in one cell or three.

    >>> written(["5 Jul 1963 09:00"]), written(["05/07/1963"]).settled
    (Written(year=1963, month=7, day=5, settled=True), False)
    """
    text = " ".join(cell if isinstance(cell, str) else shown(cell) for cell in cells).strip("'=\"")
    found = _DATE.fullmatch(text) or _COMPACT.fullmatch(text) if len(text) < 70 else None
    if not found:
        return None
    first, second, third = found.groups()
    named = not (first + second).isdecimal()
    if len(first) == 4 and first.isdecimal():
        first, third, named = third, first, True
    elif not first.isdecimal():
        first, second = second, first
    month = int(second) if second.isdecimal() else _month(second)
    if not (month and (first + third).isdecimal() and len(first) < 3 and (len(third) == 2 or 1700 < int(third) < 2200)):
        return None
    return Written(int(third), month, int(first), named) if month <= 31 else None


def _month(name: str) -> int:
    word = "".join(words_of(name))
    return next((number for number, starts in enumerate(_MONTHS, 1) if word.startswith(tuple(starts.split()))), 0)


def date_columns(rows: list[Row]) -> tuple[int, ...]:
    """The column, or the three, with the most different dates; none if there is no date."""
    for row in rows[:200]:
        words = [str(cell).strip("# ").casefold() for cell in row.cells]
        named = [[at for at, word in enumerate(words) if word in names.split()] for names in _HEADINGS]
        if all(named):
            return tuple(places[0] for places in named)
    sample = rows[:: len(rows) // 150 + 1] + rows[-20:]
    width = min(max((len(row.cells) for row in sample), default=0), 40)

    def count(columns: tuple[int, ...]) -> int:
        dates = {written([row.at(at) for at in columns]) for row in sample}
        return sum(1 for each in dates if each and (len(columns) == 1 or each.year > 99))

    best = max(
        [*((at,) for at in range(width)), *((at, at + 1, at + 2) for at in range(width - 2))], key=count, default=()
    )
    return best if best and count(best) else ()
