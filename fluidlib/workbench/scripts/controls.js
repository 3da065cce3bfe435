// @ts-check
// The buttons round the drawing: the choice of circuit, the run, the palette of parts, and the valves' levers.
/* global CELL, INK, button, drawnElement, make, menuOf, same, symbolOf */
/* exported makeControls */

/** @param {Bench} bench @param {ReturnType<typeof makeShelf>} shelf @param {HTMLElement} files @param {(mission: string) => boolean} done */
function makeControls(bench, shelf, files, done) {
  const { plan, sheet, player, editing } = bench;
  const named = (/** @type {string} */ ariaLabel, /** @type {string} */ words, /** @type {() => unknown} */ act) => Object.assign(button(words, act), { ariaLabel, title: ariaLabel });

  const offers = Object.keys(plan.kinds).map((kind) => {
    const { box: [l, t, r, b], marks } = symbolOf(kind, editing.usual(kind)), right = kind.endsWith("/2 valve") ? 3 : kind.includes("cylinder") || kind === "4/3 valve" ? 6 : r, left = Math.max(l, -6);
    const picture = drawnElement("svg", { viewBox: [left - 1, t - 1, right - left + 2, b - t + 2].map((cells) => cells * CELL).join(" "), fill: "none", stroke: INK, "stroke-width": 2, "aria-hidden": "true" });
    picture.innerHTML = marks;
    picture.querySelector("[data-live=spring]")?.setAttribute("transform", "translate(70 0)");
    return make("button", { type: "button", value: kind, onclick: () => (unfold(null), bench.add(kind)) }, picture, kind[0].toUpperCase() + kind.slice(1));
  });
  const palette = make("div", { className: "fl-palette" }, ...offers), trays = make("div", { className: "fl-trays" }, palette, files);
  const adder = button("Add a part", () => unfold(palette.hidden ? palette : null)), filer = button("File", () => unfold(files.hidden ? files : null));
  /** @param {HTMLElement | null} tray */
  function unfold(tray) {
    for (const [each, opener] of [[palette, adder], [files, filer]]) opener.ariaExpanded = `${!(each.hidden = each !== tray)}`;
    /** @type {HTMLElement | null | undefined} */ (tray?.querySelector("button:not([hidden])"))?.focus({ preventScroll: true });
  }
  trays.onkeydown = (/** @type {KeyboardEvent} */ { key }) => key === "Escape" && ((palette.hidden ? filer : adder).focus(), unfold(null));
  sheet.svg.addEventListener("pointerdown", () => unfold(null));
  unfold(null);

  const chooser = menuOf("Circuit or mission", [], "", (slot) => (unfold(null), bench.open(slot)));
  const runner = Object.assign(button("Run", () => (unfold(null), bench.runOrPause())), { className: "fl-main" }), stopper = button("Stop", bench.stop);
  const speeds = menuOf("Speed", [["0.25", "¼×"], ["1", "1×"], ["2", "2×"], ["5", "5×"]], "1", (times) => player.setSpeed(Number(times)));
  const undo = named("Undo", "↶", () => bench.step(true)), redo = named("Redo", "↷", () => bench.step(false));
  const bar = make("div", { className: "fl-bench-bar" }, make("div", {}, chooser, filer), make("div", {}, runner, stopper, speeds, adder, undo, redo));

  const turns = [button("Turn", () => bench.act("turn")), button("Flip", () => bench.act("flip"))], remove = button("Delete", () => bench.act("delete"));
  const figures = Object.assign(button("Figures ↓", bench.inspect), { className: "fl-to-figures" }), clock = make("output", { ariaLive: "off" });
  const drain = button("To a tank", () => bench.joinTo("tank"));
  const zoom = (/** @type {number} */ by) => () => sheet.shift(0, 0, by, sheet.middle());
  const tools = make("div", { className: "fl-sheet-tools" }, make("div", {}, ...turns, remove, figures, drain),
    make("div", {}, clock, named("Zoom out", "−", zoom(0.8)), named("Zoom in", "+", zoom(1.25)), named("Fit the circuit in view", "Fit", sheet.fit)));
  const levers = make("div", { className: "fl-levers" }), keepTaps = button("Keep my taps as shifts", bench.keepTaps);
  let /** @type {unknown} */ listed = null;

  function paintChooser() {
    const option = (/** @type {string} */ value, /** @type {string} */ words) => make("option", { value }, words), missions = Object.entries(plan.missions);
    const group = (/** @type {string} */ label, /** @type {Node[]} */ options) => (options.length ? [make("optgroup", { label }, ...options)] : []);
    const offered = (/** @type {boolean} */ fault) => missions.filter(([, each]) => each.fault === fault).map(([name, { title }], i) => option(`mission ${name}`, `${done(name) ? "✓ " : ""}${i + 1}. ${title}`));
    chooser.replaceChildren(option("own", "My own circuit"), ...(shelf.hasLink() ? [option("link", "From a link")] : []), ...group("Missions", offered(false)), ...group("Find the fault", offered(true)),
      ...group("Examples", Object.entries(plan.examples).map(([name, { title }]) => option(`example ${name}`, title))));
    chooser.value = bench.slot();
  }

  return {
    bar, trays, tools, levers, paintChooser,
    fold: () => unfold(null),
    paint() {
      const { part, lines } = bench.selected(), locked = bench.locked(), allowed = bench.mission()?.kinds;
      runner.textContent = player.playing() ? "Pause" : player.over() ? "Run again" : player.started() ? "Go on" : "Run";
      [stopper.disabled, undo.disabled, redo.disabled, adder.disabled] = [!player.started(), !shelf.can(true), !shelf.can(false), locked];
      for (const offer of offers) offer.hidden = allowed && !allowed.includes(offer.value);
      drain.hidden = !bench.joining();
      for (const each of turns) each.hidden = !part || locked;
      [remove.hidden, figures.hidden, keepTaps.hidden] = [locked || !(lines || (part && !bench.given(part))), !part, locked || !bench.tapped()];
      const valves = bench.circuit().parts.filter(({ kind }) => kind.includes("/")).map(({ name, kind }) => [name, kind]);
      if (same(listed, (listed = valves))) return;
      levers.replaceChildren(...valves.map(([name, kind]) => make("div", { role: "group", ariaLabel: `Shift ${name}` }, make("b", {}, name),
        ...plan.kinds[kind].positions.map((to) => Object.assign(button(to, () => bench.shiftByHand(name, to)), { name })))), keepTaps);
    },
    /** @param {Moment | null} now */
    animate(now) {
      const time = now ? `${now.time.toFixed(1)} s` : "";
      if (clock.textContent !== time) clock.textContent = time;
      for (const lever of levers.querySelectorAll("button[name]")) {
        const pressed = `${lever.textContent === ["b", "rest", "a"][(now?.state(lever.name) ?? 0) + 1]}`;
        if (lever.ariaPressed !== pressed) lever.ariaPressed = pressed;
      }
    },
  };
}
