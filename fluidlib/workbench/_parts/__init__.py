"""Every kind of part. A new one is a class, listed here, and a symbol in `scripts/symbols.js`."""

from . import actuators, directional, supply, valves
from .base import Part

_ALL: list[type[Part]] = [
    supply.Tank, supply.Pump, supply.CompensatedPump, supply.Accumulator,
    actuators.Cylinder, actuators.SingleActing, actuators.Motor,
    directional.TwoTwo, directional.ThreeTwo, directional.FourTwo, directional.FourThree,
    valves.Relief, valves.Reducing, valves.Sequence, valves.Unloading, valves.Counterbalance,
    valves.Check, valves.PilotCheck, valves.Throttle, valves.FlowValve,
    supply.Gauge, supply.FlowMeter, supply.Plug,
]  # fmt: skip
KINDS = {part.kind: part for part in _ALL}
