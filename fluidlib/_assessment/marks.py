"""Marking a class: every row that was handed in, then the totals and each student's feedback."""

from array import array
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from .._core.errors import InputError
from .._core.spreadsheets import as_csv
from ..practice import Catalogue
from . import feedback, owners, pages
from .attempts import REPEATED, Marked
from .handed_in import File, collect
from .key import Key, Sheet
from .marking import ProblemMarker
from .record import Asked
from .sharing import shared
from .tables import COLUMNS, Row, Stamp
from .totals import Total, Totals
from .writing import all_or_none, refuse_to_overwrite

Placed = tuple[int, Asked, Row]  # a row, with its line of the marks and the answer that it is for
_EDITED = "answers.csv differs from today's working, and was followed."
_TELLING = 3  # wrong answers, with none right


@dataclass(frozen=True)
class Report:
    """`notes` are on all that was not marked in the usual way."""

    totals: Totals
    notes: list[str]
    files: list[Path]


class _Pile:
    """One sheet's placed rows, kept by column, which takes a quarter of the memory."""

    def __init__(self) -> None:
        self._lines, self._asked, self._rows = array("L"), list[Asked](), list[Row]()

    def add(self, line: int, asked: Asked, row: Row) -> None:
        self._lines.append(line)
        self._asked.append(asked)
        self._rows.append(row)

    def __iter__(self) -> Iterator[Placed]:
        return zip(self._lines, self._asked, self._rows, strict=True)


def mark_class(
    folder: Path,
    paths: Sequence[Path],
    out: Path,
    *,
    course: Path | None = None,
    latest: bool = False,
) -> Report:
    """Write the marks, and all that goes beside them: everything, or nothing if one exists or fails."""
    if out.suffix.lower() in (".xlsx", ".xls", ".ods") or not out.name:
        raise InputError(f"--out is {out}, but the marks are written as CSV. Name a .csv file.")
    tables = [out, *(out.with_name(f"{out.stem}-{part}{out.suffix}") for part in ("totals", "mistakes", "gradebook"))]
    refuse_to_overwrite([*tables, feedback_folder := out.with_name(f"{out.stem}-feedback")])
    key, totals, kinds = Key(folder), Totals(), dict[str, str]()
    recorded = folder / key.record.course
    catalogue = Catalogue(course or (recorded if key.record.course and recorded.is_dir() else None), private=True)
    title, seed = key.record.title or catalogue.title, key.record.seed
    places = [*dict.fromkeys((each.lecture, each.problem) for sheet in key.sheets.values() for each in sheet)]
    problems = [(lecture, catalogue.named(lecture, name)) for lecture, name in places]
    lost = [place for place, (_, problem) in zip(places, problems, strict=True) if not problem]
    notes = [
        f"{'/'.join(place)} was not found, so no error in it is carried. Name its folder with --course."
        for place in lost
    ]
    if seed is None:
        notes.append(f"{folder} has no record of its seed, so mistakes cannot be named, nor errors carried forward.")

    lines, by_sheet, stamps = _sorted(collect(paths, key, notes, latest=latest), key, notes)
    whose = {sheet: owners.owner(sheet, key.record.roster, [*stamps[sheet].values()]) for sheet in key.sheets}
    last = max(key.sheets)
    waiting: dict[int, dict[tuple[str, ...], list[Placed]]] = {}

    def to_mark(sheet: int) -> list[tuple[Sheet, list[tuple[Asked, Row]]]]:
        values: dict[tuple[str, ...], Sheet] = {place: {} for place in places}
        rows = waiting[sheet] = {place: [] for place in places}
        for asked, value in key.sheets.get(sheet, {}).items():
            values[asked[:2]][asked] = value
        for each in by_sheet.pop(sheet, ()):
            rows[each[1][:2]].append(each)
        return [(values[place], [each[1:] for each in rows[place]]) for place in places]

    with all_or_none(out.parent) as drafts, closing(shared(ProblemMarker, problems, seed, last, to_mark)) as sheets:
        for sheet, results in enumerate(sheets, 1):
            rows = waiting.pop(sheet)
            marks, sections = dict[Asked, Marked](), []
            for place, result in zip(places, results, strict=True):
                if result:
                    marks |= result.marks
                    kinds |= result.section.kinds
                    sections.append((place[0], result.section.html))
                    notes += [f"{', '.join(each[:3])}: {_EDITED}" for each in result.edited]
                    for (at, _, row), marked in zip(rows[place], result.rows, strict=True):
                        lines[at] = _line(row, marked)
                        notes += [f"{row.place}: {marked.feedback}"] if marked.feedback.startswith(REPEATED) else []
            if marks:
                total = totals.add(sheet, whose[sheet], marks)
                notes += [*owners.doubts(sheet, whose, stamps[sheet]), *_strays(total, stamps[sheet], key.name)]
                drafts.write(
                    f"{feedback_folder.name}/{pages.sheet_name(sheet, last)}", feedback.page(title, total, sections)
                )
        pages.add_font(drafts, kinds)
        drafts.write(out.name, b"".join([as_csv([[*COLUMNS, "verdict", "feedback", "mark"]]).encode(), *lines]))
        for path, table in zip(tables[1:], (totals.table(), totals.mistakes(), totals.gradebook(title)), strict=True):
            drafts.write(path.name, as_csv(table))
    return Report(totals, [*dict.fromkeys(notes)], [*tables, feedback_folder])


def _strays(total: Total, files: Mapping[str, Stamp], set_name: str) -> list[str]:
    """A table that was typed, or saved by an earlier release, does not say which set it answers."""
    stamped = any(each.set == set_name for each in files.values() if each.set)
    if stamped or total.counts["right"] or total.counts["wrong"] < _TELLING:
        return []
    return [f"Sheet {total.sheet} has nothing right. Check that {', '.join(files)} is not for another set or sheet."]


def _sorted(
    files: Sequence[File], key: Key, notes: list[str]
) -> tuple[list[bytes], dict[int, _Pile], dict[int, dict[str, Stamp]]]:
    """A line of the marks for each row, in the order handed in; and by sheet, the rows and each file's stamp.

    The lines are filled in as text, since a large class's would not fit as cells.
    """
    lines: list[bytes] = []
    by_sheet: dict[int, _Pile] = defaultdict(_Pile)
    stamps: dict[int, dict[str, Stamp]] = defaultdict(dict)
    for file in files:
        for row in file.rows:
            try:
                if row.fault:
                    raise InputError(row.fault)
                sheet = key.student(row)
                by_sheet[sheet].add(len(lines), key.find(sheet, row), row)
                stamps[sheet].setdefault(file.name, row.stamp)
                lines.append(b"")
            except InputError as error:
                lines.append(_line(row, Marked("unclear", f"Not marked. {error}")))
                notes.append(f"{row.place}: Not marked. {error}")
    return lines, by_sheet, stamps


def _line(row: Row, marked: Marked) -> bytes:
    given = row.student, row.lecture, row.problem, row.quantity, row.answer
    return as_csv([(*given, marked.verdict, marked.feedback, marked.mark)]).removeprefix("\ufeff").encode()
