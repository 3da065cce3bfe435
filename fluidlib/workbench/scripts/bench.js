// @ts-check
// The bench of _bench.py: it holds the circuit and what is selected, and every change to them goes through here.
/* global PROBE_COLOURS, card, circuitEditing, keepingNotice, make, makeControls, makeFiles, makeInspector, makeMission,
   makePlayer, makeReadings, makeSheet, makeShelf, portWords, same, watchGestures */
/* exported renderBench */

/**
 * @typedef {{ plan: BenchPlan, host: Host, editing: Editing, sheet: Sheet, player: Player, circuit: () => Circuit, probes: () => string[][][],
 *   slot: () => string, start: () => Circuit, missionName: () => string, mission: () => MissionPlan | undefined, locked: () => boolean,
 *   given: (name: string) => boolean, selected: () => Chosen, joining: () => string, tapped: () => boolean,
 *   say: (words: string, warns?: boolean) => void, blame: (names: string[]) => void, repaint: () => void, inspect: () => void,
 *   attempt: (action: () => void) => void, edit: (change: (circuit: Circuit) => unknown) => void, replace: (circuit: Circuit) => void,
 *   step: (back: boolean) => void, open: (slot: string) => Promise<void>, select: (selection: Chosen) => void, add: (kind: string) => void,
 *   rename: (name: string, to: string) => void, act: (what: string, name?: string, at?: Point) => void, preview: (name: string, at: Point) => void,
 *   joinFrom: (port: string) => void, joinTo: (port: string | undefined) => void, isProbed: (lines: string[][]) => boolean,
 *   probe: (lines: string[][], on?: boolean) => void, runOrPause: () => void, stop: () => void,
 *   shiftByHand: (valve: string, to: string) => void, keepTaps: () => void }} Bench
 */

