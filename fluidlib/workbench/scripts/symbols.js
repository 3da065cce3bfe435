// @ts-check
// ISO 1219 symbols, in pixels about a part's centre with y downwards. Boxes and ports are in cells of the grid.
// The markup here holds no user's text. What moves has `data-live`, and is moved by sheet.js.
/* exported CELL, INK, symbolOf */

/**
 * @typedef {number[]} Point
 * @typedef {Record<string, any>} Figures
 * @typedef {{ box: number[], ports: Record<string, number[]>, marks: string }} PartSymbol A port is x, y and its way out.
 */

const CELL = 20, INK = "#1f2937";
const UPRIGHT = { in: [0, 2, 0, 1], out: [0, -2, 0, -1] };

/** @param {string} d */
const stroke = (d, more = "") => `<path d="${d}" ${more}/>`;
/** @param {string} d */
const solid = (d) => stroke(d, `fill="${INK}"`);
/** @param {string} d */
const dashed = (d) => stroke(d, 'stroke-dasharray="4 3" stroke-width="1.2"');
/** @param {number} x @param {number} y @param {number} r */
const disc = (x, y, r) => `<circle cx="${x}" cy="${y}" r="${r}" fill="#fff"/>`;
/** @param {number} x @param {number} y @param {number} width @param {number} height */
const block = (x, y, width, height, fill = "#fff", more = "") => `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}" ${more}/>`;
/** @param {string} how @param {string} marks */
const moving = (how, marks) => `<g data-live="${how}">${marks}</g>`;

/** @param {number} x @param {number} y @param {number} toX @param {number} toY */
function arrow(x, y, toX, toY) {
  const degrees = (Math.atan2(toY - y, toX - x) * 180) / Math.PI;
  return stroke(`M${x} ${y}L${toX} ${toY}`) + stroke("M-1 0l-7 3v-6z", `fill="${INK}" transform="translate(${toX} ${toY}) rotate(${degrees.toFixed(1)})"`);
}

/** Along x. @param {number} x @param {number} y @param {number} length */
const spring = (x, y, length, half = 6) =>
  stroke(`M${x} ${y}${[1, 3, 5, 7, 9, 11].map((n, i) => `L${(x + (n * length) / 12).toFixed(1)} ${y + (i % 2 ? half : -half)}`).join("")}L${x + length} ${y}`, 'stroke-width="1.2"');

/** A ball on its seat, which lets oil go up, or down if `way` is −1. @param {number} x */
const ballCheck = (x, way = 1, live = false) =>
  `<g transform="translate(${x} 0) scale(1 ${way})">${block(-3, -8, 6, 16, "#fff", 'stroke="none"')}${stroke("M-10 -2L0 9L10 -2")}${live ? moving("ball", disc(0, -1, 6)) : disc(0, -1, 6)}</g>`;
/** A check valve beside a valve, for oil going from `out` back to `in`. @param {number} x */
const bypass = (x) => stroke(`M0 -30H${x}V30H0`) + ballCheck(x, -1) + `<circle cy="30" r="2" fill="${INK}"/><circle cy="-30" r="2" fill="${INK}"/>`;

/** @param {string} kind @param {Figures} figures @returns {PartSymbol} */
function pressureValve(kind, { check, pilot_ratio }) {
  const reduces = kind === "reducing valve", remote = kind === "unloading valve" || pilot_ratio > 0;
  const around = check === "yes" || kind === "counterbalance valve", sensed = reduces ? -1 : 1;
  const marks = stroke("M0 40V-40") + block(-16, -16, 32, 32) + moving(reduces ? "shuts" : "opens", arrow(0, 16, 0, -16)) + spring(16, 0, 20) + arrow(19, 12, 34, -14)
    + (kind === "unloading valve" ? "" : dashed(`M0 ${25 * sensed}H-26V${remote ? 9 : 0}H-16`)) + (remote ? dashed("M-40 0H-16") : "")
    + (reduces || kind === "sequence valve" ? dashed("M16 14H25V22") + stroke("M20 19V25H30V19", 'stroke-width="1.2"') : "") + (around ? bypass(50) : "");
  return { box: [-1, -1, around ? 3 : 2, 1], ports: { ...UPRIGHT, ...(remote && { pilot: [-2, 0, -1, 0] }) }, marks };
}

