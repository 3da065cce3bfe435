"""The single-stage reciprocating compressor, on an ideal gas. Pressures are absolute and temperatures in kelvin."""

from typing import Annotated

import numpy as np

from ._checks import (
    Absolute,
    Array,
    Bools,
    Efficiency,
    Floats,
    Kelvin,
    Positive,
    Range,
    Real,
    checked,
    record,
    require,
)
from .basics import circle_area
from .constants import AIR_GAS_CONSTANT, AIR_ISENTROPIC_INDEX, ATMOSPHERIC_PRESSURE, FREE_AIR_TEMPERATURE
from .reciprocating import piston_travel

__all__ = [
    "BLOWER_LIMIT",
    "FAN_LIMIT",
    "Compressor",
    "delivery_temperature",
    "limiting_pressure_ratio",
    "specific_work",
    "volumetric_efficiency",
]

FAN_LIMIT = 1.14  # the pressure ratio up to which a machine is called a fan; books differ a little on both
BLOWER_LIMIT = 4.0  # and a blower; beyond, a compressor

PressureRatio = Annotated[Floats, Range(1, hint="delivery over suction, both absolute")]
Index = Annotated[Floats, Range(1, 2, hint="1 is isothermal; 1.4 is isentropic for air")]
Clearance = Annotated[Floats, Range(0, 1, hint="a fraction of the swept volume, not a percentage")]
SomeClearance = Annotated[Floats, Range(0, 1, open_low=True, hint="with no clearance there is no limit")]


@checked
def delivery_temperature(
    pressure_ratio: PressureRatio, *, suction_temperature: Kelvin, polytropic_index: Index
) -> Floats:
    """Temperature after compression along pVⁿ = constant, in K: T₂ = T₁ r^((n − 1)/n).

    >>> round(delivery_temperature(8, suction_temperature=300, polytropic_index=1.5))
    600
    """
    return suction_temperature * pressure_ratio ** (1 - 1 / polytropic_index)


@checked
def specific_work(
    pressure_ratio: PressureRatio,
    *,
    suction_temperature: Kelvin,
    polytropic_index: Index,
    gas_constant: Positive = AIR_GAS_CONSTANT,
) -> Floats:
    """Work to draw in, compress and deliver a kilogram, in J: w = n/(n − 1) RT₁ (r^((n − 1)/n) − 1).

    At n = 1 this becomes the isothermal work, RT₁ ln r.

    >>> specific_work(8, suction_temperature=300, polytropic_index=[1, 1.5]).round()
    array([179040., 258300.])
    """
    exponent = np.maximum(1 - 1 / polytropic_index, 1e-30)
    return gas_constant * suction_temperature * np.expm1(exponent * np.log(pressure_ratio)) / exponent


@checked
def volumetric_efficiency(
    pressure_ratio: PressureRatio, *, clearance_ratio: Clearance, polytropic_index: Index
) -> Floats:
    """Volume drawn in over volume swept: η_v = 1 − c (r^(1/n) − 1), and 0 once nothing is delivered.

    >>> volumetric_efficiency([8, 125], clearance_ratio=0.05, polytropic_index=1.5)
    array([0.85, 0.  ])
    """
    return np.maximum(1 - clearance_ratio * (pressure_ratio ** (1 / polytropic_index) - 1), 0)


@checked
def limiting_pressure_ratio(*, clearance_ratio: SomeClearance, polytropic_index: Index) -> Floats:
    """The ratio at which the clearance gas, expanding again, fills the whole cylinder: (1 + 1/c)ⁿ.

    >>> limiting_pressure_ratio(clearance_ratio=0.125, polytropic_index=1.5)
    27.0
    """
    return (1 + 1 / clearance_ratio) ** polytropic_index


