"""A run-of-river scheme: one steel penstock, and some like sets at its foot. Each law is a lecture's own."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ... import basics, draft_tube, economics, governing, pelton_design, pipes, turbine_selection, water, water_hammer
from ...constants import GRAVITY, WATER_DENSITY
from ...limits import LIMITS
from ...turbine_characteristics import retscreen_efficiency
from .briefs import YEARS, Site

Numbers = Any  # one design's figure, or an array of them in a search

WEIGHT = WATER_DENSITY * GRAVITY
HOURS = 8766  # in a mean year
GENERATOR = 0.96
FITTINGS = 1.0  # ΣK of the intake, bends and valve
STEEL_DENSITY, STEEL_MODULUS, STEEL_STRESS = 7850, 210e9, 160e6
DEAD_TIME, BYPASS_TIME = 0.2, 30  # s
DEEPEST, CLEARANCE = 8, 1  # m: of a runner below the tail water, and of a Pelton wheel's jets above a flood
MOST_SPEED = LIMITS["penstock speed"].high
MOST_SPEED_RISE, MOST_HEAD_RISE = LIMITS["overspeed"].high / 100, LIMITS["penstock head rise"].high / 100
SWITCHGEAR = 0.3  # what each set needs whatever its size, as a share of the price of one of 1 MW


@dataclass(frozen=True)
class Kind:
    """The peak efficiency and the runaway ratio are the lectures'. The least load and the cost are illustrative."""

    peak: float
    runaway: float
    least_load: float
    cost: float


KINDS = {
    "Pelton": Kind(0.894, 2, 0.15, 0.85),
    "Francis": Kind(0.934, 1.7, 0.4, 1),
    "Kaplan": Kind(0.92, 2.3, 0.25, 1.2),
    "Propeller": Kind(0.92, 2.3, 0.65, 0.95),
}


def _along(value: Numbers) -> Numbers:
    """With a last axis, along which the river's flow can run."""
    return np.asarray(value)[..., None]


