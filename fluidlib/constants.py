"""Gravity and the default fluids, in SI units."""

__all__ = [
    "AIR_GAS_CONSTANT",
    "AIR_ISENTROPIC_INDEX",
    "ATMOSPHERIC_HEAD",
    "ATMOSPHERIC_PRESSURE",
    "FREE_AIR_TEMPERATURE",
    "GRAVITY",
    "OIL_DENSITY",
    "OIL_SPECIFIC_HEAT",
    "OIL_TEMPERATURE_LIMIT",
    "SEPARATION_HEAD",
    "WATER_DENSITY",
    "WATER_KINEMATIC_VISCOSITY",
    "ZERO_CELSIUS",
]

GRAVITY = 9.81  # m/s²
ZERO_CELSIUS = 273.15  # K

WATER_DENSITY = 1000.0  # kg/m³
WATER_KINEMATIC_VISCOSITY = 1.0e-6  # m²/s, near 20 °C

OIL_DENSITY = 870.0  # kg/m³, a typical mineral oil
OIL_SPECIFIC_HEAT = 1900.0  # J/(kg K)
OIL_TEMPERATURE_LIMIT = ZERO_CELSIUS + 60  # K: a usual limit for the tank, above which oil thins and ages quickly

ATMOSPHERIC_PRESSURE = 101_325.0  # Pa
ATMOSPHERIC_HEAD = 10.3  # m of water, rounded as textbooks round it
SEPARATION_HEAD = 2.5  # m of water, absolute: cold water gives up its dissolved air and the column breaks

AIR_GAS_CONSTANT = 287.0  # J/(kg K)
AIR_ISENTROPIC_INDEX = 1.4
FREE_AIR_TEMPERATURE = 288.15  # K
