"""`read_pump_curve`, and the record of a reading from which a page can show what was understood."""

import json
import os
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any

from .._core.errors import InputError
from .._core.help import described
from .._core.workbooks import is_workbook
from .._units.measures import whose_gallon
from .._units.table import Unit
from ..pump_curves import OWN_FLOWS, Interpolation, PumpCurve
from ._columns import Columns, no_curve
from ._curve import DISAGREEMENT, curve_through, power_ratio
from ._epanet import Network, completed, is_epanet
from ._ledger import ANOTHER, Entry, Fate, Ledger
from ._points import Converter, Points
from ._pumps import Pump, account, chosen, outside, pumps_in
from ._sheets import MOST_BYTES, Remark, Sheet, Unclear, file_bytes, listed, quoted, shown, workbook_sheets
from ._tables import Table, long_enough, mend_long_rows, tables_in
from ._text import decoded, text_sheet
from ._units import KINDS, USUAL, is_any_gallon, unit_from
from ._vocabulary import ROLES

Contents = list[Sheet] | Network
Arguments = dict[str, Any]

MOST_TRIALS = 12  # readings made in search of a suggestion that works


@described
def read_pump_curve(
    path: Annotated[str | os.PathLike[str], "the file to read"],
    *,
    units: Annotated[Mapping[str, str] | None, "the unit of each quantity, where the file does not say"] = None,
    columns: Annotated[Mapping[str, str | None] | None, "which column holds each quantity"] = None,
    sheet: Annotated[str | None, "name of the sheet, where the file has several"] = None,
    pump: Annotated[str | float | None, "name of the pump, where the file has several"] = None,
    decimal: Annotated[str | None, 'the file\'s decimal mark, "." or ","'] = None,
    interpolation: Interpolation = "cubic",
    explain: Annotated[bool, "whether to print what became of every row and column"] = False,
) -> PumpCurve:
    """A pump's curve, in SI units, from a CSV, text, XLSX, XLS, ODS or EPANET file of up to 5 MB and 50,000 rows.

    The arguments settle what the file leaves open, and an `InputError` suggests some that work:

    - ``units={"flow": "L/s", "head": "m"}``; a plain "gpm" is the US one.
    - ``columns={"flow": "B", "head": "Total head", "power": None}``: a letter, a heading, or None to leave it out.
      The other keys are "efficiency" and "npsh_required", and "efficiency_flow", "power_flow" and "npsh_flow".
      With "suction" or "vacuum" for a gauge at the inlet, "head" is the delivery gauge.
    - `sheet` and `pump`: a name, where the file has several.
    - `decimal`: "." or ",", for numbers such as 1,234.

    ``interpolation="linear"`` joins the points by straight lines. Whatever had to be assumed, whatever was left out
    but may have been wanted, and data that contradict each other, give a warning. ``explain=True`` prints what became
    of every row and column.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path is {path!r:.60}, but must be a file's name or a Path.")
    reading = Reading()
    arguments: Arguments = dict(sheet=sheet, pump=pump, columns=columns, units=units, decimal=decimal)
    try:
        contents = opened(file_bytes(Path(path)))
        curve = reading.read(contents, **arguments)
    except Unclear as error:
        raise InputError(f"{Path(path).name}: {error}{_advice(contents, arguments, error)}") from None
    except InputError as error:
        raise InputError(f"{Path(path).name}: {error}") from None
    curve = replace(curve, interpolation=interpolation)
    for remark in reading.warnings:
        warnings.warn(f"{Path(path).name}: {remark}", stacklevel=2)
    if explain:
        print(*reading.ledger, sep="\n")
    return curve


def _advice(contents: Contents, given: Arguments, error: Unclear) -> str:
    """Arguments that give a curve, found by following the fixes. If none do, what else stands in the way."""
    waiting, obstacle = [_with(given, fix) for fix in error.fixes], ""
    for _ in range(MOST_TRIALS):
        if not waiting:
            break
        try:
            Reading().read(contents, **(trial := waiting.pop(0)))
        except Unclear as further:
            waiting[:0] = [more for fix in further.fixes if (more := _with(trial, fix)) != trial]
        except InputError as further:
            obstacle = obstacle or f" With that settled, there is more: {further}"
        else:
            changed = (f"{name}={_typed(value)}" for name, value in trial.items() if value != given[name])
            return f" Pass {', '.join(changed)}, or whatever is right for this file."
    return obstacle


def _with(arguments: Arguments, fix: Arguments) -> Arguments:
    return arguments | {
        name: {**(arguments[name] or {}), **value} if isinstance(value, dict) else value for name, value in fix.items()
    }


def _typed(value: object) -> str:
    """As it is written in Python, in double quotes."""
    if isinstance(value, dict):
        return "{" + ", ".join(f'"{key}": {_typed(each)}' for key, each in value.items()) + "}"
    return "None" if value is None else json.dumps(value, ensure_ascii=False)


def opened(data: bytes) -> Contents:
    """A file's sheets or network. Its content tells its format, whatever its name."""
    if len(data) > MOST_BYTES:
        raise InputError(f"The file is larger than the limit of {MOST_BYTES / 1e6:g} MB. Save the pump's table alone.")
    if is_workbook(data):
        return [_recut(sheet) for sheet in workbook_sheets(data)]
    text = decoded(data)
    return Network(text) if is_epanet(text) else [_recut(text_sheet(text))]


