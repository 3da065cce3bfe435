"""Worked solutions."""

from ._working import Working

__all__ = ["Working"]
