"""What a student sees of the library in `help()`, in Shift-Tab, and as a cell's last line."""

import inspect
import pydoc
import re
from functools import partial
from html import unescape

import numpy as np
import pint
import pytest
from IPython.core.formatters import DisplayFormatter
from IPython.core.oinspect import Inspector

import fluidlib
from fluidlib import (
    InputError,
    displacement_pumps,
    draft_tube,
    impeller,
    indicator,
    matching,
    multistage,
    pelton,
    pelton_design,
    pipes,
    pump_curves,
    reciprocating,
    rotors,
    solve,
)
from fluidlib._core import declared
from fluidlib._core.rules import Array
from tests.physics.public import CLASSES, FUNCTIONS, MEMBERS, MODULES

PUBLIC = {solve, fluidlib.read_flow_record, fluidlib.read_pump_curve, *CLASSES, *FUNCTIONS, *filter(callable, MEMBERS)}
RESULTS = {each: declared.result(each) for each in [solve, *FUNCTIONS, *MEMBERS]}
ARGUMENTS = {(thing, name): each for thing in PUBLIC for name, each in declared.arguments(thing).items()}
UNITS = {each.unit for each in [*RESULTS.values(), *ARGUMENTS.values()]} - {None, ""}


def test_every_argument_is_explained():
    assert len(PUBLIC) > 200
    missing = [
        f"{thing.__module__}.{thing.__qualname__}.{name}"
        for thing in PUBLIC
        for name in inspect.signature(thing).parameters
        if name != "self" and not re.search(rf"^    {name}( \[.+\])?: \S", inspect.getdoc(thing), re.MULTILINE)
    ]
    assert missing == [], "give each a meaning in its annotation"


def test_every_number_has_a_unit():
    """What may be a word, such as a pump's name in a file, is no quantity."""
    numeric = {key: each for key, each in (ARGUMENTS | RESULTS).items() if {float, int, Array} & set(each.types)}
    assert len(numeric) > 1500
    assert [key for key, each in numeric.items() if each.unit is None and str not in each.types] == []


def test_pint_reads_every_unit_as_si():
    """Angles, shaft speeds and what is counted by the minute are the exceptions. A specific speed lists its units."""
    registry = pint.UnitRegistry()
    parts = {part for unit in UNITS for part in re.split(", | and ", unit)}
    factors = {part: registry.Quantity(1, part.replace("°", "degree")).to_base_units().magnitude for part in parts}
    assert {part for part, factor in factors.items() if factor != pytest.approx(1)} == {"°", "rpm", "1/min", "kW"}


def test_only_a_name_that_says_so_is_in_degrees_or_rpm():
    named = {
        (getattr(key, "fget", None) or getattr(key, "func", key)).__name__: each.unit for key, each in RESULTS.items()
    }
    for name, unit in [*named.items(), *((name, each.unit) for (_, name), each in ARGUMENTS.items())]:
        assert (unit == "°") == name.endswith("_deg"), name
        assert (unit or "").startswith("rpm") == bool(re.search("_rpm|^unit_speed|^specific_speed$", name)), name


def test_no_annotation_shows():
    assert [thing for thing in PUBLIC if re.search(r":|->", str(inspect.signature(thing)))] == []
    assert [module for module in MODULES if re.search(r"Annota|ndarray|Range\(", pydoc.render_doc(module))] == []


def test_shift_tab_gives_names_defaults_and_units():
    shown = Inspector(theme_name="nocolor").info(pelton.jet_speed, "jet_speed")
    assert shown["definition"] == "jet_speed(net_head, *, velocity_coefficient=0.98)"
    assert shown["docstring"].index("net_head [m]: H, the head") < shown["docstring"].index(">>>")


def test_solve_still_searches_the_range_of_each_kind_of_callable():
    """Each answer is negative, where a search with no declared range does not look."""

    class Own(draft_tube.Tube):
        pass

    tube = dict(flow=1, inlet_diameter=1, outlet_diameter=1)
    for kind in (draft_tube.Tube, Own):
        assert solve(kind, 12.3, output="inlet_head_abs", **tube) == pytest.approx(-2)
    assert solve(partial(draft_tube.inlet_head_abs, recovered_head=1), 12.3) == pytest.approx(-3)
    assert solve(pump_curves.PumpCurve(flow=[0, 1], head=[10, 0]).flow_at, 1.5) == pytest.approx(-5)
    triangle = dict(unknown="whirl", output="relative_speed", blade_speed=0, flow_speed=4)
    with pytest.raises(InputError, match="More than one whirl gives relative_speed = 5: -3, 3"):
        solve(fluidlib.triangles.Triangle.from_parts, 5, **triangle)


