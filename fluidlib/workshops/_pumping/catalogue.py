"""What can be bought: illustrative pumps, and PVC pipe in its usual sizes and classes."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from ... import pipes, water_hammer
from ..._core.checks import Array, Floats, require
from ...pump_curves import PumpCurve
from ...pump_performance import EXAMPLE_PUMP

IMPELLERS = {f"{mm} mm": mm / 1e3 for mm in (190, 205, 220, 235, 250, 265, 280, 300, 320, 340, 360, 380, 400, 425)}
SIZES = {f"{mm} mm": mm / 1e3 for mm in (110, 125, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500)}
CLASSES = {f"PN {bar:g}": bar * 1e5 for bar in (6, 8, 10, 12.5, 16, 20, 25)}

PVC_MODULUS, PVC_STRESS, PVC_DENSITY = 3e9, 12.5e6, 1400  # the first two are the lecture's, in Pa
FITTINGS = 10  # ΣK of the main's valves, bends and exit
SUCTION = dict(length=10.0, darcy_factor=0.02, loss_coefficient=3.0)  # each pump's own line, as in the lecture


@dataclass(frozen=True, eq=False)
class Pump:
    """A pump at full speed, tabulated finely enough for straight lines. `known` is the range of flows that can be costed.

    `npsh` is NaN where it is not known.
    """

    flow: Array
    head: Array
    power: Array
    npsh: Array
    best_flow: float
    known: tuple[float, float]
    stages: int = 1

    @classmethod
    def of(cls, curve: PumpCurve) -> "Pump":
        """From no flow until its head is gone, or to half as far again as its table."""
        flow = np.linspace(0, 1.5 * curve.flow[-1], 301)
        head = np.asarray(curve.head_at(flow))
        ends = np.flatnonzero((head <= 0) & (flow > flow[head.argmax()]))
        flow, head = (each[: ends[0] if len(ends) else None] for each in (flow, np.maximum(head, 1e-6)))
        known = flow[np.asarray(curve.covers(flow) & (curve.efficiency_at(flow) > 0.05))]
        require(
            len(known) > 1 and curve.best_flow > 0, "Its efficiency is under 5% wherever it gives any flow and head."
        )
        power = np.asarray(curve.shaft_power_at(np.clip(flow, known[0], known[-1])))
        npsh = np.full_like(flow, np.nan)
        if curve.npsh_required is not None:
            given, reach = curve._flows("npsh_required"), 0.1 * curve.flow[-1]
            npsh = np.where(
                (flow > given[0] - reach) & (flow < given[-1] + reach), curve.npsh_required_at(flow), np.nan
            )
        return cls(flow, head, power, npsh, curve.best_flow, (float(known[0]), float(known[-1])))

    def staged(self, stages: int) -> "Pump":
        """So many impellers in series. Only the first can cavitate."""
        return replace(self, head=stages * self.head, power=stages * self.power, stages=stages)

    def head_at(self, flow: Floats) -> Array:
        return np.asarray(np.interp(flow, self.flow, self.head))

    def power_at(self, flow: Floats) -> Array:
        return np.asarray(np.interp(flow, self.flow, self.power))

    def npsh_at(self, flow: Floats) -> Array:
        return np.asarray(np.interp(flow, self.flow, self.npsh))

    @cached_property
    def rated_power(self) -> float:
        """At the best efficiency, in W."""
        return float(self.power_at(self.best_flow))

    @property
    def suction_bore(self) -> float:
        """150 mm for 50 L/s, and in proportion by area."""
        return max(round(0.15 * (self.best_flow / 0.05) ** 0.5, 3), 0.001)

    def suction_loss(self, flow: Floats) -> Array:
        return np.asarray(_suction_resistance(self.suction_bore) * flow**2)


@lru_cache(maxsize=32)
def _suction_resistance(bore: float) -> float:
    return float(pipes.Pipe(diameter=bore, **SUCTION).head_loss(1))


@lru_cache(maxsize=len(IMPELLERS))
def listed_pump(impeller: str) -> Pump:
    """The lectures' pump at another size, at 1450 rpm. Its seals take a greater share of a smaller one's power."""
    size = IMPELLERS[impeller] / EXAMPLE_PUMP.outlet_diameter
    lengths = ("outlet_diameter", "outlet_width", "inlet_diameter", "inlet_width")
    scaled = {name: size * getattr(EXAMPLE_PUMP, name) for name in lengths}
    model = replace(EXAMPLE_PUMP, **scaled, seal_torque=EXAMPLE_PUMP.seal_torque * size**2)
    similar = np.linspace(0, 0.1, 201)  # the flows of the lectures' own size
    flow, npsh = similar * size**3, (1.5 + 1000 * similar**2) * size**2
    best = float(flow[np.argmax(model.efficiency(flow))])
    return Pump(flow, np.asarray(model.head(flow)), np.asarray(model.shaft_power(flow)), npsh, best, (0, flow[-1]))


@dataclass(frozen=True)
class Main:
    """A pipe that is known by its `outside` diameter, and by the pressure in Pa for which it is `rated`."""

    outside: float
    rated: float
    length: float

    @property
    def wall(self) -> float:
        """That which takes the design stress at the rated pressure: σ = p (D − e)/2e, on the mean diameter."""
        return self.rated * self.outside / (2 * PVC_STRESS + self.rated)

    @property
    def bore(self) -> float:
        return self.outside - 2 * self.wall

    @property
    def area(self) -> float:
        return np.pi * self.bore**2 / 4

    @property
    def mass(self) -> float:
        return PVC_DENSITY * np.pi * (self.outside - self.wall) * self.wall * self.length

    @cached_property
    def wave_speed(self) -> float:
        return float(
            water_hammer.elastic_wave_speed(diameter=self.bore, wall_thickness=self.wall, youngs_modulus=PVC_MODULUS)
        )

    @cached_property
    def pipe(self) -> pipes.Pipe:
        return pipes.Pipe(
            length=self.length, diameter=self.bore, roughness=pipes.ROUGHNESS["plastic"], loss_coefficient=FITTINGS
        )

    def loss(self, flow: Floats) -> Array:
        """The `pipe`'s loss of head, read from a table of its logarithm, which is very nearly straight."""
        return np.exp(np.interp(np.log(np.maximum(flow, 1e-12)), *self._losses, left=-np.inf))

    @cached_property
    def _losses(self) -> tuple[Array, Array]:
        flows = self.area * np.r_[1e-3, np.geomspace(0.05, 8, 22), 20, 100, 1e4]
        return np.log(flows), np.log(self.pipe.head_loss(flows))


@lru_cache(maxsize=len(SIZES) * len(CLASSES))
def listed_main(size: str, rating: str, length: float) -> Main:
    return Main(SIZES[size], CLASSES[rating], length)
