// @ts-check
// Square routes for the lines, round the parts. Lines of one junction share their way as far as they can, which makes the tees.
/* exported routeLines */

/**
 * @typedef {{ points: Point[], lines: string[][] }} Stretch A piece of pipe, with the lines that run in it, each in its direction.
 * @typedef {{ stretches: Stretch[], tees: Point[], paths: Map<string, number[]>, taken: (x: number, y: number) => boolean }} Routes
 */

/** @param {string[][]} lines @param {PartSymbol[]} symbols @param {(line: string[]) => number[] | undefined} [kept] a path to use again, if it is still clear @returns {Routes} */
function routeLines(lines, symbols, kept) {
  const SIDE = 1024, MOVES = [1, SIDE, -1, -SIDE], BEND = 2.5, CROSS = 2, CLASH = 40, MOST_TRIED = 8000;
  const haste = lines.length > 80 ? 4 : lines.length > 20 ? 2.2 : 1.2; // a large circuit gives up a little tidiness for speed
  const cell = (/** @type {number} */ x, /** @type {number} */ y) => (y + SIDE / 2) * SIDE + x + SIDE / 2;
  const pointOf = (/** @type {number} */ at) => [(at % SIDE) - SIDE / 2, Math.floor(at / SIDE) - SIDE / 2];
  const edge = (/** @type {number} */ a, /** @type {number} */ b) => 2 * Math.min(a, b) + Number(Math.abs(a - b) > 1);
  const ports = new Map(symbols.flatMap((symbol) => Object.entries(symbol.ports)));

  /** @type {Map<string, string>} */
  const leader = new Map();
  /** @param {string} port @returns {string} */
  const junction = (port) => (leader.has(port) ? junction(leader.get(port) ?? "") : port);
  for (const [a, b] of lines) if (junction(a) !== junction(b)) leader.set(junction(b), junction(a));

  const blocked = new Set(), /** @type {Map<number, string>} */ mouths = new Map(), /** @type {Map<number, string>} */ piped = new Map();
  /** @type {Map<number, { owner: string, lines: [string[], number][] }>} */
  const edges = new Map();
  for (const { box: [l, t, r, b] } of symbols) for (let x = l; x <= r; x++) for (let y = t; y <= b; y++) blocked.add(cell(x, y));
  for (const [port, [x, y]] of ports) mouths.set(cell(x, y), junction(port));

  /** A*, over cells and the ways in which they are entered. @param {string[]} line */
  function search([from, to]) {
    const [[x, y, dx, dy], [toX, toY, endX, endY]] = [ports.get(from) ?? [], ports.get(to) ?? []], own = junction(from), goal = cell(toX, toY);
    const start = 4 * cell(x, y) + MOVES.indexOf(dx + dy * SIDE), last = MOVES.indexOf(-endX - endY * SIDE);
    const costs = new Map([[start, 0]]), came = new Map(), done = new Set(), /** @type {number[][]} */ buckets = [[start]];
    for (let rank = 0; rank < buckets.length && done.size < MOST_TRIED; ) {
      const state = buckets[rank]?.pop();
      if (state === undefined) rank++;
      if (state === undefined || done.has(state)) continue;
      done.add(state);
      const at = state >> 2, way = state & 3;
      if (at === goal) {
        const path = [];
        for (let each = state; each !== undefined; each = came.get(each)) path.unshift(each >> 2);
        return path;
      }
      MOVES.forEach((move, next) => {
        const there = at + move, user = edges.get(edge(at, there))?.owner, foreign = (/** @type {string | undefined} */ owner) => owner !== undefined && owner !== own;
        let cost = (costs.get(state) ?? 0) + (user === own ? 0.5 : foreign(user) ? CLASH : 1);
        if (next !== way && user !== own) cost += foreign(piped.get(at)) ? CLASH : piped.has(at) ? 0.5 : BEND;
        if (blocked.has(there) || foreign(mouths.get(there))) cost += CLASH;
        if (foreign(piped.get(there))) cost += CROSS;
        if (there === goal && next !== last) cost += BEND;
        if (there !== goal && mouths.has(there)) cost += 1;
        if (cost >= (costs.get(4 * there + next) ?? Infinity)) return;
        const [px, py] = pointOf(there);
        costs.set(4 * there + next, cost), came.set(4 * there + next, state);
        (buckets[Math.max(rank, Math.round(2 * cost + haste * (Math.abs(px - toX) + Math.abs(py - toY))))] ??= []).push(4 * there + next);
      });
    }
    const path = [cell(x, y)]; // it is hemmed in: go straight there
    for (let i = y; i !== toY; ) path.push(cell(x, (i += Math.sign(toY - y))));
    for (let i = x; i !== toX; ) path.push(cell((i += Math.sign(toX - x)), toY));
    return path;
  }

  const length = (/** @type {string[]} */ line) => [0, 1].reduce((sum, i) => sum + Math.abs(Number(ports.get(line[0])?.[i]) - Number(ports.get(line[1])?.[i])), 0);
  const paths = new Map();
  const clear = (/** @type {string[]} */ line) => (kept?.(line)?.some((at) => blocked.has(at) || (mouths.get(at) ?? junction(line[0])) !== junction(line[0])) ? undefined : kept?.(line));
  for (const line of [...lines].sort((a, b) => Number(!clear(a)) - Number(!clear(b)) || length(a) - length(b))) {
    const path = clear(line) ?? search(line), owner = junction(line[0]);
    paths.set(`${line}`, path);
    path.forEach((at, i) => {
      piped.set(at, owner);
      if (!i) return;
      const key = edge(path[i - 1], at), use = edges.get(key) ?? { owner, lines: [] };
      if (use.owner === owner) edges.set(key, use).get(key)?.lines.push([line, Math.sign(at - path[i - 1])]);
    });
  }

  const /** @type {Stretch[]} */ stretches = [], drawn = new Set(), /** @type {Map<string, number>} */ meeting = new Map();
  for (const line of lines) {
    const path = paths.get(`${line}`), owner = junction(line[0]);
    let before = "";
    for (let i = 1; i < path.length; i++) {
      const key = edge(path[i - 1], path[i]), way = Math.sign(path[i] - path[i - 1]), use = edges.get(key);
      const within = use?.owner === owner ? use.lines.map(([each, its]) => (its === way ? each : [each[1], each[0]])) : [line];
      if (drawn.has(`${key} ${owner}`)) {
        before = "";
        continue;
      }
      drawn.add(`${key} ${owner}`);
      if (`${within}` !== before) stretches.push({ points: [pointOf(path[i - 1])], lines: within });
      stretches[stretches.length - 1].points.push(pointOf(path[i]));
      before = `${within}`;
      for (const at of [path[i - 1], path[i]]) meeting.set(`${at} ${owner}`, (meeting.get(`${at} ${owner}`) ?? Number(mouths.get(at) === owner)) + 1);
    }
  }
  const tees = [...meeting].filter(([, count]) => count > 2).map(([key]) => pointOf(parseInt(key, 10)));
  return { stretches, tees, paths, taken: (x, y) => blocked.has(cell(x, y)) || piped.has(cell(x, y)) || mouths.has(cell(x, y)) };
}