def test_every_result_has_the_unit_that_its_docstring_states():
    units = "|".join(map(re.escape, sorted({*UNITS, "degrees"}, key=len, reverse=True)))
    compared = 0
    for thing, result in RESULTS.items():
        stated = re.search(rf"[,:] in ({units})(?![\w/])", inspect.getdoc(thing).partition("\n")[0])
        if stated and result.unit is not None:
            assert result.unit == stated[1].replace("degrees", "°"), inspect.getdoc(thing)
            compared += 1
    assert compared > 400


def rows(machine):
    """The cells of each row of the outer table, by the row's name."""
    html = re.sub(r"<details><summary>(\w+).*?</details>", r"\1", machine._repr_html_())
    cells = (re.findall(r"<td.*?>(.*?)</td>", row) for row in re.findall(r"<tr>(.*?)</tr>", html))
    return {row[0]: tuple(unescape(re.sub("<.*?>", "", cell)) for cell in row[1:]) for row in cells if row}


def test_a_machine_is_shown_as_a_table_and_keeps_its_repr():
    wheel = pelton.Wheel(net_head=30, flow=0.7, bucket_speed=10, deflection_deg=160)
    shown, _ = DisplayFormatter().format(wheel)
    assert shown["text/plain"].startswith("Wheel(net_head=30.0, flow=0.7, ")
    assert shown["text/html"] == wheel._repr_html_()
    table = rows(wheel)
    assert (table["flow"], table["deflection_deg"]) == (("0.7", "m³/s"), ("160", "°"))
    assert (table["power"], table["efficiency_on_jet"]) == (("187\u202f000", "W"), ("0.9454", ""))
    assert table["outlet"] == ("Triangle", "") and "<td>−2.945</td>" in shown["text/html"]


def test_a_result_that_does_not_exist_gives_its_reason():
    pump = impeller.Impeller(outlet_diameter=0.3, outlet_width=0.05, outlet_angle_deg=30, speed_rpm=1000, flow=0.168)
    assert rows(pump)["inlet"] == ("inlet_diameter was not given, so this impeller has no inlet triangle.",)
    assert (rows(pump)["inlet_diameter"], rows(pump)["euler_head"]) == (("None", ""), ("15.26", "m"))


def test_arrays_are_cut_short():
    design = pelton_design.Design(shaft_power=np.linspace(1e6, 5e6, 10_000), net_head=[[400], [500]], speed_rpm=[600])
    table = rows(design)
    assert table["shaft_power"] == ("1\u202f000\u202f000 … 5\u202f000\u202f000 (10000 values)", "W")
    assert table["flow"][0].endswith("(2 × 10000 values)") and table["speed_rpm"] == ("600", "rpm")
    assert "must be a single number" in table["broken_rules"][0]
    assert rows(rotors.Triangle(blade_speed=[], whirl=3, flow_speed=4))["relative_speed"] == ("none", "m/s")


def test_the_infinite_the_tiny_and_the_nested():
    pipe, pump = pipes.Pipe(length=0, diameter=0.1), reciprocating.Pump(bore=0.1, stroke=0.2, speed_rpm=30)
    diagram = indicator.Diagram(pump=pump, suction_lift=3, suction_pipe=pipe, delivery_lift=20, delivery_pipe=pipe)
    assert (rows(diagram)["max_speed_rpm"], rows(diagram)["mean_head()"]) == (("∞", "rpm"), ("23", "m"))
    leaky = displacement_pumps.Pump(displacement=2e-5, speed_rpm=1500, pressure=1e7, leakage_coefficient=5e-13)
    assert rows(leaky)["leakage_coefficient"] == ("5e-13", "m³/(s Pa)")
    assert rows(multistage.Train(pressures_abs=[1e5, 3e5, 9e5]))["stages"] == ("StageStage", "")


def test_an_operating_point_is_all_results():
    curve = pump_curves.PumpCurve.from_coefficients([40, 0, -1000])
    point = matching.operating_point(curve, pipes.System(static_head=20, resistance=1000))
    assert (rows(point)["head"], rows(point)["valve_loss"]) == (("30", "m"), ("0", "m"))
    assert "Input" not in point._repr_html_()