def _recut(sheet: Sheet) -> Sheet:
    """A CSV file that a spreadsheet opened with the wrong delimiter has each line in one cell."""
    if not sheet.rows or any(len(row.cells) > 1 for row in sheet.rows) or sheet.rows[-1].number > MOST_BYTES / 50:
        return sheet
    lines = {row.number: shown(row.cells[0], 2000) for row in sheet.rows}
    return text_sheet("\n".join(lines.get(number + 1, "") for number in range(max(lines))), sheet.name)


@dataclass
class Reading:
    """What has been understood of a file. It fills as the reading goes, so an error leaves what came before it."""

    sheets: list[str] = field(default_factory=list)
    pumps: list[str] = field(default_factory=list)
    pump: str = ""
    table: Table | None = None
    columns: dict[str, int] = field(default_factory=dict)
    units: dict[str, Unit] = field(default_factory=dict)
    points: dict[str, Points] = field(default_factory=dict)
    remarks: list[Remark] = field(default_factory=list)
    ledger: list[Entry] = field(default_factory=list)

    @property
    def warnings(self) -> list[Remark]:
        return self.remarks + [Remark(str(entry), entry.fate.argument) for entry in self.ledger if entry.fate.notable]

    def read(
        self, contents: Contents, *, units: Mapping[str, str] | None = None, columns: Columns | None = None,
        sheet: str | None = None, pump: str | float | None = None, decimal: str | None = None,
    ) -> PumpCurve:  # fmt: skip
        given = {key: _unit(key, name) for key, name in _keyed("units", units).items()}
        columns = _keyed("columns", columns)
        if decimal not in (None, ".", ","):
            raise InputError(f'decimal is {decimal!r:.60}, but must be "." or ",".')
        pump = pump if pump is None or isinstance(pump, str) else shown(pump)
        if isinstance(contents, Network):
            curve = self._network(contents, given, columns, pump)
        else:
            tables = self._tables(contents, sheet)
            pumps, fates = pumps_in(tables, columns)
            found = self._choose(pumps, columns, pump)
            self.points = Converter(given, columns, decimal, self.remarks, self.units).points(found)
            curve = curve_through(self.points, self.remarks)
            self._settle_gallons(curve)
            account(found, {name: points.rows for name, points in self.points.items()}, fates, ledger := Ledger())
            turned = {table.sheet.name: table.sheet for table in tables}
            for each in (sheets := [turned.get(each.name, each) for each in contents]):
                outside(each, tables, ledger, wanted=sheet is None or each.name in turned)
            self.ledger = ledger.close(sheets)
            if pump is None and not any(columns.values()):  # nobody chose, so nobody knows of another
                unknown = Fate("too few points for a curve of their own", notable=True)
                self.ledger = [Entry(place, unknown if fate == ANOTHER else fate) for place, fate in self.ledger]
        self.remarks[:] = dict.fromkeys(self.remarks)
        return curve

    def _network(self, network: Network, given: dict[str, Unit], columns: Columns, pump: str | None) -> PumpCurve:
        if any(columns.values()):
            raise Unclear("An EPANET file has no columns to choose.", {"columns": None})
        self.pumps = list(network.pumps or network.curves)
        if not self.pumps:
            powered = f" Only a constant power is given for {listed(network.powered)}." * bool(network.powered)
            raise InputError(
                f"No pump in this EPANET file has a head curve.{powered} Give one in [PUMPS] and [CURVES]."
            )
        alike = len({(network.pumps.get(name, name), network.efficiencies.get(name)) for name in self.pumps}) == 1
        names = self.pumps[: 1 if alike else None]
        if pump is not None:
            names = list(dict.fromkeys([*self.pumps, *network.powered, *network.curves]))
        self.pump = names[chosen(names, pump, "pump")]
        self.units = network.units(given, self.remarks)
        self.points = network.points(self.pump, self.units, self.remarks)
        if "efficiency" in columns:
            self.points.pop("efficiency", None)
        if "efficiency" not in self.points:
            del self.units["efficiency"]
        curve = curve_through(tabulated := completed(self.points), self.remarks)
        self.points = {name: self.points[name] for name in tabulated}
        self.ledger = [Entry(each.place, Fate(ROLES[name][1], used=True)) for name, each in self.points.items()]
        return curve

    def _tables(self, sheets: list[Sheet], name: str | None) -> list[Table]:
        sheets = [sheet for sheet in sheets if sheet.rows]
        self.sheets = [sheet.name for sheet in sheets if sheet.name]
        if not sheets:
            raise InputError("The file is empty.")
        if name is not None and not self.sheets:
            raise Unclear("A text file has no sheets.", {"sheet": None})
        tables = tables_in(sheets if name is None else [sheets[chosen(self.sheets, str(name), "sheet")]])
        if not tables:
            raise InputError("The file has no table of numbers. It needs a column of flows and a column of heads.")
        for table in long_enough(tables):
            mend_long_rows(table, self.remarks)
        self.table = max(tables, key=lambda table: len(table.rows))
        return tables

    def _choose(self, pumps: list[Pump], columns: Columns, name: str | None) -> Pump:
        if not pumps:
            assert self.table
            raise no_curve(self.table, columns, self.columns)
        self.pumps = [pump.name for pump in pumps]
        if len(pumps) == 1 and name is not None:  # the only pump answers to whatever stands by its numbers
            head = pumps[0].sources["head"]
            about = [head.table.title, *(row.text for row in head.table.rows[:2]), *head.part.names]
            about += [head.table.sheet.name, head.table.headings[head.layout.roles["head"]].text]
            try:
                chosen([", ".join(about)], name, "pump")
            except Unclear:
                raise Unclear(f"{quoted(name)} does not name the file's one pump.", {"pump": None}) from None
            name = None
        sheets = {pump.sources["head"].table.sheet for pump in pumps}
        try:
            pump = pumps[chosen(self.pumps, name, "pump")]
        except Unclear as error:
            apart = " Each is on its own sheet, so sheet or pump= will do." * (len(sheets) == len(pumps))
            raise Unclear(f"{error}{apart}", *error.fixes) from None
        head = pump.sources["head"]
        self.pump, self.table = pump.name, head.table
        roles = head.layout.roles
        self.columns = {key: at for key, at in roles.items() if key not in OWN_FLOWS.values() or at != roles["flow"]}
        self.remarks += [
            remark for source in pump.sources.values() for remark in source.layout.remarks + source.part.remarks
        ]
        return pump

    def _settle_gallons(self, curve: PumpCurve) -> None:
        """A gallon is the US one. The user is told, unless the power and the efficiency bear it out."""
        if is_any_gallon(unit := self.units["flow"]):
            self.units["flow"] = whose_gallon(unit, "US")
            ratio = power_ratio({name: (curve._flows(name), getattr(curve, name)) for name in self.points})
            if ratio is None or abs(ratio - 1) > DISAGREEMENT:
                argument = f'units={{"flow": "US {unit.name}"}} or "imperial {unit.name}" to say which'
                self.remarks.append(Remark(f"“{unit.name}” is read as US gallons, not imperial.", argument))


def _keyed(argument: str, given: Mapping[str, str | None] | None) -> dict[str, str | None]:
    if not isinstance(given, Mapping | None):
        raise InputError(f'{argument} is {given!r:.60}, but must be a dict such as {{"flow": …, "head": …}}.')
    for key, name in (given or {}).items():
        if key not in ROLES:
            raise InputError(f"{argument} has the key {key!r:.60}, but its keys must be among: {', '.join(ROLES)}.")
        if not isinstance(name, str) and (name is not None or argument == "units" or key in ("flow", "head")):
            kind = "a unit's name" if argument == "units" else "a column's letter or heading"
            raise InputError(f'{argument}["{key}"] is {name!r:.60}, but must be {kind}.')
    return dict(given or {})


def _unit(key: str, name: str | None) -> Unit:
    quantity = ROLES[key][2]
    unit = unit_from(str(name))
    if unit is None or unit.kind not in KINDS[quantity]:
        raise InputError(f'units["{key}"] is {quoted(name)}, but must be a unit such as: {", ".join(USUAL[quantity])}.')
    return whose_gallon(unit, "US")
