"""Text files: their encoding, and the cutting of their lines into cells."""

import codecs
import csv
import re
from collections.abc import Iterator

from .._core.errors import InputError
from ._aligned import aligned_rows
from ._cells import is_number, is_plain, tidy
from ._headings import is_known
from ._sheets import MOST_COLUMNS, Row, Sheet, check_rows
from ._units import words_of

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16", codecs.BOM_UTF8: "utf-8-sig",
}  # fmt: skip
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp850", "mac_roman")
_SAVE_AS = "Save the table as CSV or XLSX."


def decoded(data: bytes) -> str:
    """The text, with every line ended by a line feed."""
    text = data.decode(_encoding(data), "replace").rstrip("\x00\x1a").lstrip("\ufeff")
    if data.startswith(b"%PDF") or "\x00" in text or len(re.findall(r"[\x01-\x08\x0e-\x1f]", text[:2000])) > 5:
        raise InputError(f"The file is neither text nor a workbook. {_SAVE_AS}")
    if re.match(r"\s*(<[?!]|<(html|table|meta|div)\b|\{\\rtf|\[?\s*\{\s*\")", text[:200], re.IGNORECASE):
        raise InputError(f"The file is HTML, XML, RTF or JSON, not a table. {_SAVE_AS}")
    if not text.strip():
        raise InputError("The file is empty.")
    return re.sub(r"\r\r?\n|[\r\x85\u2028\u2029]", "\n", text)


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    start = data[:2000]
    for half, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if half.count(0) > len(half) / 2:
            return encoding
    try:
        data.decode()
    except UnicodeDecodeError:
        return _code_page(data[:20_000])
    return "utf-8"


def _code_page(data: bytes) -> str:
    """A table has too few letters for statistics, so the code page that spells most known headings comes first."""
    sample = b" ".join(word for word in re.split(rb"[\s,;]", data) if not word.isascii())

    def known(page: str) -> int:
        words = words_of(sample.decode(page, "replace"))
        return sum(is_known(word) or word == "m3" for word in words)

    best = max(_CODE_PAGES, key=known)
    if known(best) or not re.search(rb"[\x80-\xff]{4}", sample):
        return best
    from charset_normalizer import from_bytes

    likely = from_bytes(data).best()
    return likely.encoding if likely else best


def text_sheet(text: str, name: str = "") -> Sheet:
    lines = text.split("\n")
    check_rows(sum(1 for line in lines if line.strip(" \t,;")))
    stated = re.match(r'"?sep=(.)"?[,;\t]*$', lines[0], re.IGNORECASE)
    if stated:
        lines[0] = ""
    delimiter = stated[1] if stated and stated[1] in ",;\t|:~^" else _delimiter(lines)
    rows = aligned_rows(lines) if delimiter == " " else delimited_rows(lines, delimiter)
    return Sheet(name, _without_padding(rows) if delimiter == "\t" else rows, delimiter)


def _cut(line: str, delimiter: str) -> list[str]:
    """One line by itself, in which a quote that is never closed is just a character."""
    if delimiter == " ":
        return line.split()
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True), [])
    except csv.Error:
        return [cell.strip().strip('"') for cell in line.split(delimiter)]


def _delimiter(lines: list[str]) -> str:
    """The one that parts most numbers. A comma or a space may also stand inside a number, so they come last."""
    sample = [line[:2000] for line in lines if line and re.search(r"\d", line)]
    sample = sample[:: len(sample) // 200 + 1]
    numbers = {}
    for delimiter in "\t;|, ":
        found = ([cell for cell in map(tidy, _cut(line, delimiter)) if is_number(cell)] for line in sample)
        numbers[delimiter] = [cells for cells in found if len(cells) > 1]
    most = max(map(len, numbers.values()))
    for delimiter in "\t;|":
        if len(numbers[delimiter]) >= max(most / 2, 1):
            return delimiter
    if not most:
        return max(",;\t|", key=lambda each: sum(each in line for line in lines[:200]))
    return max(", ", key=lambda each: sum(len(cell) for row in numbers[each] for cell in row if is_plain(cell)))


def delimited_rows(lines: list[str], delimiter: str) -> list[Row]:
    try:
        records = list(_records(lines, delimiter))
    except csv.Error:
        records = [(number, _cut(line, delimiter)) for number, line in enumerate(lines, 1) if line]
    rows = []
    for number, cells in records:
        if delimiter == "|":  # Markdown: a bar at each end, and a rule under the header
            if all(re.fullmatch(r"[-:=+ ]*", cell) for cell in cells):
                continue
            cells = [cell.strip(" *`") for cell in cells[lines[number - 1].lstrip().startswith("|") :]]
        if any(cells) and (row := Row(number, [*map(tidy, cells)])).cells:
            rows.append(row)
    return rows


def _records(lines: list[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Rows whose quoted cells may run over several lines, unless a stray quote would swallow rows of numbers."""
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True, strict=True)
    first = 1
    for cells in reader:
        for line in lines[first : reader.line_num]:
            if sum(is_number(tidy(cell)) for cell in line.split(delimiter, MOST_COLUMNS)[:-1]) and line[:1].isdigit():
                raise csv.Error
        if cells:
            yield first, cells
        first = reader.line_num + 1


def _without_padding(rows: list[Row]) -> list[Row]:
    """Where tabs were typed to line the columns up, every row has as many cells as the header, but not under it."""
    first = next((at for at, row in enumerate(rows) if row.numbers > 1), 0)
    table = [row.filled for row in rows[max(first - 1, 0) : first] + [row for row in rows if row.numbers > 1]]
    if first and len({len(filled) for filled in table}) == 1 and any(filled != table[0] for filled in table):
        return [Row(row.number, [cell for cell in row.cells if cell != ""]) for row in rows]
    return rows
