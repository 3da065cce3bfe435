"""The hydraulic cylinder, without friction or back pressure. Pressures are gauge."""

from ._checks import Floats, NonNegative, Positive, record, require
from .basics import circle_area

__all__ = ["Cylinder"]


@record
class Cylinder:
    """A cylinder with one rod, supplied with a `flow` at up to a `pressure`.

    Whichever way it is connected, F = p × area and v = Q/area. Extending, the area is the piston's; retracting, it is
    the annulus; regenerating, with both ends joined to the pump, it is the rod's.

    >>> cylinder = Cylinder(bore=0.1, rod_diameter=0.05, flow=1e-3, pressure=100e5)
    >>> round(cylinder.extending_force), round(cylinder.regenerative_force), round(cylinder.regenerative_speed, 3)
    (78540, 19635, 0.509)
    """

    bore: Positive
    rod_diameter: Positive
    flow: NonNegative = 0
    pressure: NonNegative = 0

    def __post_init__(self) -> None:
        message = "rod_diameter is {:g} m, but must be above 0 and less than the bore, {:g} m."
        require(self.rod_diameter < self.bore, message, self.rod_diameter, self.bore)

    @property
    def piston_area(self) -> Floats:
        """A, on the cap side, in m²."""
        return circle_area(self.bore)

    @property
    def rod_area(self) -> Floats:
        """The rod's own section, A − a, in m²."""
        return circle_area(self.rod_diameter)

    @property
    def annulus_area(self) -> Floats:
        """a, the ring round the rod, in m²."""
        return self.piston_area - self.rod_area

    @property
    def extending_force(self) -> Floats:
        """p A, in N."""
        return self.pressure * self.piston_area

    @property
    def retracting_force(self) -> Floats:
        """p a, in N."""
        return self.pressure * self.annulus_area

    @property
    def regenerative_force(self) -> Floats:
        """p (A − a), in N."""
        return self.pressure * self.rod_area

    @property
    def extending_speed(self) -> Floats:
        """Q/A, in m/s."""
        return self.flow / self.piston_area

    @property
    def retracting_speed(self) -> Floats:
        """Q/a, in m/s."""
        return self.flow / self.annulus_area

    @property
    def regenerative_speed(self) -> Floats:
        """Q/(A − a), in m/s."""
        return self.flow / self.rod_area
