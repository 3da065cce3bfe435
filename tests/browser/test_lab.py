import anywidget
import nbformat
import pytest
from ipywidgets.embed import dependency_state
from playwright.sync_api import expect

from tools.browser import drawn, settle, type_in
from tools.course import LECTURES, NOTEBOOKS, read

from .hosts import each_notebook_with_a_kernel, hosts
from .tabs import CLOSE, RUN


@hosts("lab")
def test_it_opens_on_the_index_whose_cards_open_lectures(page, visit, lab):
    assert page.request.get(f"{lab.url}/?token=test").url.startswith(f"{lab.url}/lab/tree/index.ipynb")
    page.evaluate(OPEN, "index.ipynb")
    card = page.locator(".course-card").first
    card.wait_for(timeout=60_000)
    page.wait_for_function("document.querySelector('.course-card img').naturalWidth")
    card.click()
    expect(page.locator(".lm-TabBar-tab.jp-mod-current")).to_contain_text(LECTURES[0].name)
    expect(page.locator(".jp-OutputArea img").first).to_be_visible()


@hosts("lab")
@each_notebook_with_a_kernel
def test_each_notebook_runs_and_follows_a_slider(page, visit, path):
    explorers = visit(path.name)
    expect(explorers).to_have_count(sum("@explore(" in cell.source for cell in read(path).cells), timeout=60_000)
    other = ".widget-slider" if path.stem == "your_calculations" else ".fl-card:not(.fl-explorer)[data-state=ready]"
    expect(page.locator(other)).to_have_count(3 if path.stem.startswith("design_") else 1, timeout=60_000)
    for explorer in explorers.all()[:1]:
        before = drawn(explorer)
        explorer.get_by_role("slider").first.press("PageUp")
        settle(explorer)
        assert drawn(explorer) != before
    expect(page.locator("[data-mime-type='application/vnd.jupyter.error']")).to_have_count(0)


BOXED = """
import ipywidgets as widgets
from fluidlib.explorer import Play, Plot, Slider, explore

@explore(panels=dict(graph=Plot("A", x="x", y="y")), side=Slider("Side", 0, 9, 2), turn=Play("Turn", 0, 1, 0, seconds=0.5))
def square(show, side, turn):
    show.graph.point(side, side**2)
    show.value("Area", side**2)

slider, seen = widgets.FloatSlider(max=9, step=0.01), widgets.Label()
widgets.link((square, "side"), (slider, "value"))
square.observe(lambda _: setattr(seen, "value", f"{square.readouts['Area']:g} at {square.turn:g}"), ["side", "turn"])
widgets.HBox([square, widgets.VBox([slider, seen])])
"""
DRAG = """async (root) => {
  const range = root.querySelector("[type=range]"), sides = [], pause = (ms) => new Promise((go) => setTimeout(go, ms));
  root.addEventListener("fluidlib:frame", ({ detail }) => sides.push(detail.side));
  for (let step = 0; step <= 200; step++) {
    range.value = range.max * (0.4 + 0.003 * step);
    range.dispatchEvent(new Event("input"));
    await pause(5);
  }
  await pause(300);
  return sides;
}"""
OPEN = "(path) => jupyterapp.commands.execute('docmanager:open', { path }).then(() => {})"
SAVE = "() => jupyterapp.shell.currentWidget.context.save()"


def upload(page, lab, name, notebook):
    content = {"type": "notebook", "content": notebook}
    assert page.request.put(f"{lab.url}/api/contents/{name}", headers={"Authorization": "token test"}, data=content).ok


@hosts("lab")
@pytest.mark.everywhere
def test_an_explorer_sits_in_a_box_and_is_linked_to_its_neighbour(page, visit, lab):
    upload(
        page,
        lab,
        "boxed.ipynb",
        nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(BOXED)], metadata=read(LECTURES[0]).metadata),
    )
    visit("boxed.ipynb")
    explorer, slider = page.locator(".widget-hbox .fl-explorer"), page.locator(".widget-slider")
    seen, side = page.locator(".widget-vbox > .widget-label"), explorer.locator("[data-control=side] input[type=text]")
    settle(explorer)
    card, beside = explorer.bounding_box(), slider.bounding_box()
    assert card["width"] > 400
    assert card["x"] + card["width"] <= beside["x"]

    sides = explorer.evaluate(DRAG)
    expect(seen).to_have_text("81 at 0")
    expect(slider.locator(".widget-readout")).to_have_text("9.00")
    assert sides == sorted(sides), "the other slider's echo pulled it back"
    slider.locator(".widget-readout").fill("7")
    slider.locator(".widget-readout").press("Enter")
    expect(explorer.locator(".fl-readouts b")).to_have_text("49.0")
    assert float(side.input_value()) == 7

    explorer.get_by_role("button", name="Play").click()
    page.wait_for_timeout(2200)  # later turns are played from the browser's memory
    explorer.get_by_role("button", name="Pause", exact=True).click()
    turn = float(explorer.locator("[data-control=turn] input[type=text]").input_value())
    expect(seen).to_have_text(f"49 at {turn:g}")


