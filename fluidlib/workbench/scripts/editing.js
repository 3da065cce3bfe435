// @ts-check
// A circuit as data, and the changes that can be made to it. docs/workbench.md describes the form.
/* global symbolOf */
/* exported circuitEditing, partName */

/**
 * @typedef {{ to: string, at?: number, when?: string, above?: number, below?: number, delay?: number }} Shift
 * @typedef {{ name: string, kind: string, figures: Figures, shifts: Shift[], at: Point, turn: number }} Part
 * @typedef {{ format: number, parts: Part[], lines: string[][] }} Circuit
 * @typedef {{ words: string, default: any, unit: string, low: number, high: number, ideal?: number, options?: string[], fixed: boolean }} FigurePlan
 * @typedef {{ title: string, brief: string, start: Circuit, fault: boolean, hint?: string, kinds?: string[], seconds?: number }} MissionPlan
 * @typedef {{ kinds: Record<string, { tag: string, figures: Record<string, FigurePlan>, positions: string[] }>, scales: Record<string, number>,
 *   frame: number, limits: Record<string, number>, own: Circuit | null, examples: Record<string, { title: string, start: Circuit }>,
 *   missions: Record<string, MissionPlan> }} BenchPlan
 * @typedef {ReturnType<typeof circuitEditing>} Editing
 */

/** @param {string} port */
const partName = (port) => port.slice(0, port.indexOf("."));

