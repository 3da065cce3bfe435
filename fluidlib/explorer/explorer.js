// The explorer's controls, and the painting of the frames that _widget.py sends.

const FRAMES_PER_SECOND = 30;
const PATIENCE_MS = 4000;
const LOG_STEPS = 300;

function quantity(control, value) {
  if (typeof value === "boolean") return value ? "on" : "off";
  if (typeof value === "string") return value;
  return `${tidy(value)}${control.unit && control.unit !== "°" ? " " : ""}${control.unit}`;
}

/** A typed number, or the reason why it will not do. */
function readTyped(control, typed) {
  const text = typed.replace(control.unit, "").replace(/\s/g, "").replace("−", "-");
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    return { problem: `Type ${text.replace(",", "")} or ${text.replace(",", ".")}, whichever you mean.` };
  }
  const value = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(",", ".")) : NaN;
  if (value >= control.low && value <= control.high && (!control.whole || Number.isInteger(value))) return { value };
  return { problem: `Type a ${control.whole ? "whole " : ""}number from ${control.low} to ${quantity(control, control.high)}.` };
}

// Each builder returns the control's element and a function that shows a value on it.

function slider(control, change, player) {
  const { low, high, log } = control;
  const name = spoken(control.label);
  const range = make("input", { type: "range", ariaLabel: name });
  Object.assign(range, log ? { min: 0, max: LOG_STEPS, step: 1 } : { min: low, max: high, step: control.step });
  const typed = make("input", { type: "text", inputMode: low < 0 ? "text" : "decimal", maxLength: 20, ariaLabel: `${name}, typed` });
  const longest = [low, high, control.value, log ? low * 1.11 : low + control.step].map((value) => `${tidy(value)}`.length);
  typed.style.setProperty("--digits", Math.max(...longest));
  const problem = make("div", { className: "fl-problem", role: "alert" });

  range.oninput = () => {
    const dragged = log ? tidy(low * (high / low) ** (range.value / LOG_STEPS), 3) : Number(range.value);
    change(Math.min(high, Math.max(low, dragged)));
  };
  typed.onfocus = () => (player?.stop(), typed.select());
  typed.onchange = () => {
    const reading = readTyped(control, typed.value);
    if (reading.problem) write(problem, reading.problem);
    else change(reading.value);
    typed.ariaInvalid = Boolean(reading.problem);
  };

  const element = make("div", { className: "fl-slider" },
    make("span", { className: "fl-label" }, ...rich(control.label)),
    make("span", { className: "fl-typed" }, typed, make("span", {}, control.unit)),
    make("div", { className: "fl-track" }, ...(player ? [player.button] : []), range),
    problem);
  const display = (value) => {
    range.value = log ? (LOG_STEPS * Math.log(value / low)) / Math.log(high / low) : value;
    range.ariaValueText = quantity(control, value);
    typed.value = tidy(value, 4);
    typed.ariaInvalid = false;
    write(problem, "");
  };
  return { element, display };
}

function choice(control, change) {
  const label = make("span", { className: "fl-label" }, ...rich(control.label));
  if (control.options.join("").length + 2 * control.options.length > 38) {
    const list = make("select", { onchange: () => change(list.value) }, ...control.options.map((value) => make("option", { value }, value)));
    return { element: make("label", { className: "fl-choice" }, label, list), display: (value) => (list.value = value) };
  }
  const buttons = control.options.map((option) => button(option, () => change(option)));
  const group = make("div", { role: "group", ariaLabel: spoken(control.label) }, ...buttons);
  return {
    element: make("div", { className: "fl-choice" }, label, group),
    display: (value) => buttons.forEach((each, i) => (each.ariaPressed = control.options[i] === value)),
  };
}

function toggle(control, change) {
  const box = make("input", { type: "checkbox", onchange: () => change(box.checked) });
  const element = make("label", { className: "fl-toggle" }, box, make("span", {}, ...rich(control.label)));
  return { element, display: (value) => (box.checked = value) };
}

