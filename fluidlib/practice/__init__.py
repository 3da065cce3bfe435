"""Problems with fresh numbers, worked solutions, and marking."""

from ._example import worked_example

__all__ = ["worked_example"]
