// The explorer: its state, and how its parts are joined.

function render({ model, el, host }) {
  const plan = model.get("_plan");
  const controls = Object.entries(plan.controls);
  const start = Object.fromEntries(controls.map(([name, control]) => [name, control.value]));
  const state = { values: {}, kept: [] };
  const stage = makeStage(plan, (frame) => (running.painted(frame), showHandles(frame)));
  const running = makeRunning(plan, stage.figures, state, {
    turned: () => root.dataset.state === "ready" && feed.turn(),
    ahead: host.ahead,
    sparing: host.asleep,
    moved: (name) => (touched.add(name), set({})),
  });
  const viewer = makeViewer(plan.panels, stage, running.pauser);
  const showHandles = makeHandles(stage.figures, plan.controls, (name, value) => {
    if (!layout.contains(document.activeElement)) layout.focus({ preventScroll: true }); // for Ctrl+Z
    if (value !== state.values[name]) views.find((view) => view.name === name).byHand(value);
  });
  const touched = new Set();
  let shown, told;

  const views = controls.map(([name, control]) => {
    const player = running.player(name);
    const build = { Choice: choice, Toggle: toggle }[control.kind] ?? slider;
    const byHand = (value, typed = false) => {
      if (player) player.stop();
      if (value !== state.values[name]) settings.remember();
      const allowed = tasks.moving(name, value, typed);
      if (allowed !== value) view.display(allowed);
      touched.add(name);
      set({ [name]: allowed });
    };
    const view = build(control, byHand, player);
    view.element.dataset.control = name;
    return { name, control, byHand, ...view };
  });

  function load(values, kept = state.kept) {
    if (values !== state.values) touchAll();
    Object.assign(state, { values: { ...values }, kept });
    views.forEach((view) => (view.value = undefined));
    running.loaded();
    set({}, { fresh: true });
  }
  const touchAll = () => controls.forEach(([name]) => touched.add(name));
  /** A button that changes the settings. Safari would not give it the focus, which Ctrl+Z needs. */
  const changer = (words, action) => button(words, ({ currentTarget }) => (currentTarget.focus({ preventScroll: true }), settings.remember(), action()));
  const differences = (values) => controls.filter(([name, { kind }]) => kind !== "Play" && values[name] !== state.values[name]);
  const presets = Object.entries(plan.presets).map(([name, values]) => ({ values, element: changer(name, () => (tasks.leave(), load(values))) }));
  const keep = changer("Keep this case", () => load(state.values, [...state.kept, { ...state.values, ...running.shown }].slice(-plan.cases.length)));
  const forget = changer("Clear kept", () => ((keep.disabled ? reset : keep).focus({ preventScroll: true }), load(state.values, [])));
  const reset = changer("Reset", () => {
    running.halt();
    tasks.leave();
    load(start, []);
  });
  const cases = make("p", { className: "fl-cases" });

  function set(values, how) {
    Object.assign(state.values, values);
    refresh();
    feed.update(how);
    mark();
    settings.save();
  }
  /** Lock some controls for a task, and point out those that it wants moved. */
  function guide(locked, wanted) {
    for (const { name, element } of views) {
      if (locked.includes(name) && element.contains(document.activeElement)) tasks.element.focus({ preventScroll: true });
      for (const input of element.querySelectorAll("input, button, select")) input.disabled = locked.includes(name);
      element.classList.toggle("fl-wanted", wanted.includes(name));
      if (wanted.includes(name) && element.closest("details")) element.closest("details").open = true;
    }
    running.guide(locked, wanted);
  }
  const layout = make("div", { className: "fl-layout" });
  const settings = makeSettings(host, plan, layout, {
    touched,
    read: () => ({ ...state, task: tasks.stand() }),
    write({ values, kept, task }) {
      running.halt();
      unfold(values, state.values);
      load(values, kept);
      tasks.resume(task);
    },
  });
  const tasks = makeTasks(model, host, { plan, stage, state, turnTo: viewer.turnTo, load, set, guide, settings });

  /** Bring the controls into line with the state. */
  function refresh() {
    for (const view of views) {
      const value = running.shown[view.name] ?? state.values[view.name];
      if (view.value !== value) view.display((view.value = value));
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
    root.dataset.state = feed.busy ? (root.dataset.state === "silent" ? "silent" : "drawing") : "ready";
  }
  function painted(frame, moreToCome = false, live = "polite") {
    if (live === "polite") told = frame.values;
    if (frame.sentence !== shown?.sentence) stage.sentence.ariaLive = live;
    stage.paint((shown = frame));
    if (Object.keys(running.shown).length) refresh();
    keep.disabled = frame.tone === "error";
    root.dataset.state = !moreToCome && same(frame.values, { ...state.values, ...running.shown }) ? "ready" : "drawing";
    tasks.painted(frame);
    root.dispatchEvent(new CustomEvent("fluidlib:frame", { bubbles: true, detail: frame.values }));
  }
  function glimpsed(frame) {
    if (same(frame.values, shown.values)) return;
    painted(frame, false, "off"); // a screen reader cannot keep up with an animation
  }
  /** Python's values, but for where a playing control happened to be at the last move. */
  const settingsIn = ({ values }) => Object.fromEntries(controls.map(([name]) => [name, (name in running.shown && values[name] === told[name] ? state.values : values)[name]]));
  function adopted(frame) {
    Object.assign(state, { values: settingsIn(frame), kept: frame.kept });
    refresh();
    painted(frame);
  }
  function silent(cause) {
    root.dataset.state = "silent";
    const advice = host.reloads ? "reload the page" : "run the cell again";
    const sentence = cause ?? `Python is not answering, so this picture is out of date. If it stays so, ${advice}.`;
    stage.paint({ ...shown, sentence, tone: "error" });
  }
  const unfold = (values, from = start) => views.some(({ name, control }) => control.more && values[name] !== from[name]) && (folded[0].open = true);
  function movedElsewhere(frame) {
    const moved = !same(settingsIn(frame), state.values);
    if (moved) settings.remember(), touchAll(), tasks.leave(), unfold(frame.values, state.values);
    adopted(frame);
    if (moved) running.loaded();
    settings.save();
  }
  const feed = makeFeed(model, host, state, {
    playing: running.positions, known: () => !host.linked() || touched.size === controls.length, painted, glimpsed, adopted: movedElsewhere, silent,
  });
  // A move from Python has crossed one of the student's. Both stand, and where they clash the student's does.
  model.on("msg:custom", ({ moved }) => {
    if (!moved || !feed.busy || host.signal.aborted) return;
    const free = Object.entries(moved).filter(([name]) => state.values[name] === told?.[name]);
    for (const [name] of free) touched.add(name);
    set(Object.fromEntries(free));
  });
  host.onWake(() => {
    const frame = frameOf(model);
    const before = { ...state.values }, values = settingsIn(frame);
    for (const [name] of controls) if (!touched.has(name)) state.values[name] = values[name];
    unfold(state.values, before);
    feed.forget();
    if (!same(before, state.values)) running.loaded();
    const fits = same([frame.values, frame.kept], [{ ...state.values, ...running.shown }, state.kept]);
    if (fits && !tasks.underWay()) return refresh(), painted(frame); // it was drawn before there were tasks to judge
    refresh();
    feed.update({ fresh: true });
    mark();
  });

  const grid = (more) => make("div", { className: "fl-grid" }, ...views.filter((view) => view.control.more === more).map((view) => view.element));
  const folded = views.some((view) => view.control.more) ? [make("details", {}, make("summary", {}, "More settings"), grid(true))] : [];
  const root = card("fl-explorer");
  const sharing = makeSharing(model, host, root, state, stage.figures, tasks);
  const presenting = makePresenting(host, root, layout, plan.panels, stage, tasks, sharing);
  const bar = makeToolbar(host, { presets: presets.map(({ element }) => element), forget, keep, reset, undo: settings.undo, sharing, presenting });
  layout.append(bar, make("div", { className: "fl-controls" }, grid(false), ...folded, cases), viewer.element, tasks.element);
  root.append(sharing.faults, layout);
  root.dataset.name = plan.name;
  root.values = () => ({ ...state.values });
  el.append(root);
  adopted(frameOf(model));
  const saved = settings.saved();
  state.kept = saved?.kept ?? host.inherit(`explorer ${plan.name}`) ?? state.kept;
  for (const [name, value] of Object.entries(saved?.values ?? {})) (state.values[name] = value), touched.add(name);
  unfold(state.values);
  tasks.begin(saved);
  if (!same([state.values, state.kept], [shown.values, shown.kept]) && !feed.busy) load(state.values);
  if (host.linked()) feed.update(), mark();
  running.loaded();
  if (location.hash === `#${plan.name}`) setTimeout(() => root.scrollIntoView(), 300); // once those above are drawn
  const stopped = () => (running.halt(), silent());
  const back = () => (feed.busy ? feed.again() : root.dataset.state === "silent" && feed.update());
  host.onBreak(stopped, back);
  return () => (running.close(), feed.close(), viewer.close(), tasks.close());
}

export default hosted(render);