@hosts("lab")
def test_a_saved_lecture_opens_on_its_last_picture_and_says_how_to_start(page, visit, lab):
    lecture = read(NOTEBOOKS / "12_pelton_efficiency.ipynb")
    lecture.cells.insert(1, nbformat.v4.new_code_cell("import ipywidgets\nipywidgets.Label('<b>mine</b>')"))
    upload(page, lab, "saved.ipynb", lecture)
    visit("saved.ipynb")
    expect(page.locator(".fl-card[data-state=ready]")).to_have_count(3, timeout=60_000)
    type_in(page.locator(".fl-explorer").first, "speed_ratio", "1")
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    for _ in range(2):  # the stills outlast a save with nothing run
        page.evaluate(SAVE)
        page.evaluate(CLOSE)
        page.evaluate(OPEN, "saved.ipynb")
        stills = page.locator(".fl-still")
        expect(stills).to_contain_text(["<b>mine</b>", "Runaway", "Shaft power", "Practice problems"], timeout=60_000)
        expect(stills).to_contain_text(["Run All Cells"] * 4)
        assert (
            stills.locator("img").evaluate_all("all => Promise.all(all.map((image) => image.decode()))") == [None] * 4
        )
        expect(page.get_by_text("Error displaying widget")).to_have_count(0)

    visit("saved.ipynb")
    expect(page.locator(".fl-card[data-state=ready]")).to_have_count(3, timeout=60_000)
    page.evaluate(SAVE)
    kept = page.evaluate("Object.values(jupyterapp.shell.currentWidget.model.getMetadata('widgets'))[0].state")
    assert len(kept) == 4, "the last run's stills are gone"


@hosts("lab")
def test_an_explorer_saved_with_an_earlier_form_of_frame_is_kept_beside_a_new_one(page, visit, lab):
    """JupyterLab can be set to save a widget's whole state, and so its script with its frame."""
    script = "export default { render({ model, el }) { el.append(model.get('_frame').layers[1]) } }"
    states = dependency_state(widget := anywidget.AnyWidget(), drop_defaults=False)
    states[widget.model_id]["state"] |= dict(_anywidget_id="fluidlib.explorer._widget.Explorer", _esm=script)
    states[widget.model_id]["state"] |= dict(_plan={"panels": [{}]}, _frame={"layers": ["", "As it was"]})
    view, _ = widget._repr_mimebundle_()
    notebook = nbformat.v4.new_notebook(metadata=read(LECTURES[0]).metadata)
    notebook.cells = [nbformat.v4.new_code_cell(BOXED + "square"), nbformat.v4.new_code_cell("")]
    notebook.cells[1].metadata.trusted = True
    notebook.cells[1].outputs = [nbformat.v4.new_output("display_data", view)]
    saved = {"version_major": 2, "version_minor": 0, "state": states}
    notebook.metadata.widgets = {"application/vnd.jupyter.widget-state+json": saved}
    upload(page, lab, "earlier.ipynb", notebook)
    page.evaluate(RUN.replace("run-all-cells", "run-cell"), "earlier.ipynb")
    settle(page.locator(".fl-explorer"))
    page.evaluate(SAVE)
    page.evaluate(CLOSE)
    page.evaluate(OPEN, "earlier.ipynb")
    expect(page.locator(".fl-still img")).to_have_count(1, timeout=60_000)
    expect(page.get_by_text("As it was")).to_be_visible()


def test_the_preview_of_a_notebook_with_a_picture_opens(page, lab):
    text = nbformat.v4.new_markdown_cell("![Mine](pictures/practice.svg)")
    upload(page, lab, "pictured.ipynb", nbformat.v4.new_notebook(cells=[text]))
    page.goto(lab.page("pictured.ipynb?token=test"))
    assert page.get_by_alt_text("Mine").evaluate("(image) => image.naturalWidth")
    page.goto("about:blank")
