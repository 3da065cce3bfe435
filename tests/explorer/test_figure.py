"""`Explorer.figure`."""

import io
import subprocess
import sys
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from IPython.core.formatters import DisplayFormatter
from matplotlib import pyplot
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from pytest import approx

from fluidlib import InputError
from fluidlib.explorer import Axis, Plot, Sketch, Slider, explore
from tools.course import FLAGSHIPS, INTERACTIVE, WORKSHOPS, explorers


@pytest.fixture
def pipe():
    graph = Plot("Loss", x=("Flow Q", 0, 4), y=("Head h_{f}", 0, 50), right=Axis("Power", 0.1, 1000, log=True))

    @explore(panels=dict(sketch=Sketch("Pipe"), graph=graph), k=Slider("K", 0, 3, 2))
    def pipe(show, k):
        flows = np.array([1, 2, 3])
        show.sketch.circle((50, 40), 10 / k)
        show.graph.line(flows, k * flows**2, "head", "loss")
        show.graph.line(flows, k * flows**3, "power", "power", right=True)

    return pipe


def ask(explorer, kept=(), **values):
    explorer._answer(explorer, {"id": "a-1", "values": values, "kept": list(kept), "refit": False}, [])


def pixels(figure):
    (canvas := FigureCanvasAgg(figure)).draw()
    return np.asarray(canvas.buffer_rgba())[..., :3]


def ink_at(axes, x, y):
    across, up = axes.transData.transform((x, y))
    return pixels(axes.figure)[-1 - int(up), int(across)].min() < 200


def sketched(draw):
    return explore(panels=dict(sketch=Sketch("A")))(lambda show: draw(show.sketch)).figure().axes[0]


def test_graphs_are_axes_in_their_own_units(pipe):
    pipe.move(k=3)
    figure = pipe.figure()
    sketch, graph, right = figure.axes
    assert isinstance(figure, Figure)
    assert (sketch.patches[0].center, sketch.patches[0].radius) == (approx((50, 40)), approx(10 / 3))
    assert (graph.get_xlim(), graph.get_ylim(), right.get_ylim()) == ((0, 4), (0, 50), (0.1, 1000))
    assert (graph.get_xlabel(), right.get_ylabel()) == ("Flow Q", "Power")
    assert (graph.get_yscale(), right.get_yscale()) == ("linear", "log")
    assert graph.lines[0].get_xydata().tolist() == [[1, 3], [2, 12], [3, 27]]
    assert right.lines[0].get_ydata().tolist() == [3, 24, 81]
    assert [text.get_text() for text in graph.legend().get_texts()] == ["loss"]


def test_a_kept_case_is_a_faint_line_with_its_letter(pipe):
    ask(pipe, kept=[{"k": 1}], k=2)
    kept, present = pipe.figure("graph").axes[0].lines
    assert (kept.get_ydata().tolist(), present.get_ydata().tolist()) == ([1, 4, 9], [2, 8, 18])
    assert kept.get_label() == "A"
    assert kept.get_alpha() < present.get_alpha()


def test_a_label_follows_its_curve_when_the_figure_is_restyled(pipe):
    graph = pipe.figure("graph").axes[0]
    graph.set(xlim=(-4, 8), ylim=(-50, 20), title="Mine")
    graph.figure.set_size_inches(4, 6)
    graph.figure.savefig(pdf := io.BytesIO(), format="pdf")
    assert pdf.getvalue().startswith(b"%PDF")
    pixels(graph.figure)
    flows = np.linspace(1, 3, 200)
    curve = graph.transData.transform(np.c_[flows, np.interp(flows, [1, 2, 3], [2, 8, 18])])
    assert graph.texts[0].get_window_extent().padded(30).count_contains(curve)
    assert graph.title.get_window_extent().y1 <= graph.figure.bbox.y1


def test_a_notebook_shows_it_and_pyplot_holds_nothing(pipe):
    before = pyplot.get_fignums()
    shown, _ = DisplayFormatter().format(pipe.figure())
    assert set(shown) == {"text/plain", "image/png"}
    assert pyplot.get_fignums() == before


