// @ts-check
// The form for the selected part or line: its figures, what shifts it, and its lines. All that a pointer can do is here for the keys.
/* global button, make, partName, portWords, tidy */
/* exported makeInspector, menuOf */

/** @param {string} label @param {string[][]} options each a value and its words @param {string} value @param {(value: string) => unknown} chosen @returns {HTMLSelectElement} */
function menuOf(label, options, value, chosen) {
  const select = make("select", { ariaLabel: label, onchange: () => chosen(select.value) }, ...options.map(([each, words]) => make("option", { value: each }, words)));
  return Object.assign(select, { value });
}

/** @param {Bench} bench */
function makeInspector(bench) {
  const { plan: { kinds, scales, limits }, editing, host } = bench, element = make("section", { className: "fl-inspector", ariaLabel: "The selected part", tabIndex: -1 });
  const SELDOM = ["rated_flow", "return_load", "work_load", "work_from", "start", "spring_rate", "inertia", "polytropic_index", "start_pressure", "pilot", "pilot_pressure", "period"];
  const opened = new Set(), idle = make("p", { className: "fl-bench-idle" }, "Select a part, and its figures are here.");

  /**
   * A box for a number in `unit`. Anything but a plain number is read by Python, which knows the other units.
   * @param {string} label @param {number} value @param {{ unit: string, low: number, high: number }} range @param {(value: number) => unknown} take
   */
  function numberBox(label, value, { unit, low, high }, take, disabled = false) {
    const scale = scales[unit], input = make("input", { type: "text", ariaLabel: `${label}${unit && `, ${unit}`}`, value: tidy(value / scale, 5), autocomplete: "off", maxLength: 40, disabled });
    const shown = input.value, trouble = make("small", { role: "alert" });
    input.onchange = async () => {
      const text = input.value.trim().replace("−", "-");
      if (text === shown) return trouble.replaceChildren();
      const reply = /^-?(\d+\.?\d*|\.\d+)$/.test(text) ? { value: Number(text) } : await host.ask({ do: "read", text, unit });
      const typed = tidy(reply.value * scale, 12), inRange = typed >= low - 1e-9 * Math.abs(low) && typed <= high * (1 + 1e-9);
      try {
        if (!inRange) throw new Error(reply.error ?? `${label} must be from ${tidy(low / scale)} to ${tidy(high / scale)} ${unit}.`);
        await new Promise((done) => setTimeout(done)); // so that the focus has moved on before the form is rebuilt
        take(typed);
      } catch (error) {
        trouble.textContent = Object(error).message;
      }
    };
    return [input, make("span", {}, unit), trouble];
  }

  /** @param {string} name @param {(part: Part, circuit: Circuit) => void} change */
  const alter = (name, change) => bench.edit((circuit) => change(/** @type {Part} */ (editing.named(circuit, name)), circuit));
  /** @param {string} words @param {Node[]} rows */
  const folded = (words, rows, open = false) => (rows.length ? [make("details", {
    open: open !== opened.has(words), ontoggle: (/** @type {any} */ { target }) => opened[target.open === open ? "delete" : "add"](words),
  }, make("summary", {}, words), ...rows)] : []);

  /** @param {Part} part @param {string} key */
  function figureRow({ name, kind, figures }, key) {
    const figure = kinds[kind].figures[key], fixed = bench.given(name) || (bench.mission() && figure.fixed);
    const set = (/** @type {unknown} */ value) => alter(name, (part, circuit) => {
      const { bore, rod_diameter, start, stroke } = Object.assign(part.figures, { [key]: value });
      if (rod_diameter >= bore) throw new Error("The rod must be thinner than the bore. Change the other one first.");
      if (start > stroke) throw new Error("The travel at the start must be within the stroke.");
      editing.prune(circuit);
    });
    const control = figure.options ? [Object.assign(menuOf(figure.words, figure.options.map((each) => [each, each]), figures[key], set), { disabled: fixed })]
      : numberBox(figure.words, figures[key], figure, set, Boolean(fixed));
    return make("label", { className: "fl-figure" }, make("span", {}, figure.words), ...control);
  }

  /** @param {Part} valve */
  function shiftRows({ name, kind, shifts }) {
    const triggers = [["", "at the time"], ...bench.circuit().parts.flatMap((part) => (part.kind === "gauge" ? [["above", "rises to"], ["below", "falls to"]]
      : part.kind.endsWith("cylinder") ? [["above", "is out to"], ["below", "is back to"]] : []).map(([way, words]) => [`${way}.${part.name}`, `when ${part.name} ${words}`]))];
    const rows = shifts.map((shift, i) => {
      const way = shift.when === undefined ? "at" : shift.above === undefined ? "below" : "above", watched = editing.named(bench.circuit(), shift.when ?? "");
      const seconds = { unit: "s", low: 0, high: 600 }, range = !watched ? seconds : watched.kind === "gauge" ? { unit: "bar", low: -1e5, high: 700e5 } : { unit: "mm", low: 0, high: watched.figures.stroke };
      const set = (/** @type {object} */ changes) => alter(name, (part) => Object.assign(part.shifts[i], changes)), label = `Shift ${i + 1}`;
      const retrigger = (/** @type {string} */ value) => alter(name, (part, circuit) => {
        const [side, when] = value.split("."), mark = side === "above" ? editing.named(circuit, when)?.figures.stroke ?? 50e5 : 0;
        part.shifts[i] = value ? { to: shift.to, when, [side]: mark, delay: 0 } : { to: shift.to, at: 0 };
      });
      return make("div", { className: "fl-shift" },
        menuOf(`${label}: to`, kinds[kind].positions.map((each) => [each, `To ${each}`]), shift.to, (to) => set({ to })),
        menuOf(`${label}: when`, triggers, watched ? `${way}.${shift.when}` : "", retrigger),
        make("span", {}, ...numberBox(`${label}: ${watched ? "mark" : "time"}`, shift[way] ?? 0, range, (value) => set({ [way]: value }))),
        ...(watched ? [make("span", {}, "after", ...numberBox(`${label}: delay`, shift.delay ?? 0, seconds, (delay) => set({ delay })))] : []),
        Object.assign(button("×", () => alter(name, (part) => part.shifts.splice(i, 1))), { ariaLabel: `Remove shift ${i + 1}`, className: "fl-x" }));
    });
    const next = kinds[kind].positions[shifts.length % 2 ? kinds[kind].positions.length - 1 : 0], at = shifts.length && Math.min(600, Math.max(...shifts.map((each) => each.at ?? 0)) + 4);
    return [...rows, Object.assign(button("Add a shift", () => alter(name, (part) => part.shifts.push({ to: next, at }))), { disabled: shifts.length >= limits.shifts })];
  }

  /** @param {string[][]} lines @param {string} about */
  function lineButtons(lines, about) {
    const probe = Object.assign(button("Probe", () => bench.probe(lines)), { ariaLabel: `Probe ${about}`, ariaPressed: `${bench.isProbed(lines)}` });
    const cut = Object.assign(button("Remove", () => bench.edit((circuit) => editing.cut(circuit, lines[0]))), { ariaLabel: `Remove ${about}` });
    return bench.locked() ? [probe] : [probe, cut];
  }

  /** @param {Part} part */
  function portRows(part) {
    const circuit = bench.circuit(), all = circuit.parts.filter(({ kind }) => kind !== "tank").flatMap((each) => Object.keys(editing.placed(each).ports));
    return Object.keys(editing.placed(part).ports).map((port) => {
      const join = (/** @type {string} */ to) => bench.attempt(() => bench.edit((each) => editing.join(each, port, to)));
      const offers = [["", "Join to…"], ["tank", "a new tank"], ...all.filter((each) => each !== port).map((each) => [each, portWords(each)])];
      return make("div", { className: "fl-port" },
        make("div", {}, make("b", {}, port.slice(part.name.length + 1)), ...(bench.locked() ? [] : [menuOf(`Join ${portWords(port)} to`, offers, "", join)])),
        ...editing.neighbours(circuit, port).map((end) => make("div", {},
          make("span", {}, `to ${editing.named(circuit, partName(end))?.kind === "tank" ? "the tank" : portWords(end)}`), ...lineButtons([[port, end]], `the line from ${portWords(port)} to ${portWords(end)}`))));
    });
  }

  /** @param {Part} part */
  function partForm(part) {
    const { name, kind, figures } = part, all = kinds[kind].figures, keys = Object.keys(all), rows = (/** @type {string[]} */ some) => some.map((key) => figureRow(part, key));
    const losses = keys.filter((key) => all[key].ideal !== undefined), unusual = (/** @type {string} */ key) => figures[key] !== all[key].default;
    const seldom = keys.filter((key) => (SELDOM.includes(key) || (key === "spring_force" && kind === "cylinder")) && !(bench.given(name) && unusual(key)));
    const title = make("input", { type: "text", value: name, ariaLabel: "Name", maxLength: 24, disabled: bench.given(name), onchange: () => bench.attempt(() => bench.rename(name, title.value.trim())) });
    const ideal = losses.every((key) => figures[key] === all[key].ideal);
    const perfect = button(ideal ? "Give it its usual losses" : "Set them all to nil", () => alter(name, (each) => losses.forEach((key) => (each.figures[key] = all[key][ideal ? "default" : "ideal"]))));
    return [
      make("div", { className: "fl-name" }, title, make("span", {}, bench.given(name) ? `${kind}, as given` : kind)),
      ...rows(keys.filter((key) => !losses.includes(key) && !seldom.includes(key))),
      ...(kinds[kind].positions.length && !bench.locked() ? folded("What shifts it", shiftRows(part), true) : []),
      ...folded("More figures", rows(seldom)),
      ...folded("Losses", [...rows(losses), ...(losses.length && !bench.mission() ? [perfect] : [])]),
      ...folded("Lines", portRows(part)),
    ];
  }

  return {
    element,
    paint() {
      const { part: name, lines } = bench.selected(), part = editing.named(bench.circuit(), name ?? "");
      const within = element.contains(document.activeElement), nameOf = (/** @type {Element} */ each) => each.getAttribute("aria-label") ?? each.textContent;
      const focused = within && nameOf(/** @type {Element} */ (document.activeElement));
      const about = lines && `the line from ${portWords(lines[0][0])} to ${portWords(lines[0][1])}`;
      element.replaceChildren(...(part ? partForm(part) : lines && about ? [make("div", { className: "fl-port" }, make("div", {}, make("span", {}, `This is ${about}.`), ...lineButtons(lines, about)))] : [idle]));
      if (!within) return;
      const again = [...element.querySelectorAll("input, select, button, summary")].find((each) => nameOf(each) === focused);
      (again ?? element).focus({ preventScroll: true });
      if (again instanceof HTMLInputElement) again.select();
    },
  };
}