/** @param {{ model: any, el: HTMLElement, host: Host }} view */
function renderBench({ model, el, host }) {
  const /** @type {BenchPlan} */ plan = model.get("_plan"), editing = circuitEditing(plan), sheet = makeSheet(plan, editing), shelf = makeShelf(host, plan, editing);
  const still = matchMedia("(prefers-reduced-motion: reduce)"), sentence = make("p", { className: "fl-bench-says", role: "status" });
  let /** @type {Work} */ work = { circuit: { format: 1, parts: [], lines: [] }, probes: [] }, slot = "", joining = "", plotted = 0;
  let /** @type {Chosen} */ selected = {}, /** @type {string[]} */ blamed = [], /** @type {[string, Shift][]} */ taps = [];

  const player = makePlayer(host, plan.frame, animate, ({ sentence: words, warns, error, parts }) => {
    if (error) bench.say(error, true), bench.blame(parts ?? []);
    else bench.say(bench.locked() ? "" : words ?? "", warns && !bench.locked());
  });

  /** @param {number} seconds */
  function animate(seconds = 0) {
    const now = player.now();
    sheet.animate(now, still.matches ? 0 : seconds, bench.locked()), controls.animate(now);
    if (!seconds && player.playing() && now?.time) return;
    if (!player.playing() || performance.now() - plotted > 200) readings.paint(), (plotted = performance.now());
  }
  const marks = () => ({ selected, joining, blamed, probes: work.probes, locked: bench.locked() });
  const keyOf = (/** @type {string[][]} */ lines) => lines.map((line) => `${[...line].sort()}`).sort().join();
  /** What a run cannot outlast a change of. @param {Circuit} circuit */
  const wiringOf = ({ parts, lines }) => [lines, parts.map((part) => [part.name, part.kind, part.shifts, Object.keys(editing.placed(part).ports)])];

  /** Put work on the bench. A run carries on, if only places and figures differ. @param {Work} next */
  function show(next) {
    const { circuit } = next, old = work.circuit, lines = new Set(circuit.lines.map((line) => keyOf([line])));
    const whole = (/** @type {string[][]} */ some) => some.every((line) => lines.has(keyOf([line])));
    if (!same(wiringOf(old), wiringOf(circuit))) player.stop(), (taps = []), (blamed = []), (joining = "");
    else circuit.parts.forEach(({ name, figures }, i) => same(figures, old.parts[i].figures) || player.adjust(name, figures));
    work = { circuit, probes: next.probes.filter(whole).slice(0, PROBE_COLOURS.length) };
    if (selected.lines ? !whole(selected.lines) : !editing.named(circuit, selected.part ?? "")) selected = {};
    if (!player.started()) bench.say("");
    bench.repaint();
  }

  /** What to do next, when nothing else is being said. */
  function advice() {
    if (joining) return `Joining ${portWords(joining)}: now tap another port, or a line.`;
    if (bench.locked()) return "Tap a line to put a gauge and a flow meter on it. Tap a part to see what its figures should be.";
    if (player.started()) return "";
    const joined = new Set(work.circuit.lines.flat()), open = work.circuit.parts.some((part) => Object.keys(editing.placed(part).ports).some((port) => !joined.has(port)));
    return !work.circuit.parts.length ? "The bench is empty. Add a pump to begin." : open ? "To join two ports, tap one and then the other, or drag between them." : "Press Run. Then tap a valve to shift it, or a line to probe it.";
  }

  /** @type {Bench} */
  const bench = {
    plan, host, editing, sheet, player,
    circuit: () => work.circuit, probes: () => work.probes, slot: () => slot, selected: () => selected, joining: () => joining, tapped: () => taps.length > 0,
    start: () => /** @type {Circuit} */ (shelf.startOf(slot)),
    missionName: () => (slot.startsWith("mission ") ? slot.slice("mission ".length) : ""),
    mission: () => (bench.missionName() ? plan.missions[bench.missionName()] : undefined),
    locked: () => Boolean(bench.mission()?.fault),
    given: (name) => Boolean(bench.mission()?.start.parts.some((part) => part.name === name && part.kind !== "tank")),
    say(words, warns = false) {
      sentence.ariaLive = player.playing() && !warns ? "off" : "polite";
      sentence.classList.toggle("fl-warns", warns);
      if (sentence.textContent !== (words ||= advice())) sentence.textContent = words;
    },
    blame: (names) => ((blamed = names), bench.repaint()),
    repaint() {
      sheet.draw(work.circuit, marks());
      for (const each of [controls, inspector, mission, files, readings]) each.paint();
      root.dataset.running = `${player.playing()}`;
      animate();
    },
    inspect: () => (inspector.element.scrollIntoView({ block: "nearest" }), inspector.element.focus({ preventScroll: true })),
    attempt(action) {
      try {
        action();
      } catch (error) {
        bench.repaint(), bench.say(Object(error).message, true);
      }
    },
    edit(change) {
      const before = work, circuit = structuredClone(work.circuit);
      change(circuit);
      if (same(circuit, before.circuit)) return bench.repaint();
      shelf.keep(slot, { ...work, circuit }, before);
      show({ ...work, circuit });
    },
    replace: (circuit) => (controls.fold(), bench.stop(), bench.edit((old) => Object.assign(old, circuit)), sheet.fit()),
    step(back) {
      const found = shelf.step(slot, work, back);
      if (found) show(found), sheet.view.own || sheet.fit();
    },
    async open(wanted) {
      const found = await shelf.open(wanted);
      player.stop();
      [slot, selected, blamed, taps, joining] = [wanted, {}, [], [], ""];
      show(bench.locked() ? { ...found, circuit: bench.start() } : found);
      controls.paintChooser(), sheet.fit();
      root.dataset.state = "ready";
    },
    select: (selection) => ((selected = selection), joining && ((joining = ""), bench.say("")), bench.repaint()),
    add: (kind) => bench.attempt(() => {
      bench.edit((circuit) => (selected = { part: editing.add(circuit, kind, sheet.middle()).name }));
      sheet.reveal(selected.part ?? ""), sheet.focus(selected.part ?? "");
    }),
    rename: (name, to) => name === to || bench.edit((circuit) => (editing.rename(circuit, /** @type {Part} */ (editing.named(circuit, name)), to), (selected = { part: to }))),
    act: (what, name = selected.part, at = [0, 0]) => bench.locked() || bench.attempt(() => bench.edit((circuit) => {
      const part = editing.named(circuit, name ?? "");
      if (!part) return what === "delete" && selected.lines && editing.cut(circuit, selected.lines[0]);
      if (what === "delete" && bench.given(part.name)) throw new Error(`${part.name} is part of the mission, and must stay.`);
      selected = { part: part.name };
      if (what === "delete") return editing.remove(circuit, part);
      return what === "move" ? editing.move(circuit, part, at) : editing.face(circuit, part, what === "flip" ? (part.turn & 4 ^ 4) + ((4 - (part.turn % 4)) % 4) : (part.turn & 4) + ((part.turn + 1) % 4));
    })),
    preview(name, at) {
      const circuit = structuredClone(work.circuit);
      editing.move(circuit, /** @type {Part} */ (editing.named(circuit, name)), at);
      sheet.draw(circuit, { ...marks(), selected: { part: name } }, true), sheet.animate(player.now(), 0, false);
    },
    joinFrom: (port) => ((joining = port), (selected = {}), sheet.draw(work.circuit, marks()), animate(), controls.paint(), bench.say("")),
    joinTo(port) {
      const from = joining;
      joining = "";
      bench.say("");
      if (port && port !== from) bench.attempt(() => bench.edit((circuit) => editing.join(circuit, from, port)));
      else bench.repaint();
    },
    isProbed: (lines) => work.probes.some((each) => keyOf(each) === keyOf(lines)),
    probe(lines, on = !bench.isProbed(lines)) {
      if (on === bench.isProbed(lines)) return;
      const others = work.probes.filter((each) => keyOf(each) !== keyOf(lines)), backwards = (player.now()?.flow(lines) ?? 0) < -0.01;
      work = { ...work, probes: on ? [...others, lines.map(([a, b]) => (backwards ? [b, a] : [a, b]))].slice(-PROBE_COLOURS.length) : others };
      shelf.keep(slot, work), bench.repaint();
    },
    runOrPause() {
      if (player.started() && !player.over()) player.play(!player.playing());
      else [blamed, taps, joining] = [[], [], ""], player.start(work.circuit, bench.missionName()), bench.say(host.asleep() ? "It will run as soon as Python has come…" : "");
      bench.repaint();
    },
    stop: () => (player.stop(), (blamed = []), bench.say(""), bench.repaint()),
    shiftByHand(valve, to) {
      if (!player.started() || player.over()) bench.runOrPause();
      taps.push([valve, { to, at: Number((player.now()?.time ?? 0).toFixed(1)) }]);
      player.shift(valve, to), controls.paint(), animate();
    },
    keepTaps: () => bench.edit((circuit) => {
      for (const part of circuit.parts) part.shifts = [...part.shifts, ...taps.filter(([name]) => name === part.name).map(([, shift]) => shift)].slice(0, plan.limits.shifts);
    }),
  };

  const readings = makeReadings(bench), inspector = makeInspector(bench), files = makeFiles(bench, readings.csv);
  const mission = makeMission(bench, () => controls.paintChooser()), controls = makeControls(bench, shelf, files.element, mission.done);
  const root = card("fl-bench", make("div", { className: "fl-bench-grid" }, controls.bar,
    make("div", { className: "fl-bench-stage" }, make("div", { className: "fl-bench-view" }, sheet.svg, controls.tools, controls.trays), make("div", { className: "fl-bench-foot" }, sentence, controls.levers)),
    make("div", { className: "fl-bench-sides" }, make("div", { className: "fl-bench-side" }, mission.element, inspector.element, keepingNotice(host)), readings.element)));
  root.onkeydown = (/** @type {KeyboardEvent} */ event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || event.target instanceof HTMLInputElement) return;
    event.preventDefault(), event.stopPropagation();
    bench.step(key === "z" && !event.shiftKey);
  };
  watchGestures(bench);
  el.append(root);

  /** A link may name an example or a mission, or hold a whole circuit. */
  async function followLink() {
    const [, kind, value] = /^#(example|mission|circuit)=(.*)/s.exec(host.fragment()) ?? [], wanted = `${kind} ${new URLSearchParams(`name=${value}`).get("name")}`;
    if (!kind) return;
    const circuit = kind === "circuit" && (await files.fromLink(value));
    host.dropFragment(); // or a reload would open it again, over what has been done since
    if (circuit) shelf.takeLink(circuit), await bench.open("link"), bench.replace(circuit);
    else if (shelf.startOf(wanted)) await bench.open(wanted);
    else if (kind !== "circuit") bench.say(`This bench does not have the ${kind} that the link asks for.`, true);
  }
  bench.open(shelf.last()).then(followLink);
  addEventListener("hashchange", followLink, { signal: host.signal });
  const watcher = new ResizeObserver(() => sheet.view.own || sheet.fit());
  watcher.observe(sheet.svg);
  return () => watcher.disconnect();
}