/** Runs a control round its range by the clock. It visits the same positions each time, so frames can be reused. */
function makePlayer(control, current, change) {
  const steps = Math.round(control.seconds * FRAMES_PER_SECOND);
  const span = control.high - control.low;
  let ticket = null;
  const player = {
    stop() {
      cancelAnimationFrame(ticket);
      ticket = null;
      player.button.textContent = "Play";
    },
    start() {
      const first = Math.round(((current() - control.low) / span) * steps);
      const began = performance.now();
      const tick = (now) => {
        const step = (first + Math.floor((Math.max(now - began, 0) * FRAMES_PER_SECOND) / 1000)) % steps;
        const value = tidy(control.low + (span * step) / steps, 4);
        if (value !== current()) change(value);
        ticket = requestAnimationFrame(tick);
      };
      ticket = requestAnimationFrame(tick);
      player.button.textContent = "Pause";
    },
    button: button("Play", () => (ticket === null ? player.start() : player.stop())),
  };
  player.button.className = "fl-play";
  return player;
}

/** Make one SVG element like another. What has not moved is left alone, and so is not laid out or painted again. */
function morph(old, fresh) {
  for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  if (fresh.tagName === "text") {
    if (old.innerHTML !== fresh.innerHTML) old.replaceChildren(...fresh.childNodes);
    return;
  }
  const [present, wanted] = [[...old.children], [...fresh.children]];
  wanted.forEach((child, i) => {
    if (!present[i]) old.append(child);
    else if (present[i].isEqualNode(child)) return;
    else if (present[i].tagName === child.tagName && same(present[i].getAttributeNames(), child.getAttributeNames())) morph(present[i], child);
    else present[i].replaceWith(child);
  });
  present.slice(wanted.length).forEach((child) => child.remove());
}

/** The pictures, the sentence and the readouts. */
function makeStage(plan) {
  const figures = plan.panels.map(({ title, width, height }) => {
    const figure = make("div", { className: "fl-panel" });
    figure.style.setProperty("--width", width);
    figure.innerHTML = `<svg role="img" viewBox="0 0 ${width} ${height}" ${plan.style}><g></g><g></g></svg>`;
    figure.firstChild.ariaLabel = title;
    return figure;
  });
  const layers = figures.flatMap((figure) => [...figure.firstChild.children]);
  const sentence = make("p", { className: "fl-sentence" });
  const readouts = make("dl", { className: "fl-readouts" });
  const newReadout = () => make("div", {}, make("dt"), make("dd", {}, make("b"), make("span"), make("small")));

  function paint(frame) {
    layers.forEach((layer, i) => {
      if (layer.markup === frame.layers[i]) return;
      const draft = layer.cloneNode();
      draft.innerHTML = layer.markup = frame.layers[i];
      morph(layer, draft);
    });
    write(sentence, frame.sentence);
    sentence.dataset.tone = frame.tone;
    while (readouts.children.length > frame.readouts.length) readouts.lastChild.remove();
    frame.readouts.forEach(([label, text, unit, colour, kept], i) => {
      const readout = readouts.children[i] ?? readouts.appendChild(newReadout());
      const parts = [readout.firstChild, ...readout.lastChild.children];
      [label, text, unit, kept].forEach((words, part) => write(parts[part], words));
      if (readout.colour !== colour) parts[1].style.color = readout.colour = colour;
    });
  }
  return { paint, elements: [make("div", { className: "fl-pictures" }, ...figures), sentence, readouts] };
}

/** Fetches frames one at a time. Those of a play control are remembered, so a second turn costs the kernel nothing. */
function makeLink(model, state, { painted, adopted, silent }) {
  const prefix = Math.random().toString(36).slice(2);
  const remembered = new Map();
  let count = 0, pending = null, behind = false, refit = false, watchdog;

  function send() {
    watchdog = setTimeout(() => (silent(), send()), PATIENCE_MS);
    post(model, pending.request);
  }
  function fetchFrame() {
    behind = pending !== null;
    if (behind) return;
    const key = JSON.stringify(state);
    if (remembered.has(key)) return painted(remembered.get(key));
    pending = { key, request: { id: `${prefix}-${++count}`, ...JSON.parse(key), refit } };
    refit = false;
    send();
  }
  function receive() {
    const frame = model.get("_frame");
    if (frame.id !== pending?.request.id) {
      if (pending || String(frame.id).startsWith(prefix)) return;
      remembered.clear();
      return adopted(frame); // moved from Python, or in another view
    }
    clearTimeout(watchdog);
    if (pending.key) remembered.set(pending.key, frame);
    pending = null;
    painted(frame);
    if (behind) fetchFrame();
  }
  model.on("change:_frame", receive);
  return {
    update({ playing = false, fresh = false } = {}) {
      refit ||= fresh;
      if (!playing) remembered.clear();
      if (!playing && pending) pending.key = null;
      fetchFrame();
    },
    get busy() { return pending !== null; },
    close: () => (clearTimeout(watchdog), model.off("change:_frame", receive)),
  };
}