/** @param {boolean} compensated @param {Figures} figures @returns {PartSymbol} */
function restrictor(compensated, { check }) {
  const marks = (compensated ? block(-17, -22, 34, 42) + stroke("M-4 -14L0 -21L4 -14") : "") + stroke("M0 40V-40M-9 -11Q-2 0 -9 11M9 -11Q2 0 9 11") + arrow(-13, 10, 14, -10);
  return { box: [-1, -1, check === "yes" ? 2 : 1, 1], ports: UPRIGHT, marks: marks + (check === "yes" ? bypass(32) : "") };
}

const CENTRE_WAYS = /** @type {Record<string, string[]>} */ ({ closed: [], open: ["PT", "AT", "BT"], tandem: ["PT"], float: ["AT", "BT"], regenerative: ["PA", "BP"] });

/** One box for each position. The spool slides past the ports. @param {string} kind @param {Figures} figures @param {boolean} automatic @returns {PartSymbol} */
function spoolValve(kind, { centre, normally, pilot }, automatic) {
  const three = kind === "4/3 valve", across = ["PB", "AT"], straight = ["PA", "BT"];
  /** @type {Record<string, Point>} */
  const at = kind === "2/2 valve" ? { P: [0, 20], A: [0, -20] } : { P: [-20, 20], T: [20, 20], A: [-20, -20], ...(kind !== "3/2 valve" && { B: [20, -20] }) };
  const ways = three ? [straight, CENTRE_WAYS[centre], across] : normally === "open" ? [across, straight] : [straight, across];
  const boxes = ways.map((all, i) => {
    const joined = all.filter(([from, to]) => at[from] && at[to]), depth = centre === "tandem" ? 6 : 0;
    const paths = joined.map(([from, to]) => (three && i === 1 ? stroke(`M${at[from]}V${depth}H${at[to][0]}V${at[to][1]}`) : arrow(at[from][0], at[from][1], at[to][0], at[to][1])));
    const stops = Object.entries(at).filter(([port]) => !joined.join("").includes(port)).map(([, [x, y]]) => stroke(`M${x} ${y}V${0.55 * y}m-5 0h10`));
    return `<g transform="translate(${60 * i - 60} 0)">${block(-30, -20, 60, 40)}${paths.join("")}${stops.join("")}</g>`;
  });
  const piloted = pilot !== "none", detent = pilot === "with a detent", end = three ? 90 : 30, reach = three ? 9 : 7;
  const pusher = piloted ? solid("M0 0l10 -6v12z") : automatic ? block(0, 3, 20, 13) + stroke("M6 16L14 3") : stroke("M0 6H15L20 -12M0 14H13L15 6") + disc(21, -15, 3);
  const sprung = detent ? stroke("M0 -10h4l3 5l3 -5l3 5l3 -5h4") : spring(0, three ? -11 : 0, 18);
  const ends = `<g transform="translate(-90 0) scale(-1 1)">${pusher}${three ? sprung : ""}</g><g transform="translate(${end} 0)">${sprung}${(three && (piloted || automatic)) || detent ? pusher : ""}</g>`;
  const ports = Object.fromEntries(Object.entries(at).map(([port, [x, y]]) => [port, [x / CELL, y / 10, 0, Math.sign(y)]]));
  if (piloted) Object.assign(ports, { X: [-reach, 0, -1, 0] }, (three || detent) && { Y: [reach, 0, 1, 0] });
  const stubs = Object.values(ports).map(([x, y]) => (y ? stroke(`M${CELL * x} ${CELL * y}V0`) : dashed(`M${CELL * x} 0H0`)));
  return { box: [1 - reach, -1, reach - 1, 1], ports, marks: stubs.join("") + moving("spool", boxes.join("") + ends) };
}