def test_an_arrows_head_is_at_its_tip():
    axes = sketched(lambda sketch: sketch.arrow((20, 40), (80, 40), width=6))
    # The head is 18.7 pixels long and 15 wide, and the shaft 6 wide, at 4.375 pixels to the unit.
    assert [ink_at(axes, x, 41.1) for x in (23.8, 50, 76.2, 81)] == [False, False, True, False]
    assert ink_at(axes, 50, 40)


def test_a_sliding_pattern_shows_only_through_its_window():
    def draw(sketch):
        with sketch.sliding(10, 1, ((60, 60), (40, 20))):
            sketch.box((0, 30), (100, 50), "ink")

    assert [ink_at(sketched(draw), x, 40) for x in (35, 50, 65)] == [False, True, False]


@pytest.mark.parametrize("words", ["$5 or $6", r"\$1 ^ 50% #2", r"$\nonsense{$", "a_b x_{$} y_{%}", r"a\_{1}"])
def test_words_stay_text(words):
    axes = sketched(lambda sketch: sketch.text((50, 40), words))
    axes.texts[0].set_path_effects([])
    with pyplot.rc_context({"svg.fonttype": "none"}):
        axes.figure.savefig(svg := io.StringIO(), format="svg")
    assert [text.text for text in ElementTree.fromstring(svg.getvalue()).findall(".//{*}text")] == [words]


def test_a_subscript_is_lowered_beside_a_dollar():
    axes = sketched(lambda sketch: sketch.text((50, 40), "$V_{w 2}"))
    axes.texts[0].set_path_effects([])
    with pyplot.rc_context({"svg.fonttype": "none"}):
        axes.figure.savefig(svg := io.StringIO(), format="svg")
    spans = ElementTree.fromstring(svg.getvalue()).findall(".//{*}tspan")
    down = {letter: float(span.get("y").split()[0]) for span in spans for letter in span.text}
    assert down["$"] == down["V"] < down["w"] == down["2"]


def test_refusals_say_why(pipe):
    with pytest.raises(InputError, match="no panel 'curve'; the panels are: sketch, graph"):
        pipe.figure("curve")
    ask(pipe, k=0)
    with pytest.raises(InputError, match="cannot be drawn"):
        pipe.figure()


def test_matplotlib_is_loaded_only_by_the_call():
    script = """
import sys
from tools.course import NOTEBOOKS, explorers
explorer = explorers(NOTEBOOKS / "12_pelton_efficiency.ipynb")["efficiency"]
explorer.speed_ratio = 0.5
explorer.svg()
assert "matplotlib" not in sys.modules
explorer.figure()
assert "matplotlib" in sys.modules and "matplotlib.pyplot" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True, cwd=INTERACTIVE[0].parents[1])


@pytest.mark.filterwarnings("error:Glyph", "error:constrained_layout")
@pytest.mark.parametrize(
    "path",
    [pytest.param(path, marks=[pytest.mark.everywhere] * (path not in FLAGSHIPS + WORKSHOPS)) for path in INTERACTIVE],
    ids=lambda path: path.stem,
)
def test_every_explorer_has_a_figure_whose_words_can_be_read(path, caplog):
    for name, explorer in explorers(path).items():
        figure = explorer.figure()
        pixels(figure)
        words = [(text.get_text(), text.get_window_extent()) for axes in figure.axes for text in axes.texts]
        in_svg = ElementTree.fromstring(explorer.svg()).findall(".//{*}g[@paint-order]/{*}text")
        assert sum(text.count("\n") + 1 for text, _ in words) == len(in_svg), name
        assert [text for text, box in words if figure.bbox.count_contains(box.corners()) < 4] == [], name
        pairs = combinations(((text, box.padded(-2)) for text, box in words), 2)
        assert [(a, b) for (a, one), (b, other) in pairs if one.overlaps(other)] == [], name
    assert [record.message for record in caplog.records if "glyph" in record.message] == []
