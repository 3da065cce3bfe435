"""The pumping studio: which pump, and which pipe?"""

from .studio import PumpingStudio

__all__ = ["PumpingStudio"]