/** @param {boolean} single @param {Figures} figures @returns {PartSymbol} */
function cylinder(single, figures) {
  const rod = 2 + (11 * figures.rod_diameter) / figures.bore, work = 94 + 96 * Math.min(figures.work_from / figures.stroke, 1);
  const way = Math.sign(figures.weight), hung = way ? block(78, -14, 16, 28, "#d3d9e0") + arrow(86 + 12 * way, -21, 86 - 12 * way, -21) : block(78, -11, 16, 22, "#d3d9e0");
  const marks = stroke(single ? "M-60 40V18" : "M-60 40V18M60 40V18") + (figures.work_load ? block(work, -16, 200 - work, 32, "#e9e1d3", 'stroke="#8d99a8"') : "")
    + block(-70, -18, 140, 36, "#fff", single ? "" : 'data-live="rod end"') + block(-70, -18, 16, 36, "#fff", 'data-live="cap end"')
    + (figures.spring_force || figures.spring_rate ? moving("spring", spring(-116, 0, 116, 14)) : "")
    + moving("piston", block(-46, -rod, 124, 2 * rod, "#8d99a8") + block(-54, -18, 8, 36, "#8d99a8") + hung);
  return { box: [-4, -1, 10, 1], ports: { cap: [-3, 2, 0, 1], ...(!single && { rod: [3, 2, 0, 1] }) }, marks };
}

/** @param {string} kind @param {Figures} figures @param {boolean} automatic whether a valve shifts without a hand @returns {PartSymbol} */
function symbolOf(kind, figures, automatic = false) {
  const box = [-1, -1, 1, 1], round = stroke("M0 40V-40") + disc(0, 0, 20);
  if (kind.includes("/")) return spoolValve(kind, figures, automatic);
  switch (kind) {
    case "tank": return { box: [0, 1, 0, 1], ports: { port: [0, 0, 0, -1] }, marks: stroke("M0 0V18M-13 9V22H13V9") };
    case "plug": return { box: [0, 1, 0, 1], ports: { port: [0, 0, 0, -1] }, marks: stroke("M0 0V16M-6 10L6 22M6 10L-6 22") };
    case "gauge": return { box: [-1, -1, 1, 0], ports: { port: [0, 1, 0, 1] }, marks: `${stroke("M0 20V0")}<g transform="translate(0 -10)">${disc(0, 0, 15)}${moving("needle", arrow(0, 11, 0, -12))}</g>` };
    case "flow meter": return { box, ports: UPRIGHT, marks: stroke("M0 40V-40") + disc(0, 0, 16) + stroke("M-10 -12Q-1 0 -10 12M10 -12Q1 0 10 12") };
    case "pump": return { box, ports: UPRIGHT, marks: round + solid(figures.flow < 0 ? "M0 19L-7 8H7Z" : "M0 -19L-7 -8H7Z") };
    case "compensated pump": return { box, ports: UPRIGHT, marks: round + solid("M0 -19L-7 -8H7Z") + arrow(-23, 19, 25, -20) + arrow(9, 14, 9, 0) };
    case "accumulator": return {
      box: [-1, -2, 1, 1], ports: { port: [0, 2, 0, 1] },
      marks: stroke("M0 40V20") + block(-16, -42, 32, 66, "#fff", 'rx="16"') + moving("oil", stroke("M-16 0H16") + stroke("M0 -4L-6 -14H6Z")),
    };
    case "motor": return {
      box: [-1, -1, 3, 1], ports: { A: UPRIGHT.in, B: UPRIGHT.out },
      marks: `${block(18, -3, 22, 6)}${round}${solid("M0 8L-7 18H7ZM0 -8L-7 -18H7Z")}<g transform="translate(50 0)">${moving("wheel", disc(0, 0, 14) + solid("M0 0V-14A14 14 0 0 1 14 0Z"))}</g>`,
    };
    case "cylinder": case "single-acting cylinder": return cylinder(kind !== "cylinder", figures);
    case "check valve": return { box, ports: UPRIGHT, marks: stroke("M0 40V-40") + ballCheck(0, 1, true) };
    case "pilot check valve": return { box, ports: { ...UPRIGHT, pilot: [-2, 0, -1, 0] }, marks: block(-17, -18, 34, 38) + stroke("M0 40V-40") + dashed("M-40 0H-24V13H-12L-5 5") + ballCheck(0, 1, true) };
    case "throttle": case "flow valve": return restrictor(kind !== "throttle", figures);
    default: return pressureValve(kind, figures);
  }
}