@record
class Compressor:
    """One cylinder with ideal valves, and one index for compression and re-expansion. The rod takes no area.

    The crank angle is 0 with the piston at the cylinder head: re-expansion and suction follow, then from 180°
    compression and delivery.

    >>> machine = Compressor(bore=0.2, stroke=0.3, speed_rpm=500, suction_pressure_abs=97e3,
    ...                      delivery_pressure_abs=550e3, suction_temperature=293.15)
    >>> round(machine.volumetric_efficiency, 3), round(machine.indicated_power, -1)
    (0.86, 13980.0)
    """

    bore: Positive
    stroke: Positive
    speed_rpm: Positive
    delivery_pressure_abs: Absolute
    suction_pressure_abs: Absolute = ATMOSPHERIC_PRESSURE
    suction_temperature: Kelvin = FREE_AIR_TEMPERATURE
    clearance_ratio: Clearance = 0.05
    polytropic_index: Index = 1.3
    double_acting: bool = False
    mechanical_efficiency: Efficiency = 1
    gas_constant: Positive = AIR_GAS_CONSTANT
    isentropic_index: Index = AIR_ISENTROPIC_INDEX

    def __post_init__(self) -> None:
        message = "delivery_pressure_abs is {:g} Pa, but must be at least suction_pressure_abs, {:g} Pa."
        require(self.pressure_ratio >= 1, message, self.delivery_pressure_abs, self.suction_pressure_abs)

    @property
    def pressure_ratio(self) -> Floats:
        """r = p₂/p₁."""
        return self.delivery_pressure_abs / self.suction_pressure_abs

    @property
    def swept_volume(self) -> Floats:
        """V₁ − V₃, in m³, for one face of the piston."""
        return circle_area(self.bore) * self.stroke

    @property
    def clearance_volume(self) -> Floats:
        """V₃, in m³."""
        return self.clearance_ratio * self.swept_volume

    @property
    def volumetric_efficiency(self) -> Floats:
        """(V₁ − V₄)/(V₁ − V₃), at the suction state."""
        return volumetric_efficiency(
            self.pressure_ratio, clearance_ratio=self.clearance_ratio, polytropic_index=self.polytropic_index
        )

    @property
    def delivers(self) -> Bools:
        """Whether the delivery valve ever opens."""
        return self.volumetric_efficiency > 0

    @property
    def peak_pressure_abs(self) -> Floats:
        """The highest pressure in the cylinder, in Pa: the delivery pressure, if the piston can reach it."""
        return self._compressed_to(self.clearance_volume)

    @property
    def corners(self) -> tuple[Array, Array]:
        """Volumes (m³) and pressures (Pa) of states 1 to 4: compression starts at 1, re-expansion at 3."""
        low, high = self.suction_pressure_abs, self.peak_pressure_abs
        full, least = self.clearance_volume + self.swept_volume, self.clearance_volume
        expansion = (high / low) ** (1 / self.polytropic_index)
        states = np.array(np.broadcast_arrays(full, full / expansion, least, least * expansion, low, high, high, low))
        return states[:4], states[4:]

    def volume(self, crank_deg: Real) -> Floats:
        """Volume of the gas in the cylinder, in m³, with the piston in simple harmonic motion."""
        return self.clearance_volume + self.swept_volume * piston_travel(crank_deg)

    def pressure_abs(self, crank_deg: Real) -> Floats:
        """Pressure in the cylinder, in Pa."""
        volume = self.volume(crank_deg)
        left = np.where(volume > 0, self.clearance_volume / np.where(volume > 0, volume, 1), 1)
        expanding = np.maximum(self.peak_pressure_abs * left**self.polytropic_index, self.suction_pressure_abs)
        return np.where(crank_deg % 360 < 180, expanding, self._compressed_to(volume))

    def temperature(self, crank_deg: Real) -> Floats:
        """Temperature of the gas in the cylinder, in K."""
        return self._temperature_at(self.pressure_abs(crank_deg))

    @property
    def delivery_temperature(self) -> Floats:
        """T₂, in K: the temperature at the end of compression."""
        return self._temperature_at(self.peak_pressure_abs)

    @property
    def induced_flow(self) -> Floats:
        """Volume drawn in per second at the suction state, in m³/s."""
        return self.volumetric_efficiency * self.swept_volume * (1 + self.double_acting) * self.speed_rpm / 60

    @property
    def mass_flow(self) -> Floats:
        """ṁ = p₁Q/(RT₁), in kg/s."""
        return self.suction_pressure_abs * self.induced_flow / (self.gas_constant * self.suction_temperature)

    def free_air_delivery(
        self, *, pressure_abs: Absolute = ATMOSPHERIC_PRESSURE, temperature: Kelvin = FREE_AIR_TEMPERATURE
    ) -> Floats:
        """The mass flow as a volume of air at a stated atmosphere, in m³/s: ṁRT₀/p₀."""
        return self.mass_flow * self.gas_constant * temperature / pressure_abs

    @property
    def indicated_power(self) -> Floats:
        """The diagram's area times the cycles per second, in W."""
        return self.mass_flow * self._work(self.polytropic_index)

    @property
    def shaft_power(self) -> Floats:
        """Indicated power over mechanical efficiency, in W."""
        return self.indicated_power / self.mechanical_efficiency

    @property
    def isothermal_power(self) -> Floats:
        """Power for the same mass flow if the gas never warmed, in W."""
        return self.mass_flow * self._work(1)

    @property
    def isothermal_efficiency(self) -> Floats:
        """Isothermal over indicated power."""
        return self._work_ratio(1)

    @property
    def isentropic_efficiency(self) -> Floats:
        """Isentropic over indicated power. A cooled cylinder beats the isentropic one, so this can pass 1."""
        return self._work_ratio(self.isentropic_index)

    def _compressed_to(self, volume: Floats) -> Floats:
        full = self.clearance_volume + self.swept_volume
        opens_at = full / self.pressure_ratio ** (1 / self.polytropic_index)
        rising = self.suction_pressure_abs * (full / np.maximum(volume, opens_at)) ** self.polytropic_index
        return np.where(volume <= opens_at, self.delivery_pressure_abs, rising)

    def _temperature_at(self, pressure: Floats) -> Floats:
        ratio = np.maximum(pressure / self.suction_pressure_abs, 1)
        return delivery_temperature(
            ratio, suction_temperature=self.suction_temperature, polytropic_index=self.polytropic_index
        )

    def _work(self, index: Floats) -> Floats:
        return specific_work(
            self.pressure_ratio,
            suction_temperature=self.suction_temperature,
            polytropic_index=index,
            gas_constant=self.gas_constant,
        )

    def _work_ratio(self, index: Floats) -> Floats:
        actual = self._work(self.polytropic_index)
        return np.where(actual > 0, self._work(index) / np.where(actual > 0, actual, 1), 1.0)
