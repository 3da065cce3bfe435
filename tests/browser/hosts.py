"""Which hosts a test runs in: "site", "voila" or "lab". One that takes `visit` and names none runs on the site."""

import pytest

from tools.course import INTERACTIVE, chosen


def hosts(*usual, slower=()):
    """The `slower` ones are left to the run with --everywhere."""
    repeats = [pytest.param(name, marks=pytest.mark.everywhere) for name in slower]
    return pytest.mark.parametrize("host", [*usual, *repeats])


either_app = hosts("site", slower=["voila"])
any_host = hosts("site", slower=["voila", "lab"])
_USUAL = chosen(["12", "32", "practice", "workbench", "your_calculations"])
each_notebook_with_a_kernel = pytest.mark.parametrize(
    "path",
    [pytest.param(path, marks=[pytest.mark.everywhere] * (path not in _USUAL)) for path in INTERACTIVE],
    ids=lambda path: path.stem,
)
