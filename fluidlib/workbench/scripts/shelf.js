// @ts-check
// The circuits that the page keeps: the student's own, one for each example and mission, and the last from a link.
/* exported makeShelf */

/** @typedef {{ circuit: Circuit, probes: string[][][] }} Work */

/** A slot is "own", "link", "example <name>" or "mission <name>". @param {Host} host @param {BenchPlan} plan @param {Editing} editing */
function makeShelf(host, plan, editing) {
  const MOST_UNDONE = 100, KEPT_LETTERS = 150_000, chosen = host.settings("bench"), steps = host.settings("bench steps");
  // A notebook that opens the bench on another circuit gets other work.
  const own = plan.own ? `own ${[...JSON.stringify(plan.own)].reduce((sum, letter) => (31 * sum + letter.charCodeAt(0)) % 2 ** 31, 0)}` : "own";
  const record = (/** @type {string} */ slot) => host.store.work(`circuit ${slot === "own" ? own : slot}`);
  let /** @type {string[]} */ past = [], /** @type {string[]} */ future = [];

  /** @param {string} slot @returns {Circuit | undefined} */
  function startOf(slot) {
    const [, kind, name] = /^(example|mission) (.*)/.exec(slot) ?? [], among = kind === "example" ? plan.examples : plan.missions;
    if (slot === "own" || slot === "link") return editing.whole((slot === "link" && linked.get()) || plan.own || plan.examples.first.start);
    return kind && Object.hasOwn(among, name) ? editing.whole(among[name].start) : undefined;
  }
  const linked = { get: () => sound(host.store.work("linked circuit").get())?.circuit };

  /** A record may hold anything. @param {any} value @returns {Work | undefined} */
  function sound(value) {
    try {
      const probes = value.probes.filter((/** @type {any} */ lines) => lines.length && lines.every((/** @type {any} */ line) => line.length === 2 && line.every((/** @type {unknown} */ port) => typeof port === "string")));
      return { circuit: editing.whole(value.circuit), probes };
    } catch {
      return undefined;
    }
  }

  /** @param {string} slot */
  function keepSteps(slot) {
    let letters = 0;
    steps.set({ slot, past: [...past].reverse().filter((text) => (letters += text.length) < KEPT_LETTERS).reverse() });
  }

  return {
    startOf,
    /** The slot to come back to after a reload. */
    last: () => (typeof chosen.get() === "string" && startOf(chosen.get()) ? chosen.get() : "own"),
    hasLink: () => Boolean(linked.get()),
    /** @param {Circuit} circuit */
    takeLink: (circuit) => host.store.work("linked circuit").set({ circuit, probes: [] }),
    /** @param {string} slot @returns {Promise<Work>} */
    async open(slot) {
      const kept = steps.get(), work = sound(await record(slot).load());
      [past, future] = [kept?.slot === slot && Array.isArray(kept.past) ? kept.past : [], []];
      chosen.set(slot);
      return work ?? { circuit: /** @type {Circuit} */ (startOf(slot)), probes: [] };
    },
    /** @param {string} slot @param {Work} work @param {Work} [before] what Undo is to bring back */
    keep(slot, work, before) {
      if (before) (past = [...past, JSON.stringify(before)].slice(-MOST_UNDONE)), (future = []), keepSteps(slot);
      record(slot).set(work);
      host.store.persist();
    },
    /** @param {boolean} back */
    can: (back) => (back ? past : future).length > 0,
    /** One step back or forward. @param {string} slot @param {Work} now @param {boolean} back */
    step(slot, now, back) {
      const text = (back ? past : future).pop(), work = text && sound(JSON.parse(text));
      if (work) (back ? future : past).push(JSON.stringify(now)), keepSteps(slot), record(slot).set(work);
      return work || undefined;
    },
  };
}