@dataclass(frozen=True, eq=False)
class Scheme:
    """A design on a site, in SI. Any of its numbers may be an array. Unless it `runs`, only its penstock means anything."""

    site: Site
    prices: Mapping[str, float]
    kind: str
    bypass: bool
    flow: Numbers
    bore: Numbers
    wall: Numbers
    units: Numbers
    jets: Numbers
    pole_pairs: Numbers
    setting: Numbers
    closing_time: Numbers
    rough: bool = False  # for a search's first look: wide bands of flow, and no waves where they would be very many

    # The penstock

    @cached_property
    def velocity(self) -> Numbers:
        return basics.mean_velocity(flow=self.flow, diameter=self.bore)

    @cached_property
    def darcy_factor(self) -> Numbers:
        reynolds = pipes.reynolds_number(velocity=self.velocity, diameter=self.bore)
        return pipes.darcy_factor(reynolds, relative_roughness=pipes.ROUGHNESS["steel"] / self.bore)

    @cached_property
    def loss(self) -> Numbers:
        """At the design flow. At any other it goes as the flow squared."""
        return (self.darcy_factor * self.site.length / self.bore + FITTINGS) * basics.velocity_head(self.velocity)

    @cached_property
    def fall(self) -> Numbers:
        """A draft tube uses the drop to the tail water, and a jet does not."""
        return self.site.gross_head - (np.maximum(self.setting, 0) if self.kind == "Pelton" else 0)

    @cached_property
    def carries(self) -> Numbers:
        """Once a third of the head is lost, more flow gives less power."""
        return (self.loss <= self.fall / 3) & (self.velocity <= MOST_SPEED)

    @cached_property
    def runs(self) -> Numbers:
        return self.carries & (self.setting > 0) if self.kind == "Pelton" else self.carries

    @cached_property
    def net_head(self) -> Numbers:
        return np.maximum(self.fall - self.loss, self.site.gross_head / 1000)

    # The turbines

    def efficiency_at(self, load: Numbers) -> Numbers:
        """A turbine's, at shares of its full flow that run along the last axis."""
        head = _along(np.maximum(self.net_head, 10)) if self.kind == "Francis" else None
        jets, peak = _along(self.jets) if self.kind == "Pelton" else 1, KINDS[self.kind].peak
        return retscreen_efficiency(load, kind=self.kind, peak_efficiency=peak, net_head=head, jets=jets)

    @cached_property
    def full_efficiency(self) -> Numbers:
        return self.efficiency_at(np.ones(1))[..., 0]

    @cached_property
    def shaft_power(self) -> Numbers:
        """Of each turbine, with all at full flow."""
        return self.full_efficiency * WEIGHT * self.flow / self.units * self.net_head

    @cached_property
    def capacity(self) -> Numbers:
        return GENERATOR * self.units * self.shaft_power

    @cached_property
    def speed_rpm(self) -> Numbers:
        return governing.synchronous_speed_rpm(pole_pairs=self.pole_pairs)

    @cached_property
    def specific_speed(self) -> Numbers:
        duty = dict(speed_rpm=self.speed_rpm, shaft_power=self.shaft_power, net_head=self.net_head)
        return turbine_selection.specific_speed(**duty)

    @cached_property
    def wheel(self) -> Any:
        return pelton_design.Design(
            shaft_power=self.shaft_power, net_head=self.net_head, speed_rpm=self.speed_rpm, jets=self.jets,
            overall_efficiency=self.full_efficiency,
        )  # fmt: skip

    @cached_property
    def band(self) -> tuple[Numbers, Numbers, Numbers, Numbers]:
        """The least and the most specific speed of this kind, and the same of its net head."""
        bands, heads = turbine_selection.BANDS, turbine_selection.HEADS
        if self.kind != "Pelton":
            name = "Francis" if self.kind == "Francis" else "Kaplan"
            return (*bands[name], *heads[name])
        one, more = ((*bands[name], *heads[name]) for name in ("Single-jet Pelton", "Multi-jet Pelton"))
        return one[0], np.where(self.jets == 1, one[1], more[1]), one[2], np.where(self.jets == 1, one[3], more[3])

    @cached_property
    def suits(self) -> Numbers:
        slowest, fastest, lowest, highest = self.band
        within = (slowest <= self.specific_speed) & (self.specific_speed <= fastest)
        within = within & (lowest <= self.net_head) & (self.net_head <= highest)
        if self.kind != "Pelton":
            return within
        (least, most), ratio = pelton_design.JET_RATIOS, self.wheel.jet_ratio
        return within & (least <= ratio) & (ratio <= most)

    # The setting

    @cached_property
    def atmosphere(self) -> Numbers:
        return water.atmospheric_pressure(self.site.altitude) / WEIGHT

    @cached_property
    def critical_thoma_number(self) -> Numbers:
        return draft_tube.critical_thoma_number(self.specific_speed, axial=self.kind != "Francis")

    @cached_property
    def highest_setting(self) -> Numbers:
        return self.atmosphere - draft_tube.VAPOUR_HEAD - self.critical_thoma_number * self.net_head

    @cached_property
    def well_set(self) -> Numbers:
        if self.kind == "Pelton":
            return self.setting >= round(self.site.flood + CLEARANCE, 6)
        return (self.setting >= -DEEPEST) & (self.setting <= self.highest_setting)

    # The year

    @cached_property
    def least_flow(self) -> Numbers:
        return KINDS[self.kind].least_load * self.flow / self.units

    def dispatch(self, spare: Numbers) -> tuple[Numbers, Numbers, Numbers]:
        """For spare flows along the last axis: the most electric power, the flow taken for it, and the sets that run."""
        each, units, least = _along(self.flow / self.units), _along(self.units), KINDS[self.kind].least_load
        best: Numbers = (0.0, 0.0, 0)
        for count in range(1, int(np.max(self.units)) + 1):
            load = np.clip(spare / (count * each), 0, 1)
            taken = load * count * each
            head = _along(self.fall) - _along(self.loss / self.flow**2) * taken**2
            power = GENERATOR * WEIGHT * self.efficiency_at(load) * taken * head
            better = (count <= units) & (load >= least) & (power > best[0])
            best = [np.where(better, new, old) for new, old in zip((power, taken, count), best, strict=True)]
        return best[0], best[1], best[2]

    @cached_property
    def energy(self) -> Numbers:
        """In kWh a year: the power in each narrow band of flow, times the share of the days that fall in it."""
        edges = _along(self.least_flow) * _along(self.flow / self.least_flow) ** np.linspace(
            0, 1, 13 if self.rough else 65
        )
        shares = -np.diff(self.site.river.share_with(edges + self.site.reserve), append=0)
        middles = np.concatenate([(edges[..., 1:] + edges[..., :-1]) / 2, edges[..., -1:]], axis=-1)
        return HOURS * (self.dispatch(middles)[0] * shares).sum(axis=-1) / 1e3

    @cached_property
    def capacity_factor(self) -> Numbers:
        return 1e3 * self.energy / (HOURS * self.capacity)

    @cached_property
    def days(self) -> tuple[Numbers, Numbers]:
        """The shares of the year on which the station runs, and on which the river has any water to spare."""
        river, reserve = self.site.river, self.site.reserve
        return river.share_with(reserve + self.least_flow), river.share_with(reserve)

    @cached_property
    def serves(self) -> Numbers:
        return (self.days[0] >= self.site.service * self.days[1]) & (self.days[0] > 0)

    # A loss of load

    def _trip(self, wave_speed: Numbers) -> Any:
        """Of all the sets at once. Only the starting time counts, so any power and speed will do."""
        return governing.Rejection(
            power=1, speed_rpm=30 / np.pi, inertia=self.site.starting_time, net_head=self.net_head,
            length=self.site.length, velocity=self.velocity, closing_time=self.closing_time, dead_time=DEAD_TIME,
            bypass_time=BYPASS_TIME if self.bypass else None, runaway_ratio=KINDS[self.kind].runaway,
            wave_speed=wave_speed,
        )  # fmt: skip

    @cached_property
    def speed_rise(self) -> Numbers:
        return self._trip(None).speed_rise

    @cached_property
    def wave_speed(self) -> Numbers:
        section = dict(diameter=self.bore, wall_thickness=self.wall)
        return water_hammer.elastic_wave_speed(youngs_modulus=STEEL_MODULUS, **section)

    @cached_property
    def head_rise(self) -> Numbers:
        rigid = self.rough and self.site.length < (300 if self.bypass else 100)
        return self._trip(None if rigid else self.wave_speed).head_rise

    @cached_property
    def pressure(self) -> Numbers:
        """The greatest, at the penstock's foot."""
        return WEIGHT * np.maximum(self.site.gross_head - self.setting + self.head_rise, 0)

    @cached_property
    def stress(self) -> Numbers:
        return water_hammer.hoop_stress(pressure=self.pressure, diameter=self.bore, wall_thickness=self.wall)

    @cached_property
    def thinnest_wall(self) -> Numbers:
        """That which can be carried and laid without losing its shape."""
        return np.round(0.003 + self.bore / 400, 4)

    @cached_property
    def passed(self) -> dict[str, Numbers]:
        return {
            "Penstock": self.carries,
            "Specific speed": self.suits,
            "Cavitation and setting": self.well_set,
            "Part load": self.serves,
            "Speed rise": self.speed_rise <= MOST_SPEED_RISE,
            "Water hammer": self.head_rise <= MOST_HEAD_RISE * self.net_head,
            "Wall stress": (self.stress <= STEEL_STRESS) & (self.wall >= self.thinnest_wall - 1e-9),
        }

    # The cost

    @cached_property
    def steel(self) -> Numbers:
        return STEEL_DENSITY * np.pi * (self.bore + self.wall) * self.wall * self.site.length

    @cached_property
    def set_factor(self) -> Numbers:
        """A slow set is large, and a fast one must be built to stand its runaway."""
        kind = KINDS[self.kind].cost + (0.06 * self.jets if self.kind == "Pelton" else 0)
        return kind * ((1000 / self.speed_rpm) ** 0.4 + (self.speed_rpm / 3000) ** 2) * (1.1 if self.bypass else 1)

    @cached_property
    def dug(self) -> Numbers:
        """The pit for the sets, from the bank down to their runners."""
        return (30 * self.units + 8 * self.flow) * np.maximum(self.site.flood - self.setting, 0)

    @cached_property
    def river_power(self) -> float:
        return WEIGHT * self.site.river.mean * self.site.gross_head

    @cached_property
    def costs(self) -> dict[str, Numbers]:
        prices = self.prices
        return {
            "works": 1e6 * prices["price_works"] * (self.river_power / 1e6) ** 0.7,
            "intake": 1e3 * prices["price_intake"] * self.flow**0.7,
            "penstock": prices["price_steel"] * self.steel,
            "sets": 1e6
            * prices["price_set"]
            * self.units
            * (SWITCHGEAR + self.set_factor * (self.shaft_power / 1e6) ** 0.7),
            "digging": prices["price_digging"] * self.dug,
        }

    @cached_property
    def capital(self) -> Numbers:
        return sum(self.costs.values())

    @cached_property
    def cost(self) -> Numbers:
        """Of a kWh, in dollars; infinite if none is made."""
        made = self.energy > 1e-6
        cost = economics.levelised_cost(
            capital=self.capital, yearly_cost=self.prices["upkeep"] / 100 * self.capital,
            yearly_output=np.where(made, self.energy, 1), rate=self.prices["discount_rate"] / 100, years=YEARS,
        )  # fmt: skip
        return np.where(made, cost, np.inf)[()]
