// @ts-check
// A run: Python is asked for a stretch of time just before it is needed, and its frames are played by the clock.
/* exported makePlayer */

/**
 * @typedef {{ junctions: Record<string, number>, count: number, lines: string[][], parts: string[], first: string }} Layout
 * @typedef {{ time: number, bar: (port: string) => number, flow: (lines: string[][]) => number, into: (port: string) => number,
 *   state: (name: string) => number | undefined, rate: (name: string) => number, uses: () => number[] }} Moment
 *   Pressures are in bar, flows in L/min, and powers in kW in the order of `USES` in _words.py.
 * @typedef {{ sentence?: string, warns?: boolean, error?: string, parts?: string[] }} News
 * @typedef {ReturnType<typeof makePlayer>} Player
 */

/**
 * @param {Host} host @param {number} frameSeconds
 * @param {(seconds: number) => void} paint is told the time played since it was last called @param {(news: News) => void} tell
 */
function makePlayer(host, frameSeconds, paint, tell) {
  const KEPT_SECONDS = 120;
  /**
   * @typedef {{ id: number, layout: Layout | null, columns: Map<string, number[]>, past: Float32Array[], coming: { frame?: Float32Array, news?: News }[],
   *   clock: number, asking: boolean, ended: boolean, hand: Record<string, string>, figures: Record<string, Figures>, held: Map<string, number[]> }} Running
   * @type {Running | null}
   */
  let run = null;
  let playing = false, speed = 1, ticket = 0, last = 0, delay = 0.03;

  /** @param {string} packed in base 64 */
  const floats = (packed) => new Float32Array(Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0)).buffer);

  /** @param {Running} of @param {Float32Array} frame @returns {Moment} */
  function momentOf({ layout, columns, held }, frame) {
    const { junctions, count, lines, parts } = /** @type {Layout} */ (layout), states = 1 + count + lines.length;
    const flow = (/** @type {string[][]} */ some) => some.reduce((sum, line) => {
      const [column, way] = columns.get(`${line}`) ?? [0, 0];
      return sum + way * frame[column];
    }, 0);
    return {
      time: frame[0], flow,
      bar: (port) => frame[1 + junctions[port]] ?? 0,
      into: (port) => flow(lines.flatMap(([a, b]) => (b === port ? [[a, b]] : a === port ? [[b, a]] : []))),
      state(name) {
        const [place, until] = held.get(name) ?? [0, -1], index = parts.indexOf(name);
        return frame[0] <= until ? place : index < 0 ? undefined : frame[states + index];
      },
      rate: (name) => frame[states + parts.length + parts.indexOf(name)],
      uses: () => [...frame.subarray(states + 2 * parts.length)],
    };
  }

  /** @param {Running} mine */
  async function askAhead(mine) {
    const ahead = speed * (0.08 + 1.5 * delay);
    if (mine.asking || mine.ended || mine.coming.length * frameSeconds > ahead) return;
    const { hand, figures } = mine, began = performance.now();
    Object.assign(mine, { asking: true, hand: {}, figures: {} });
    const { frames: packed = "", ...news } = await host.ask({ do: "advance", run: mine.id, count: Math.ceil(ahead / frameSeconds), hand, figures });
    const all = floats(packed), width = mine.past[0].length;
    const frames = Array.from({ length: all.length / width }, (_, i) => all.subarray(i * width, (i + 1) * width));
    delay = Math.min(0.3, 0.7 * delay + 0.3 * (performance.now() - began) / 1000);
    for (const [name, spool] of mine.held) if (Object.hasOwn(hand, name) && !Object.hasOwn(mine.hand, name)) spool[1] = (frames[0]?.[0] ?? 0) - frameSeconds / 2;
    mine.coming.push(...frames.map((frame) => ({ frame })), { news });
    Object.assign(mine, { asking: false, ended: Boolean(news.error) });
    if (run === mine && playing) askAhead(mine); // or a slow Python would also wait for the next paint
  }

  /** @param {number} now */
  function tick(now) {
    if (!run || !playing) return;
    const before = run.clock, { coming, past } = run, starved = !coming.length;
    run.clock += speed * Math.min(Math.max(now - last, 0) / 1000, 0.25);
    last = now;
    while (coming.length && (coming[0].frame?.[0] ?? 0) <= run.clock) {
      const { frame, news } = coming.shift() ?? {};
      if (frame) past.push(frame);
      if (news?.error) playing = false;
      if (news) tell(news);
    }
    if (!coming.length) run.clock = Math.max(before, Math.min(run.clock, past[past.length - 1][0] + frameSeconds));
    past.splice(0, past.length - KEPT_SECONDS / frameSeconds - 1);
    askAhead(run);
    if (!starved || run.clock > before) paint(run.clock - before);
    ticket = requestAnimationFrame(tick);
  }

  /** @param {boolean} on */
  function play(on) {
    cancelAnimationFrame(ticket);
    playing = on;
    last = performance.now();
    if (on && run?.layout) ticket = requestAnimationFrame(tick);
  }
  host.signal.addEventListener("abort", () => play(false));

  return {
    play,
    playing: () => playing,
    started: () => Boolean(run),
    /** Whether the circuit has failed, so that the run can go no further. */
    over: () => Boolean(run?.ended && !run.coming.length),
    /** @param {number} times real time */
    setSpeed: (times) => (speed = times),
    now: () => (run?.layout ? momentOf(run, run.past[run.past.length - 1]) : null),
    /** The moments of the last so many seconds, at most so many. @param {number} seconds @param {number} most */
    past(seconds = KEPT_SECONDS, most = Infinity) {
      const mine = run, every = Math.ceil(seconds / frameSeconds / most) || 1;
      if (!mine?.layout) return [];
      return mine.past.slice(-Math.round(seconds / frameSeconds) - 1).filter((frame) => !(Math.round(frame[0] / frameSeconds) % every)).map((frame) => momentOf(mine, frame));
    },
    /** @param {Circuit} circuit @param {string} mission */
    async start(circuit, mission) {
      /** @type {Running} */
      const mine = (run = { id: Math.random(), layout: null, columns: new Map(), past: [], coming: [], clock: 0, asking: false, ended: false, hand: {}, figures: {}, held: new Map() });
      play(true);
      const reply = await host.ask({ do: "start", run: mine.id, circuit, mission });
      if (run !== mine) return;
      if (reply.error) return (run = null), play(false), tell(reply);
      /** @type {Layout} */
      const { lines, count, first } = (mine.layout = reply);
      lines.forEach(([a, b], i) => mine.columns.set(`${[a, b]}`, [1 + count + i, 1]).set(`${[b, a]}`, [1 + count + i, -1]));
      mine.past.push(floats(first));
      play(playing);
    },
    stop: () => ((run = null), play(false)),
    /** The spool is shown there at once, until the frames have caught up. @param {string} valve @param {string} to */
    shift(valve, to) {
      if (run) (run.hand = { ...run.hand, [valve]: to }), run.held.set(valve, [{ a: 1, b: -1 }[to] ?? 0, Infinity]);
    },
    /** @param {string} name @param {Figures} figures */
    adjust(name, figures) {
      if (run) run.figures = { ...run.figures, [name]: figures };
    },
  };
}
