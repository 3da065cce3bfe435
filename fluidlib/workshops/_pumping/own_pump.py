"""A user's own pump: the card through which it comes in, and the table in which it is stored and linked."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..._core.errors import InputError
from ...pump_curves import OWN_FLOWS, PumpCurve
from .._pump_data import SAMPLE_NAME, PumpData
from .._pump_file import PumpFile
from .catalogue import Pump

FORMAT = 1
MOST_POINTS = 16
_COLUMNS = ("flow", "head", *OWN_FLOWS, *OWN_FLOWS.values())


def table_of(name: str, curve: PumpCurve) -> dict[str, Any]:
    """In SI units and to five figures, with so few points that it fits in a link."""
    table: dict[str, Any] = {"format": FORMAT, "name": name, "interpolation": curve.interpolation}
    for column, along in {"head": "flow", **OWN_FLOWS}.items():
        if (values := getattr(curve, column)) is not None:
            kept = np.unique(np.linspace(0, len(values) - 1, MOST_POINTS).round().astype(int))
            for key, numbers in ((along, curve._flows(column)), (column, values)):
                table[key] = [float(f"{number:.5g}") for number in numbers[kept]]
    return table


def pump_from(table: Any) -> Pump:
    """`table` may have come from a link or a file, and so may be anything."""
    if not (isinstance(table, dict) and table.get("format") == FORMAT and isinstance(table.get("name"), str)):
        raise InputError("The pump's table is damaged, or was made by a newer version of the course.")
    columns = {name: table.get(name) for name in _COLUMNS}
    if any(isinstance(column, list) and len(column) > MOST_POINTS for column in columns.values()):
        raise InputError(f"The pump's table has over {MOST_POINTS} points.")
    curve = PumpCurve(**columns, interpolation=table.get("interpolation", "cubic"))  # type: ignore[arg-type]
    if curve.efficiency is None and curve.power is None:
        raise InputError("It has no efficiency or shaft power, so its energy cannot be costed. Add a column of either.")
    return Pump.of(curve)


class OwnPump(PumpData):
    """The card of "Your pump", which here hands each curve that can be costed to `take`, and None for the sample."""

    def __init__(self, take: Callable[[dict[str, Any] | None], None]) -> None:
        self._take, self._restoring, self._name = take, False, SAMPLE_NAME
        super().__init__()

    @property
    def table(self) -> dict[str, Any]:
        return table_of(self._good.name, self.pump.curve)

    def name(self, name: str) -> None:
        """Say which pump is in use: a link may have brought one that this card never read."""
        if name != self._name:
            self._name = name
            self._view = self._describe("")

    def _describe(self, problem: str) -> dict[str, Any]:
        return (
            super()._describe(problem)
            | {"bare": True}
            | ({} if self._name == self._good.name else {"using": self._name})
        )

    def _answer(self, _widget: Any, request: dict[str, Any], _buffers: Any) -> None:
        self._restoring = "restore" in request
        super()._answer(_widget, request, _buffers)

    def _vet(self, file: PumpFile) -> None:
        assert file.pump
        if file.pump.displacement:
            raise InputError("Its flow hardly changes with its head, but this page is for centrifugal pumps.")
        pump_from(table_of(file.name, file.pump.curve))

    def _redraw(self, *, resize: bool) -> None:
        if not self._restoring:  # after a reload, the desk has the table already
            self._take(None if self._good.name == SAMPLE_NAME else self.table)