/** @param {BenchPlan} plan */
function circuitEditing({ kinds, limits }) {
  const HANGING = ["relief valve", "unloading valve", "counterbalance valve"]; // these face a tank below them
  const DRAINED = /** @type {Record<string, string>} */ ({ pump: "in", "compensated pump": "in", "relief valve": "out", "unloading valve": "out", "3/2 valve": "T", "4/2 valve": "T", "4/3 valve": "T" });

  /** @param {string} kind @returns {Figures} */
  const usual = (kind) => Object.fromEntries(Object.entries(kinds[kind].figures).map(([key, figure]) => [key, figure.default]));
  /** @param {Circuit} circuit @param {string} name */
  const named = (circuit, name) => circuit.parts.find((part) => part.name === name);
  /** @param {Circuit} circuit @param {string} port */
  const neighbours = (circuit, port) => circuit.lines.flatMap(([a, b]) => (a === port ? [b] : b === port ? [a] : []));

  /** Mirrored if `turn` is 4 or more, and then turned clockwise. @param {Point} point @param {number} turn */
  function turned([x, y], turn) {
    if (turn > 3) x = -x;
    for (let i = 0; i < turn % 4; i++) [x, y] = [-y, x];
    return [x, y];
  }

  /** A part's symbol, with its box and its ports where they are on the grid. @param {Part} part @returns {PartSymbol} */
  function placed({ kind, figures, shifts, at, turn, name }) {
    const { box, ports, marks } = symbolOf(kind, figures, shifts.length > 0);
    const onGrid = (/** @type {Point} */ point) => turned(point, turn).map((value, i) => value + at[i]);
    const [a, b] = [onGrid(box.slice(0, 2)), onGrid(box.slice(2))];
    return {
      box: [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1])], marks,
      ports: Object.fromEntries(Object.entries(ports).map(([port, place]) => [`${name}.${port}`, [...onGrid(place), ...turned(place.slice(2), turn)]])),
    };
  }

  /** @param {Circuit} circuit @param {Part} tank */
  function standBelowItsPort(circuit, tank) {
    const [port] = neighbours(circuit, `${tank.name}.port`), owner = port && named(circuit, partName(port));
    if (!owner || !owner.at) return;
    const [x, y, dx, dy] = placed(owner).ports[port];
    tank.at = within(dy < 0 ? [x - 3, y] : [x + dx, y + 1]);
  }

  /** The tanks that stand at a part's ports and serve no other, and so go where it goes. @param {Circuit} circuit @param {Part} part */
  const ownTanks = (circuit, part) => Object.entries(placed(part).ports).flatMap(([port, [x, y]]) => neighbours(circuit, port).flatMap((end) => {
    const other = named(circuit, partName(end));
    return other?.kind === "tank" && neighbours(circuit, end).length === 1 && Math.hypot(other.at[0] - x, other.at[1] - y) <= 3 ? [other] : [];
  }));

  /** @param {Point} at */
  const within = (at) => at.map((value) => Math.min(limits.place, Math.max(-limits.place, Math.round(value))));

  /** The nearest place to `at` where a part touches no other. @param {Circuit} circuit @param {Part} part @param {Point} at */
  function freePlace(circuit, part, at) {
    const boxes = circuit.parts.filter((other) => other !== part && other.at).map((other) => placed(other).box), [l, t, r, b] = placed({ ...part, at: [0, 0] }).box;
    for (let step = 0; ; step++) {
      const [x, y] = within([at[0] + 1.5 * Math.sqrt(step) * Math.sin(2.4 * step), at[1] - 0.45 * Math.sqrt(step) * Math.cos(2.4 * step)]);
      if (step > 40_000 || boxes.every((box) => x + l > box[2] + 3 || x + r < box[0] - 3 || y + t > box[3] + 4 || y + b < box[1] - 4)) return [x, y];
    }
  }

  /** A circuit with every figure and place filled in. It throws if the data, which may be anything, is not one. @param {any} data @returns {Circuit} */
  function whole(data) {
    const must = (/** @type {unknown} */ holds) => { if (!holds) throw new Error("It does not hold a circuit."); };
    must(data.format === 1 && data.parts.length <= limits.parts && data.lines.length <= limits.lines);
    /** @type {Part[]} */
    const parts = data.parts.map((/** @type {any} */ { name, kind, figures, shifts, at, turn }) => {
      must(typeof name === "string" && /^[^.]{1,24}$/u.test(name) && Object.hasOwn(kinds, kind) && (!at || (at.length === 2 && at.every(Number.isFinite))));
      const all = { ...usual(kind), ...figures };
      for (const [key, value] of Object.entries(all)) must(kinds[kind].figures[key].options?.includes(value) ?? Number.isFinite(value));
      for (const shift of shifts) must(kinds[kind].positions.includes(shift.to) && Number.isFinite(shift.at ?? shift.above ?? shift.below));
      return { name, kind, figures: all, shifts: structuredClone(shifts), at: at && within(at), turn: (turn ?? (HANGING.includes(kind) ? 6 : 0)) & 7 };
    });
    /** @type {Circuit} */
    const circuit = { format: 1, parts, lines: data.lines.map((/** @type {string[]} */ [a, b]) => [`${a}`, `${b}`]) };
    must(new Set(parts.map(({ name }) => name)).size === parts.length);
    prune(circuit);
    const loose = parts.filter(({ at, kind }) => !at && kind !== "tank"), across = Math.ceil(Math.sqrt(loose.length));
    loose.forEach((part, i) => (part.at = freePlace(circuit, part, [13 * (i % across), -10 * Math.floor(i / across)])));
    for (const tank of parts.filter(({ at }) => !at)) standBelowItsPort(circuit, tank), (tank.at ??= freePlace(circuit, tank, [0, 0]));
    return circuit;
  }

  /** Drop the lines and the shifts whose parts or ports have gone. @param {Circuit} circuit */
  function prune(circuit) {
    const ports = new Set(circuit.parts.flatMap((part) => Object.keys(placed({ ...part, at: [0, 0] }).ports)));
    circuit.lines = circuit.lines.filter((line) => line.every((port) => ports.has(port)));
    for (const part of circuit.parts) part.shifts = part.shifts.filter(({ when }) => when === undefined || named(circuit, when));
  }

  /** @param {Circuit} circuit @param {string} kind @param {Point} at */
  function add(circuit, kind, at) {
    if (circuit.parts.length + (DRAINED[kind] ? 2 : 1) > limits.parts) throw new Error(`A circuit may have ${limits.parts} parts at most.`);
    let number = 1;
    while (named(circuit, kinds[kind].tag + number)) number++;
    /** @type {Part} */
    const part = { name: kinds[kind].tag + number, kind, figures: usual(kind), shifts: [], at, turn: HANGING.includes(kind) ? 6 : 0 };
    // As circuits are drawn: the pumps at the foot, the valves above them and the loads on top, if that is near.
    const pump = circuit.parts.find((each) => each.kind.endsWith("pump")), above = /pump|relief|unloading/.test(kind) ? 0 : /cylinder|motor/.test(kind) ? 17 : 9;
    part.at = freePlace(circuit, part, pump && Math.hypot(pump.at[0] - at[0], pump.at[1] - at[1]) < 25 ? [pump.at[0], pump.at[1] - above] : at);
    circuit.parts.push(part);
    if (DRAINED[kind]) drain(circuit, `${part.name}.${DRAINED[kind]}`);
    return part;
  }

  /** Give a port a tank of its own. @param {Circuit} circuit @param {string} port */
  function drain(circuit, port) {
    const tank = add(circuit, "tank", [0, 0]);
    circuit.lines.push([port, `${tank.name}.port`]);
    standBelowItsPort(circuit, tank);
  }

  /** The ports that lines join to one, and itself. @param {Circuit} circuit @param {string} port */
  function junctionOf(circuit, port) {
    const found = new Set([port]);
    for (const each of found) for (const next of neighbours(circuit, each)) found.add(next);
    return found;
  }

  return {
    usual, named, neighbours, placed, turned, whole, add, prune,
    /** @param {Circuit} circuit @param {string} from @param {string} to a port, or "tank" for a new one */
    join(circuit, from, to) {
      if (to === "tank") return drain(circuit, from);
      if (junctionOf(circuit, from).has(to)) throw new Error("Those are joined already.");
      if (circuit.lines.length >= limits.lines) throw new Error(`A circuit may have ${limits.lines} lines at most.`);
      circuit.lines.push([from, to]);
    },
    /** @param {Circuit} circuit @param {Part} part @param {Point} at */
    move(circuit, part, at) {
      const by = within(at).map((value, i) => value - part.at[i]);
      for (const each of [...ownTanks(circuit, part), part]) each.at = within(each.at.map((value, i) => value + by[i]));
    },
    /** @param {Circuit} circuit @param {Part} part @param {number} turn */
    face(circuit, part, turn) {
      const tanks = ownTanks(circuit, part);
      part.turn = turn;
      for (const tank of tanks) standBelowItsPort(circuit, tank);
    },
    /** What met at one of its ports stays joined. @param {Circuit} circuit @param {Part} part */
    remove(circuit, part) {
      const gone = [part, ...ownTanks(circuit, part)];
      for (const port of Object.keys(placed(part).ports)) {
        const [first, ...others] = neighbours(circuit, port).filter((end) => !gone.some(({ name }) => name === partName(end)));
        circuit.lines.push(...others.map((end) => [first, end]));
      }
      circuit.parts = circuit.parts.filter((each) => !gone.includes(each));
      prune(circuit);
    },
    /** A tank that it leaves with no line goes too. @param {Circuit} circuit @param {string[]} ends */
    cut(circuit, ends) {
      circuit.lines = circuit.lines.filter((line) => !line.every((port) => ends.includes(port)));
      circuit.parts = circuit.parts.filter(({ kind, name }) => kind !== "tank" || !ends.includes(`${name}.port`) || neighbours(circuit, `${name}.port`).length);
    },
    /** @param {Circuit} circuit @param {Part} part @param {string} name */
    rename(circuit, part, name) {
      if (!/^[^.\p{Cc}]{1,24}$/u.test(name) || name === "tank") throw new Error("A name is 1 to 24 letters, with no dot, and not “tank”.");
      if (named(circuit, name)) throw new Error(`Another part is called ${name}.`);
      circuit.lines = circuit.lines.map((line) => line.map((port) => (partName(port) === part.name ? name + port.slice(part.name.length) : port)));
      for (const shift of circuit.parts.flatMap(({ shifts }) => shifts)) if (shift.when === part.name) shift.when = name;
      part.name = name;
    },
  };
}
