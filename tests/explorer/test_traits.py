"""An explorer among ipywidgets."""

import anywidget
import ipywidgets
import pytest
import traitlets

from fluidlib import InputError
from fluidlib._site.guest import widgets as stand_in
from fluidlib.explorer import Choice, Plot, Slider, Toggle, _traits, explore

PANELS = dict(graph=Plot("Graph", x="x", y="y"))


@pytest.fixture
def box():
    @explore(panels=PANELS, width=Slider("Width", 0, 10, 2), height=Slider("Height", 0, 10, 3))
    def box(show, width, height):
        show.value("Area", width * height, "m²")
        show.value("Shape", width / height)

    return box


def drag(explorer, **values):
    explorer._answer(explorer, {"id": "a-1", "values": explorer.values | values, "kept": [], "refit": False}, [])


def sent_by(widget, monkeypatch):
    sent = []

    def send(message, buffers=None):
        sent.append(message.get("content") or list(message["state"]))

    monkeypatch.setattr(widget, "_send", send)
    return sent


def test_setting_a_control_moves_the_explorer(box):
    box.width = 5
    assert box.values == {"width": 5, "height": 3}
    assert box.readouts == {"Area": 15, "Shape": 5 / 3}
    assert "Area: 15.0 m²" in repr(box)


@pytest.mark.parametrize("move", [drag, lambda box, **values: box.move(**values)])
def test_observers_hear_once_of_what_changed_and_find_the_rest_up_to_date(box, move):
    heard = []
    box.observe(lambda change: heard.append((change.old, change.new, box.height, box.readouts["Area"])), "width")
    move(box, height=4)
    move(box, width=5, height=6)
    assert heard == [(2, 5, 6, 30)]


def test_a_link_goes_both_ways_with_one_frame_for_each_move(box, monkeypatch):
    slider, bar = ipywidgets.FloatSlider(max=10), ipywidgets.FloatProgress()
    sent = sent_by(box, monkeypatch)
    ipywidgets.link((box, "width"), (slider, "value"))
    ipywidgets.dlink((box, "readouts"), (bar, "value"), lambda readouts: readouts["Area"])
    assert (slider.value, bar.value, sent) == (2, 6, [])
    drag(box, width=4)
    assert (slider.value, bar.value, sent, box._frame["id"]) == (4, 12, [["_frame"]], "a-1")
    slider.value = 0.1 + 0.2
    assert (box.width, slider.value, sent) == (0.3, 0.1 + 0.2, [["_frame"], {"moved": {"width": 0.3}}, ["_frame"]])
    box.width = 0.3
    assert len(sent) == 3


def test_an_observer_may_move_the_same_explorer(box):
    ipywidgets.link((box, "width"), (box, "height"))
    areas = []
    box.observe(lambda change: areas.append(change.new["Area"]), "readouts")
    frames = []
    box.observe(lambda change: frames.append((change.new["id"] == "a-1", change.new["values"]["height"])), "_frame")
    drag(box, width=7)
    assert (box.height, areas) == (7, [49])
    assert frames[-2:] == [(True, 2), (False, 7)], "the browser waits for its reply, and then takes the move"


def test_an_observer_that_fails_does_not_hold_up_the_picture(box):
    box.observe(lambda _: 1 / 0, "width")
    with pytest.raises(ZeroDivisionError):
        drag(box, width=7)
    assert box._frame["id"] == "a-1"


def test_notifications_can_be_held(box):
    heard = []
    box.observe(lambda change: heard.append(change.name), ["width", "readouts"])
    with box.hold_trait_notifications():
        box.width = 4
        box.width = 5
        assert heard == []
    assert heard == ["width", "readouts"]


@pytest.mark.parametrize(
    ("value", "error", "words"),
    [(11, InputError, "Height is 11"), ("a", InputError, "Height"), (0, ZeroDivisionError, "")],
)
def test_a_bad_value_is_refused_and_changes_nothing(box, value, error, words):
    heard = []
    box.observe(heard.append)
    with pytest.raises(error, match=words or None):
        box.height = value
    assert (box.height, heard) == (3, [])


def test_readouts_cannot_be_set_and_are_empty_while_nothing_is_drawn(box):
    with pytest.raises(traitlets.TraitError, match="read-only"):
        box.readouts = {}
    drag(box, height=0)
    assert box.readouts == {"Area": None, "Shape": None}


def test_a_name_that_the_widget_needs_takes_an_underscore():
    controls = dict(
        layout=Choice("Layout", ["A", "B"]), name=Toggle("Name"), name_=Toggle("Other"), open=Toggle("Open")
    )
    explorer = explore(panels=PANELS, **controls)(lambda show, **_: None)
    explorer.layout_, explorer.name__, explorer.open_ = "B", True, True
    assert explorer.values == dict(layout="B", name=True, name_=False, open=True)
    assert isinstance(explorer.layout, ipywidgets.Layout)
    assert explorer.name == "<lambda>"


def test_a_trait_has_the_same_name_on_the_static_site():
    real = anywidget.AnyWidget()
    nouns = [name for name in dir(type(real)) if "_" not in name]
    assert list(_traits.positions(stand_in.AnyWidget(), nouns)) == list(_traits.positions(real, nouns))
