"""Tables whose columns are parted only by spaces, as they are when pasted from a report."""

import itertools
import re

from .._core.errors import InputError
from ._cells import DASHES, NOT_GIVEN, Cell, is_number, tidy
from ._sheets import MOST_COLUMNS, Row
from ._units import unit_from

Span = tuple[int, int]

_WORD = re.compile(r"\"[^\"]*\"|[(\[][^()\[\]]*[)\]]|\S+")
_PHRASE = re.compile(r"\S+(?: \S+)*")


def aligned_rows(lines: list[str]) -> list[Row]:
    texts = {
        number: re.sub(r"^\s*#", lambda mark: " " * len(mark[0]), line) if _is_header(lines, number) else line
        for number, line in enumerate((line.expandtabs() for line in lines), 1)
        if line.strip(" -=+_")
    }
    data = {number: spans for number, line in texts.items() if (spans := _data(line))}
    width = max(map(len, data.values()), default=0)
    columns = _columns([spans for spans in data.values() if len(spans) == width])
    cut = (
        [tidy(texts[number][start:end]) for start, end in spans]
        for number, spans in data.items()
        if len(spans) == width
    )
    remarked = width > 2 and not any(is_number(cells[-1]) or cells[-1] in DASHES for cells in cut)
    rows = []
    for number, line in texts.items():
        ways = [data[number]] if number in data else [_spans(_PHRASE, line), _headings(line), _spans(_WORD, line)]
        spans = next((way for way in ways if len(way) == width), [])
        if remarked and number in data and len(ways[0]) == width - 1 and not columns:
            spans = ways[0]
        cells: list[Cell]
        if line.lstrip().startswith("#") or width > MOST_COLUMNS:
            cells = [tidy(line)]
        elif spans:
            cells = [tidy(line[start:end]).strip('"') for start, end in spans]
        elif columns and (len(ways[0]) > 1 or number in data):
            cells = _by_place(line, ways[0], columns)
        elif number in data and len(ways[0]) > 1:
            raise InputError(
                f"Line {number} has {len(ways[0])} cells where others have {width}, and the spaces do not show which is "
                "missing. Put a dash in each gap, or part the cells with semicolons."
            )
        else:
            cells = [tidy(line)]
        rows.append(Row(number, cells))
    return [row for row in rows if row.cells]


def _is_header(lines: list[str], number: int) -> bool:
    """Whether a line is the last comment above the numbers, where plotting programs put the headings."""
    line, after = lines[number - 1], "".join(lines[number : number + 1])
    return line.lstrip().startswith("#") and not _data(line.replace("#", " ")) and bool(_data(after))


def _spans(pattern: re.Pattern[str], line: str) -> list[Span]:
    return [found.span() for found in pattern.finditer(line)]


def _data(line: str) -> list[Span]:
    """The cells of a line that is mostly numbers. A unit stays with its number, and a remark stays in one piece."""
    spans: list[Span] = []
    numbers, after_text = 0, False
    for start, end in _spans(_WORD, line[:20_000]):
        word = tidy(line[start:end]).strip('"')
        number = is_number(word) or word in DASHES or word.casefold() in NOT_GIVEN
        close = bool(spans) and start - spans[-1][1] == 1
        if close and not number and (after_text or unit_from(word)):
            spans[-1] = (spans[-1][0], end)
        else:
            spans.append((start, end))
            numbers, after_text = numbers + number, not number
    return spans if numbers > len(spans) / 2 and not line.lstrip().startswith("#") else []


def _headings(line: str) -> list[Span]:
    """Headings that single spaces part: each ends with its unit."""
    spans: list[Span] = []
    closed = True
    for start, end in _spans(_WORD, line[:2000]):
        unit = line[start] in "([" or unit_from(line[start:end]) is not None
        if spans and (unit or not closed):
            spans[-1] = (spans[-1][0], end)
        else:
            spans.append((start, end))
        closed = unit or line[end - 1] in ")]"
    return spans


def headings_in(line: str) -> list[str]:
    """Words, each with any unit that follows it in brackets."""
    return re.findall(r"[^\s(\[]+(?: ?[(\[][^()\[\]]*[)\]])?", line[:2000])


def _columns(full: list[list[Span]]) -> list[Span]:
    """Where each column lies, if the full rows line up."""
    columns = [(min(start for start, _ in cells), max(end for _, end in cells)) for cells in zip(*full, strict=True)]
    apart = all(left[1] + 1 < right[0] for left, right in itertools.pairwise(columns))
    return columns if apart else []


def _by_place(line: str, spans: list[Span], columns: list[Span]) -> list[Cell]:
    cells = [""] * len(columns)
    for start, end in spans[:MOST_COLUMNS]:
        at = min(range(len(columns)), key=lambda at: max(columns[at][0], start) - min(columns[at][1], end))
        cells[at] += " " + line[start:end]
    return [*map(tidy, cells)]