function render({ model, el }) {
  const plan = model.get("_plan");
  const controls = Object.entries(plan.controls);
  const state = { values: {}, kept: [] };
  const stage = makeStage(plan);
  const players = [];
  let shown;

  const views = controls.map(([name, control]) => {
    const change = (value, how) => ((state.values[name] = value), refresh(), link.update(how), mark());
    const player = control.kind === "Play" && makePlayer(control, () => state.values[name], (value) => change(value, { playing: true }));
    if (player) players.push(player);
    const build = { Choice: choice, Toggle: toggle }[control.kind] ?? slider;
    const view = build(control, (value) => (player && player.stop(), change(value)), player || undefined);
    view.element.dataset.control = name;
    return { name, control, ...view };
  });

  function load(values, kept = state.kept) {
    Object.assign(state, { values: { ...values }, kept });
    views.forEach((view) => (view.value = undefined));
    refresh();
    link.update({ fresh: true });
    mark();
  }
  const differences = (values) => controls.filter(([name, { kind }]) => kind !== "Play" && values[name] !== state.values[name]);
  const presets = Object.entries(plan.presets).map(([name, values]) => ({ values, element: button(name, () => load(values)) }));
  const keep = button("Keep this case", () => load(state.values, [...state.kept, { ...state.values }].slice(-plan.cases.length)));
  const forget = button("Clear kept", () => load(state.values, []));
  const reset = button("Reset", () => {
    players.forEach((player) => player.stop());
    load(Object.fromEntries(controls.map(([name, control]) => [name, control.value])), []);
  });
  const cases = make("p", { className: "fl-cases" });

  /** Bring the controls into line with the state. */
  function refresh() {
    for (const view of views) {
      if (view.value !== state.values[view.name]) view.display((view.value = state.values[view.name]));
      const hidden = Object.entries(view.control.when).some(([other, values]) => !values.includes(state.values[other]));
      if (view.element.hidden !== hidden) view.element.hidden = hidden;
    }
    for (const { values, element } of presets) {
      const pressed = String(controls.every(([name]) => values[name] === state.values[name]));
      if (element.ariaPressed !== pressed) element.ariaPressed = pressed;
    }
    forget.hidden = state.kept.length === 0;
    write(cases, state.kept.map((values, i) => {
      const changes = differences(values).map(([name, control]) => `${control.label} ${quantity(control, values[name])}`);
      return `Kept ${plan.cases[i]}: ${changes.join(", ") || "as now; move a control to compare"}`;
    }).join("\n"));
  }
  function mark() {
    root.dataset.state = link.busy ? (root.dataset.state === "silent" ? "silent" : "drawing") : "ready";
  }
  function painted(frame) {
    stage.paint((shown = frame));
    keep.disabled = frame.tone === "error";
    root.dataset.state = same(frame.values, state.values) ? "ready" : "drawing";
    root.dispatchEvent(new CustomEvent("fluidlib:frame", { bubbles: true, detail: frame.values }));
  }
  function adopted(frame) {
    Object.assign(state, { values: { ...frame.values }, kept: frame.kept });
    refresh();
    painted(frame);
  }
  function silent() {
    root.dataset.state = "silent";
    const sentence = "Python is not answering, so this picture is out of date. If it stays so, reload the page or run the cell again.";
    stage.paint({ ...shown, sentence, tone: "error" });
  }
  const link = makeLink(model, state, { painted, adopted, silent });

  const grid = (more) => make("div", { className: "fl-grid" }, ...views.filter((view) => view.control.more === more).map((view) => view.element));
  const folded = views.some((view) => view.control.more) ? [make("details", {}, make("summary", {}, "More settings"), grid(true))] : [];
  const root = card("fl-explorer", make("div", { className: "fl-layout" },
    make("div", { className: "fl-bar" },
      make("div", { className: "fl-presets", role: "group", ariaLabel: "Presets" }, ...presets.map(({ element }) => element)),
      make("div", { className: "fl-actions" }, forget, keep, reset)),
    make("div", { className: "fl-controls" }, grid(false), ...folded, cases),
    ...stage.elements));
  root.dataset.name = plan.name;
  el.append(root);
  adopted(model.get("_frame"));
  return () => (players.forEach((player) => player.stop()), link.close());
}

export default { render };
