// @ts-check
// A mission's brief, and the verdict on a circuit or on the part that is blamed.
/* global button, courseProgress, make */
/* exported makeMission */

/** @param {Bench} bench @param {() => void} recorded hears when a result has been stored */
function makeMission(bench, recorded) {
  const { host } = bench, progress = courseProgress(host.store);
  const words = make("p"), hint = make("p", { className: "fl-hint", hidden: true }), verdict = make("div", { className: "fl-verdict", role: "status" });
  const test = Object.assign(button("", judge), { className: "fl-main" }), help = button("Hint", () => (hint.hidden = !hint.hidden));
  const element = make("section", { className: "fl-mission", ariaLabel: "The mission" }, words, make("div", { className: "fl-buttons" }, test, help), hint, verdict);
  let asked = 0, /** @type {unknown} */ judged = null, shown = "";

  async function judge() {
    const name = bench.missionName(), mine = ++asked, circuit = bench.circuit(), { part } = bench.selected(), finding = bench.locked();
    if (finding && !part) return verdict.replaceChildren(make("p", {}, "First select the part that you blame."));
    verdict.replaceChildren(make("p", {}, finding ? "Looking…" : `Running it for ${bench.mission()?.seconds} s, with no hand on it…`));
    judged = circuit;
    const reply = await host.ask({ do: "judge", mission: name, ...(finding ? { part } : { circuit }) });
    if (mine !== asked) return;
    if (reply.error) return verdict.replaceChildren(make("p", { className: "fl-unmet" }, reply.error)), bench.blame(reply.parts ?? []);
    /** @type {[boolean, string][]} */
    const results = reply.results, passed = results.every(([met]) => met);
    const idle = !passed && !finding && circuit.parts.some(({ kind, shifts, figures }) => kind.includes("/") && !shifts.length && figures.pilot === "none");
    verdict.replaceChildren(
      ...results.map(([met, line]) => make("p", { className: met ? "fl-met" : "fl-unmet" }, `${met ? "✓" : "✗"} ${line}`)),
      ...(passed ? [make("p", {}, make("b", {}, finding ? "Fault found." : "Mission done."))] : []),
      ...(idle ? [make("p", {}, "The test taps no valve. Select each one, and add its shifts.")] : []));
    if (passed || finding) progress.record(host.store.notebook, "missions", name, passed ? "right" : "wrong"), recorded();
  }

  return {
    element,
    /** @param {string} name */
    done: (name) => progress.get(host.store.notebook, "missions", name) === "right",
    paint() {
      const mission = bench.mission(), { part } = bench.selected();
      element.hidden = !mission;
      if (shown !== (shown = bench.missionName())) hint.hidden = true;
      if (judged && judged !== bench.circuit()) (judged = null), asked++, verdict.replaceChildren();
      if (!mission) return;
      words.textContent = `${mission.brief}${mission.fault ? " One part is at fault. Run it, and tap lines to put gauges on them." : ""}`;
      test.textContent = !mission.fault ? "Test my circuit" : part ? `Blame ${part}` : "Blame a part";
      Object.assign(help, { hidden: !mission.hint }), (hint.textContent = mission.hint ?? "");
    },
  };
}
