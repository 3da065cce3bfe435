// @ts-check
// The drawing: parts, lines and labels, at rest or at one moment of a run; and the view of it.
/* global CELL, INK, partName, routeLines, tidy */
/* exported PROBE_COLOURS, drawnElement, makeSheet, pressureColour, rounded */

/**
 * @typedef {{ part?: string, lines?: string[][] }} Chosen A part, or a piece of pipe by the lines in it.
 * @typedef {{ part?: Part, port?: string, stretch?: Stretch, point: Point }} Hit
 * @typedef {{ selected: Chosen, joining: string, blamed: string[], probes: string[][][], locked: boolean }} Marks
 * @typedef {ReturnType<typeof makeSheet>} Sheet
 */

const PROBE_COLOURS = ["#c2410c", "#00796b", "#7e22ce", "#be185d", "#a15c07", "#0e7490"];

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(string | Node)[]} children @returns {SVGElement} */
function drawnElement(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/** A reading, to about three figures. @param {number} value */
const rounded = (value) => (Math.abs(value) < 0.005 ? "0" : value.toFixed(Math.abs(value) < 1 ? 2 : Math.abs(value) < 99.95 ? 1 : 0).replace("-", "−"));

/** Grey at the tank's pressure, through blue, to red at `top`. Vapour is magenta. @param {number} bar @param {number} top */
function pressureColour(bar, top) {
  if (bar < -0.99) return "#d946ef";
  const stops = [[150, 163, 178], [11, 99, 182], [109, 40, 170], [200, 30, 30]], at = 2.999 * Math.min(Math.max(bar, 0) / top, 1) ** 0.6, i = Math.floor(at);
  return `rgb(${stops[i].map((value, c) => Math.round(value + (at - i) * (stops[i + 1][c] - value)))})`;
}

/** @param {BenchPlan} plan @param {Editing} editing */
function makeSheet({ kinds, scales }, editing) {
  const layers = Object.fromEntries(["under", "pipes", "parts", "labels", "over"].map((name) => [name, drawnElement("g", { class: `fl-${name}` })]));
  const look = { fill: "none", stroke: INK, "stroke-width": 1.6, "stroke-linejoin": "round", "font-family": "system-ui, Arial, sans-serif", "font-size": 14 };
  const world = drawnElement("g", look, ...Object.values(layers)), band = drawnElement("path", { stroke: "#0b63b6", "stroke-dasharray": "5 4" });
  const svg = drawnElement("svg", { class: "fl-sheet", tabindex: 0, role: "group", "aria-label": "The bench. The arrow keys pan it, and + and − zoom." }, world);
  const view = { x: 0, y: 0, zoom: 1, own: false };
  let /** @type {Circuit} */ circuit = { format: 1, parts: [], lines: [] }, routes = routeLines([], []), extent = [0, 0, 0, 0], top = 100;
  let /** @type {{ part: Part, symbol: PartSymbol, element: SVGElement, live: SVGElement[], reading?: SVGElement, caption: string }[]} */ shown = [];
  let /** @type {{ stretch: Stretch, pipe: SVGElement, beads: SVGElement, moved: number }[]} */ pipes = [];
  let /** @type {{ lines: string[][], text: SVGElement }[]} */ flags = [];

  /** Touch the page only for what changed. @param {Element} element @param {string} name @param {string | number} value */
  const put = (element, name, value) => element.getAttribute(name) === `${value}` || element.setAttribute(name, `${value}`);
  /** @param {Element} element @param {string} words */
  const spell = (element, words) => element.textContent === words || (element.textContent = words);
  const trace = (/** @type {Point[]} */ points) => `M${points.map(([x, y]) => `${x * CELL} ${y * CELL}`).join("L")}`;
  const lettering = (/** @type {Record<string, string | number>} */ more, words = "") => drawnElement("text", { fill: INK, stroke: "none", ...more }, words);

  /** The figure by which a part is known. @param {Part} part */
  function captionOf({ kind, figures }) {
    const key = ["setting", "flow", "area", "size", "displacement", "weight", "work_load", "load"].find((each) => figures[each]);
    if (!key) return "";
    const { unit } = kinds[kind].figures[key], value = key === "work_load" ? figures.load + figures.work_load : figures[key];
    return `${tidy(Math.abs(value) / scales[unit], 3)} ${unit}`;
  }

  /** Room for words near a box: the spot, in cells, that covers least. @param {number[]} box @param {number} width @param {number} height @param {Set<string>} used */
  function room([l, t, r, b], width, height, used) {
    const w = Math.ceil(width / CELL), mid = Math.floor((t + b - height + 1) / 2), wide = r - l > 8;
    const sides = [[r + 1, mid], [l - w, mid]], inset = Math.max(1, Math.floor((r - l) / 2 - 2 - w));
    const ends = [[l + inset, t - height], [r - inset - w + 1, t - height], [l + inset, b + 1], [r - inset - w + 1, b + 1]];
    const spots = [...(wide ? [...ends, ...sides] : sides)];
    for (const out of [0, 1, 2]) {
      for (let y = t - height - out; y <= b + 1 + out; y++) spots.push([r + 1 + out, y], [l - w - out, y]);
      for (let x = l - w + 1; x <= r; x++) spots.push([x, t - height - out], [x, b + 1 + out]);
    }
    const cells = (/** @type {Point} */ [x, y]) => Array.from({ length: w * height }, (_, i) => [x + (i % w), y + Math.floor(i / w)]);
    const crowding = (/** @type {Point} */ spot) => cells(spot).filter(([x, y]) => routes.taken(x, y) || used.has(`${x} ${y}`)).length;
    const [x, y] = spots.find((spot) => !crowding(spot)) ?? spots.reduce((best, spot) => (crowding(spot) < crowding(best) ? spot : best)), left = x + w <= l;
    for (const each of cells([x, y])) used.add(each.join(" "));
    extent = [Math.min(extent[0], x), Math.min(extent[1], y), Math.max(extent[2], x + w - 1), Math.max(extent[3], y + height - 1)];
    return { x: CELL * (left ? x + w - 0.6 : x - 0.4), y: CELL * y + 7 - 2 * height, "text-anchor": left ? "end" : "start" };
  }

  /** @param {Circuit} next @param {Marks} marks @param {boolean} hurried to find new routes only where the old will not do */
  function draw(next, { selected, joining, blamed, probes, locked }, hurried = false) {
    const focused = svg.contains(document.activeElement) && document.activeElement?.getAttribute("data-part");
    const symbols = next.parts.map(editing.placed), old = routes.paths, was = new Map(shown.flatMap(({ symbol }) => Object.entries(symbol.ports)));
    const ports = new Map(symbols.flatMap((symbol) => Object.entries(symbol.ports))), still = (/** @type {string} */ port) => `${was.get(port)}` === `${ports.get(port)}`;
    if (next !== circuit) routes = routeLines(next.lines, symbols, hurried || next.lines.length > 20 ? (line) => (line.every(still) ? old.get(`${line}`) : undefined) : undefined);
    circuit = next;
    const corners = [...symbols.flatMap(({ box }) => [box.slice(0, 2), box.slice(2)]), ...ports.values(), ...routes.stretches.flatMap(({ points }) => points)];
    extent = corners.reduce(([l, t, r, b], [x, y]) => [Math.min(l, x), Math.min(t, y), Math.max(r, x), Math.max(b, y)], corners.length ? [999, 999, -999, -999] : [-10, -16, 10, 4]);
    top = Math.max(...next.parts.map(({ kind, figures }) => (/relief|compensated/.test(kind) ? figures.setting / 1e5 : 0)), 0) || 100;
    for (const layer of Object.values(layers)) layer.replaceChildren();

    pipes = routes.stretches.map((stretch) => {
      const d = trace(stretch.points), pilot = stretch.lines.every((line) => line.some((port) => /\.(pilot|X|Y)$/.test(port) && editing.neighbours(next, port).length === 1));
      const pipe = drawnElement("path", { d, "data-line": stretch.lines.join(" "), "stroke-linecap": pilot ? "butt" : "square", ...(pilot && { "stroke-dasharray": "6 4" }) });
      const beads = drawnElement("path", { d, stroke: "none", "stroke-width": 7, "stroke-linecap": "round", "stroke-dasharray": `0 ${CELL}` });
      if (selected.lines && stretch.lines.some((line) => line.every((port) => selected.lines?.[0].includes(port)))) layers.under.append(drawnElement("path", { d, stroke: "#bcd9f5", "stroke-width": 12 }));
      layers.pipes.append(pipe, beads);
      return { stretch, pipe, beads, moved: 0 };
    });
    layers.pipes.append(...routes.tees.map(([x, y]) => drawnElement("circle", { cx: x * CELL, cy: y * CELL, r: 3.5, fill: INK })));

    const used = new Set(symbols.flatMap(({ box: [l, t, r] }) => (l === r ? [`${l - 1} ${t}`, `${l + 1} ${t}`] : []))), joined = new Set(next.lines.flat());
    shown = next.parts.map((part, i) => {
      const symbol = symbols[i], [l, t, r, b] = symbol.box, caption = captionOf(part), reads = ["gauge", "flow meter"].includes(part.kind);
      const transform = `translate(${part.at.map((value) => value * CELL)}) rotate(${90 * (part.turn % 4)}) scale(${part.turn > 3 ? -1 : 1} 1)`;
      const element = drawnElement("g", { transform, tabindex: 0, role: "button", "data-part": part.name, "aria-label": `${part.name}, ${part.kind} ${caption}` });
      element.innerHTML = symbol.marks;
      layers.parts.append(element);
      const pad = l === r ? 0.9 : 0.35, frame = { x: CELL * (l - pad), y: CELL * (t - pad), width: CELL * (r - l + 2 * pad), height: CELL * (b - t + 2 * pad), rx: 6 };
      if (blamed.includes(part.name)) layers.under.append(drawnElement("rect", { ...frame, class: "fl-blamed", fill: "#fdf0ee", stroke: "#c81e1e", "stroke-dasharray": "6 3" }));
      if (selected.part === part.name) layers.under.append(drawnElement("rect", { ...frame, fill: "#e6f0fa", "fill-opacity": 0.7, stroke: "#0b63b6" }));
      for (const [port, [x, y, dx, dy]] of Object.entries(symbol.ports)) {
        const open = !joined.has(port), label = port.slice(part.name.length + 1), ring = { cx: x * CELL, cy: y * CELL, r: port === joining ? 8 : 5, "data-port": port };
        if (!locked && (open || joining || selected.part === part.name)) layers.over.append(drawnElement("circle", { ...ring, fill: port === joining ? "#0b63b6" : "#fff", stroke: open ? "#c2410c" : "#0b63b6" }));
        if (label !== "port" && (label.length === 1 || selected.part === part.name || (open && !locked))) {
          const beside = dy ? { x: x * CELL - 8, y: y * CELL + 4 + (label.length > 1 ? 10 : -7) * dy, "text-anchor": "end" } : { x: x * CELL + 4 * dx, y: y * CELL - 9, "text-anchor": "middle" };
          layers.labels.append(lettering({ ...beside, "font-size": 12, fill: "#556170" }, label));
        }
      }
      const live = /** @type {SVGElement[]} */ ([...element.querySelectorAll("[data-live]")]);
      if (["tank", "plug"].includes(part.kind)) return { part, symbol, element, live, caption };
      const wide = r - l > 8, rows = wide ? [`${part.name}  ${caption}`] : [part.name, part.kind === "gauge" ? "00.0 bar" : reads ? "00.0 L/min" : caption].filter(Boolean);
      const at = room(symbol.box, 7.8 * Math.max(...rows.map((row) => row.length)), rows.length, used);
      const reading = drawnElement("tspan", { "font-weight": reads ? 600 : 400, fill: reads ? "#0b63b6" : "#556170", ...(wide ? { dx: 7 } : { x: at.x, dy: 17 }) }, caption);
      layers.labels.appendChild(lettering({ ...at, "font-weight": 600 }, part.name)).append(reading);
      return { part, symbol, element, live, caption, reading: reads ? reading : undefined };
    });

    flags = probes.flatMap((lines, i) => {
      const has = (/** @type {Stretch} */ stretch, /** @type {string[]} */ line) => stretch.lines.some((each) => each.every((port) => line.includes(port)));
      const { points } = routes.stretches.find((each) => each.lines.length === lines.length && lines.every((line) => has(each, line))) ?? routes.stretches.find((each) => has(each, lines[0])) ?? {};
      if (!points) return [];
      const [a, b] = [Math.floor, Math.ceil].map((round) => points[round((points.length - 1) / 2)]), colour = PROBE_COLOURS[i], [x, y] = [0, 1].map((k) => (a[k] + b[k]) * CELL / 2);
      const text = lettering({ ...room([a[0], a[1], a[0], a[1]], 92, 2, used), fill: colour, "font-weight": 600, stroke: "#fff", "stroke-width": 3, "paint-order": "stroke" });
      text.append(drawnElement("tspan"), drawnElement("tspan", { x: text.getAttribute("x") ?? 0, dy: 17 }));
      layers.labels.append(text, drawnElement("circle", { cx: x, cy: y, r: 8, fill: colour, stroke: "#fff" }), lettering({ x, y: y + 4, fill: "#fff", "font-size": 12, "font-weight": 600, "text-anchor": "middle" }, `${i + 1}`));
      return [{ lines, text }];
    });
    band.removeAttribute("d");
    layers.over.append(band);
    if (focused) (shown.find(({ part }) => part.name === focused)?.element ?? svg).focus({ preventScroll: true });
  }

  /** @param {Moment | null} now @param {number} seconds since the last moment @param {boolean} veiled to show only what can be seen from outside */
  function animate(now, seconds, veiled) {
    const inside = veiled ? null : now, tint = (/** @type {string} */ port) => (inside ? `${pressureColour(inside.bar(port), top)}` : "#fff");
    for (const each of pipes) {
      const bar = inside?.bar(each.stretch.lines[0][0]) ?? 0, flow = inside?.flow(each.stretch.lines) ?? 0, colour = inside ? pressureColour(bar, top) : INK;
      each.moved = (each.moved - Math.max(-300, Math.min(300, 3 * flow)) * seconds) % CELL;
      put(each.pipe, "stroke", colour), put(each.pipe, "stroke-width", inside ? (2 + 1.5 * Math.min(Math.max(bar, 0) / top, 1)).toFixed(1) : 1.6);
      put(each.beads, "stroke", Math.abs(flow) > 0.1 ? colour : "none"), put(each.beads, "stroke-dashoffset", each.moved.toFixed(1));
    }
    for (const { part: { name, kind, figures }, live, reading } of shown) {
      const state = now?.state(name) ?? figures.start ?? 0, travel = 96 * Math.min(state / figures.stroke, 1), opening = inside ? Math.sqrt(Math.min(4 * state, 1)) : Number(kind === "reducing valve");
      if (reading) spell(reading, !now ? "" : kind === "gauge" ? `${rounded(now.bar(`${name}.port`))} bar` : `${rounded(now.into(`${name}.in`))} L/min`);
      for (const element of live) {
        const place = (/** @type {string} */ transform) => put(element, "transform", transform), { live: how } = element.dataset;
        if (how === "spool") place(`translate(${60 * state} 0)`);
        else if (how === "piston") place(`translate(${travel.toFixed(1)} 0)`);
        else if (how === "spring") place(`translate(70 0) scale(${(1 - travel / 116).toFixed(3)} 1)`);
        else if (how === "wheel") place(`rotate(${(((state * 18) / Math.PI) % 360).toFixed(0)})`); // a tenth of its speed, or it would strobe
        else if (how === "ball") place(`translate(0 ${inside && (state > 0 || inside.into(`${name}.in`) > 0.1) ? -5 : 0})`);
        else if (how === "opens" || how === "shuts") place(`translate(${((how === "opens" ? -9 : 9) * (1 - opening)).toFixed(1)} 0)`);
        else if (how === "oil") place(`translate(0 ${(12 - (inside ? (50 * state) / figures.size : 0) * 0.75).toFixed(1)})`);
        else if (how === "needle") place(`rotate(${(-125 + 200 * Math.min((now?.bar(`${name}.port`) ?? 0) / top, 1.25)).toFixed(0)})`);
        else {
          put(element, "fill", tint(`${name}.${how === "cap end" ? "cap" : "rod"}`)), put(element, "fill-opacity", inside ? 0.4 : 1);
          put(element, "width", (how === "cap end" ? 16 + travel : 124 - travel).toFixed(1));
          if (how === "rod end") put(element, "x", (travel - 54).toFixed(1));
        }
      }
    }
    for (const { lines, text } of flags) {
      spell(text.children[0], now ? `${rounded(now.bar(lines[0][0]))} bar` : ""), spell(text.children[1], now ? `${rounded(Math.abs(now.flow(lines)))} L/min` : "");
    }
  }

  const aim = () => world.setAttribute("transform", `translate(${view.x} ${view.y}) scale(${view.zoom})`);
  function fit() {
    const { clientWidth: width, clientHeight: height } = svg, [l, t, r, b] = extent.map((value) => value * CELL);
    if (!width) return;
    const zoom = Math.max(0.1, Math.min(circuit.parts.length > 6 ? 1.2 : 1, width / (r - l + 1.6 * CELL), (height - 30) / (b - t + 1.6 * CELL)));
    Object.assign(view, { zoom, x: (width - zoom * (l + r)) / 2, y: (height - 30 - zoom * (t + b)) / 2, own: false });
    aim();
  }
  /** In cells. @param {{ clientX: number, clientY: number }} event */
  function pointOf({ clientX, clientY }) {
    const { left, top } = svg.getBoundingClientRect();
    return [(clientX - left - view.x) / view.zoom / CELL, (clientY - top - view.y) / view.zoom / CELL];
  }

  return {
    svg, draw, animate, fit, pointOf, view,
    top: () => top,
    /** The middle of the view, in cells. */
    middle: () => [(svg.clientWidth / 2 - view.x) / view.zoom / CELL, (svg.clientHeight / 2 - view.y) / view.zoom / CELL],
    /** @param {number} dx @param {number} dy @param {number} by a zoom about `point`, in cells @param {Point} point */
    shift(dx, dy, by = 1, [x, y] = [0, 0]) {
      const zoom = Math.min(3, Math.max(0.1, view.zoom * by));
      Object.assign(view, { x: view.x + dx + x * CELL * (view.zoom - zoom), y: view.y + dy + y * CELL * (view.zoom - zoom), zoom, own: true });
      aim();
    },
    /** Fit the view, if a part is out of it. @param {string} name */
    reveal(name) {
      const box = shown.find(({ part }) => part.name === name)?.symbol.box.map((value, i) => (value + (i < 2 ? -1 : 1.5)) * CELL * view.zoom + (i % 2 ? view.y : view.x));
      if (box && (box[0] < 0 || box[1] < 0 || box[2] > svg.clientWidth || box[3] > svg.clientHeight - 30)) fit();
    },
    /** @param {string} name */
    focus: (name) => shown.find(({ part }) => part.name === name)?.element.focus({ preventScroll: true }),
    /** Show a line being drawn from a port. @param {string} port @param {Point} to */
    stretchTo: (port, to) => band.setAttribute("d", trace([shown.find(({ part }) => part.name === partName(port))?.symbol.ports[port] ?? to, to])),
    /** What a finger or a pointer is on. @param {Point} point @param {number} reach in the screen's pixels @param {boolean} ports whether they count @returns {Hit} */
    hit(point, reach, ports) {
      const near = reach / view.zoom / CELL, [x, y] = point;
      const from = (/** @type {number[]} */ [l, t, r, b]) => Math.hypot(Math.max(l - x, 0, x - r), Math.max(t - y, 0, y - b));
      /** @template T @param {T[]} all @param {(each: T) => number} far @returns {[T | undefined, number]} */
      const nearest = (all, far) => all.reduce((best, each) => (far(each) <= best[1] ? [each, far(each)] : best), /** @type {[T | undefined, number]} */ ([undefined, near]));
      const [owner, toPart] = nearest(shown, ({ symbol }) => from(symbol.box));
      const [port, toPort] = nearest(ports ? shown.flatMap(({ symbol }) => Object.entries(symbol.ports)) : [], ([, [a, b]]) => from([a, b, a, b]));
      const [stretch, toPipe] = nearest(routes.stretches, ({ points }) => Math.min(...points.slice(1).map(([a, b], i) => from([Math.min(a, points[i][0]), Math.min(b, points[i][1]), Math.max(a, points[i][0]), Math.max(b, points[i][1])]))));
      if (port && toPort < toPart + 0.25 && toPort < toPipe + 0.7) return { port: port[0], point };
      return stretch && toPipe < toPart - 0.2 ? { stretch, point } : { part: owner?.part, point };
    },
    /** The drawing as it stands, as an SVG file. */
    picture() {
      const [l, t, r, b] = extent.map((value, i) => (value + (i < 2 ? -1.5 : 1.5)) * CELL), copy = drawnElement("g", look, ...["pipes", "parts", "labels"].map((name) => layers[name].cloneNode(true)));
      const size = { width: r - l, height: b - t };
      return new XMLSerializer().serializeToString(drawnElement("svg", { ...size, viewBox: `${l} ${t} ${r - l} ${b - t}` }, drawnElement("rect", { x: l, y: t, ...size, fill: "#fff" }), copy));
    },
  };
}
