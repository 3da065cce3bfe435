"""What the design studios share: the brief, the checks, kept designs and the report."""

from .studio import Studio
from .terms import Check, Price, Values, Verdict, drawn, money

__all__ = ["Check", "Price", "Studio", "Values", "Verdict", "drawn", "money"]
