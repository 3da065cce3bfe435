"""A river, as the few figures that a scheme needs of its daily record."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ..._core.checks import Array, Floats, InputError, require

# The shares of the days for which a flow-duration curve is held. Floods are rare, and so have closer steps.
EXCEEDED = np.r_[np.arange(50) / 10, np.arange(10, 201) / 2] / 100
MONTHS = "January February March April May June July August September October November December".split()  # noqa: SIM905
LEAST_DAYS = 20  # of each month of the year
LEAST_MEAN, MOST_FLOW = 1e-3, 1e7  # m³/s


@dataclass(frozen=True)
class River:
    """The flows, in m³/s, that are reached on each share of the days in `EXCEEDED`, and the mean of each month."""

    name: str
    mean: float
    duration: tuple[float, ...]
    monthly: tuple[float, ...]

    @classmethod
    def of_record(cls, name: str, dates: NDArray[np.datetime64], flow: Array) -> Self:
        """To five figures. Every day that has a value counts alike."""
        months = dates.astype("datetime64[M]").astype(int) % 12
        days = np.bincount(months, minlength=12)
        if days.min() < LEAST_DAYS:
            raise InputError(
                f"A year's energy needs at least {LEAST_DAYS} days from every month of the year, "
                f"but this record has {days.min()} from {MONTHS[days.argmin()]}."
            )
        figures = np.r_[flow.mean(), np.quantile(flow, 1 - EXCEEDED), np.bincount(months, flow) / days]
        mean, *rest = (float(f"{figure:.5g}") for figure in figures)
        return cls.of_data(dict(format=1, name=name[:80], mean=mean, duration=rest[:-12], monthly=rest[-12:]))

    @classmethod
    def of_data(cls, data: Any) -> Self:
        """From its stored form, which may have come from a link or a file."""
        match data:
            case {"format": 1, "name": str(name), "mean": mean, "duration": [*duration], "monthly": [*monthly]} if (
                (len(duration), len(monthly)) == (len(EXCEEDED), 12)
                and all(type(each) in (int, float) and each >= 0 for each in (mean, *duration, *monthly))
                and duration == sorted(duration, reverse=True)
            ):
                if max(mean, *duration, *monthly) > MOST_FLOW:
                    raise InputError("This river's greatest flow is more than any on Earth: is the unit right?")
                message = "The river's mean flow is {:g} m³/s, but must be at least {:g} m³/s: is the unit right?"
                require(min(mean, duration[0]) >= LEAST_MEAN, message, mean, LEAST_MEAN)
                return cls("".join(filter(str.isprintable, name[:80])), mean, tuple(duration), tuple(monthly))
        raise InputError("The river's figures are damaged, or are those of a newer version of the course.")

    @property
    def data(self) -> dict[str, Any]:
        return dict(format=1, name=self.name, mean=self.mean, duration=[*self.duration], monthly=[*self.monthly])

    def flow_on(self, share: Floats) -> Floats:
        """The flow that is reached on this share of the days."""
        return np.interp(share, EXCEEDED, self.duration)

    def share_with(self, flow: Floats) -> Floats:
        """The share of the days on which the flow is more than this."""
        return np.interp(flow, self.duration[::-1], EXCEEDED[::-1])
