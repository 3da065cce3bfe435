// @ts-check
// What a mouse, a finger and the keys do on the drawing. None of it waits for Python.
/* global partName */
/* exported watchGestures */

/** @param {Bench} bench */
function watchGestures(bench) {
  const { sheet, editing } = bench, { svg } = sheet;
  /** @type {Map<number, PointerEvent>} */
  const down = new Map();
  /** @type {{ first: PointerEvent, hit: Hit, moved: boolean, at?: Point } | null} */
  let grip = null;

  const reachOf = (/** @type {PointerEvent} */ event) => (event.pointerType === "mouse" ? 12 : 22);
  const hitOf = (/** @type {PointerEvent} */ event) => sheet.hit(sheet.pointOf(event), reachOf(event), !bench.locked() && !bench.player.playing());

  /** The port to which a line should go, for whatever it was let go on. @param {Hit} hit */
  function portAt({ port, part, stretch, point: [x, y] }) {
    const names = stretch?.lines[0].map(partName) ?? (part ? [part.name] : []);
    const ports = bench.circuit().parts.filter(({ name }) => names.includes(name)).flatMap((each) => Object.entries(editing.placed(each).ports));
    const far = (/** @type {[string, number[]]} */ [, [a, b]]) => Math.hypot(a - x, b - y);
    return port ?? ports.filter(([name]) => stretch?.lines[0].includes(name) ?? true).sort((a, b) => far(a) - far(b))[0]?.[0];
  }

  /** @param {Hit} hit */
  function tap(hit) {
    const { part, port, stretch, point } = hit;
    if (bench.joining()) return bench.joinTo(portAt(hit));
    if (port) return bench.joinFrom(port);
    if (stretch) return bench.select({ lines: stretch.lines }), (bench.player.started() || bench.locked()) && bench.probe(stretch.lines, true);
    if (part?.kind.includes("/") && bench.player.playing()) {
      const [dx, dy] = editing.turned([1, 0], part.turn), along = (point[0] - part.at[0]) * dx + (point[1] - part.at[1]) * dy;
      const now = bench.player.now()?.state(part.name) ?? 0, box = Math.max(-1, Math.min(1, Math.round(now - along / 3)));
      return bench.shiftByHand(part.name, part.kind === "4/3 valve" ? ["b", "rest", "a"][(box === now && now ? 0 : box) + 1] : now ? "rest" : "a");
    }
    return bench.select(part ? { part: part.name } : {});
  }

  svg.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    event.preventDefault();
    svg.classList.add("fl-pointed"), svg.focus({ preventScroll: true });
    svg.setPointerCapture(event.pointerId);
    down.set(event.pointerId, event);
    if (grip?.moved) bench.repaint();
    grip = down.size === 1 ? { first: event, hit: hitOf(event), moved: false } : null;
  });
  svg.addEventListener("pointermove", (event) => {
    const last = down.get(event.pointerId), other = [...down.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    if (!last) return bench.joining() ? sheet.stretchTo(bench.joining(), sheet.pointOf(event)) : undefined;
    const apart = (/** @type {PointerEvent} */ a, /** @type {PointerEvent} */ b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    if (grip && !(grip.moved ||= apart(event, grip.first) > reachOf(event) / 3)) return;
    down.set(event.pointerId, event);
    const dx = event.clientX - last.clientX, dy = event.clientY - last.clientY, point = sheet.pointOf(event);
    if (other) return sheet.shift(dx, dy, apart(event, other) / (apart(last, other) || 1), point);
    if (grip?.hit.port) return bench.joining() === grip.hit.port || bench.joinFrom(grip.hit.port), sheet.stretchTo(grip.hit.port, point);
    if (!grip?.hit.part || bench.locked()) return sheet.shift(dx, dy);
    const { part, point: from } = grip.hit, at = part.at.map((value, i) => value + Math.round(point[i] - from[i]));
    if (`${at}` !== `${grip.at ?? part.at}`) bench.preview(part.name, (grip.at = at));
  });
  for (const name of /** @type {const} */ (["pointerup", "pointercancel"])) {
    svg.addEventListener(name, (event) => {
      const held = down.delete(event.pointerId) && grip;
      grip = null;
      if (!held) return;
      if (name === "pointercancel") bench.repaint();
      else if (!held.moved) tap(held.hit);
      else if (held.hit.port) bench.joinTo(portAt(hitOf(event)));
      else if (held.at && held.hit.part) bench.act("move", held.hit.part.name, held.at);
    });
  }
  // Or the browser takes a quick drag for a flick, and spends the next tap on stopping it.
  svg.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
  svg.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return; // the wheel alone scrolls the page
    event.preventDefault();
    sheet.shift(0, 0, Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 150), sheet.pointOf(event));
  }, { passive: false });

  svg.addEventListener("keyup", () => svg.classList.remove("fl-pointed"));
  svg.addEventListener("focusin", ({ target }) => {
    const name = target instanceof Element && target.getAttribute("data-part");
    if (name && bench.selected().part !== name) queueMicrotask(() => (bench.select({ part: name }), sheet.reveal(name)));
  });
  svg.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const part = editing.named(bench.circuit(), bench.selected().part ?? ""), key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[key];
    if (way && part && !bench.locked()) bench.act("move", part.name, part.at.map((value, i) => value + way[i] * (event.shiftKey ? 5 : 1))), sheet.reveal(part.name);
    else if (way) sheet.shift(-40 * way[0], -40 * way[1]);
    else if ("+=-".includes(key)) sheet.shift(0, 0, key === "-" ? 0.8 : 1.25, sheet.middle());
    else if (key === "0") sheet.fit();
    else if (key === "r" || key === "f") bench.act(key === "r" ? "turn" : "flip");
    else if (key === "Delete" || key === "Backspace") bench.act("delete");
    else if (key === "Escape") bench.select({}), svg.focus({ preventScroll: true });
    else if (key === "Enter") bench.inspect();
    else if (key === " ") bench.runOrPause();
    else return;
    event.preventDefault(), event.stopPropagation();
  });
}
