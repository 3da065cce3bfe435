"""The hydro studio: what should be built on this river?"""

from .studio import HydroStudio

__all__ = ["HydroStudio"]
