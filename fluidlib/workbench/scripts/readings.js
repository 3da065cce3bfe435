// @ts-check
// What a run shows beside the drawing: where the power goes, and the probes against time.
/* global PROBE_COLOURS, drawnElement, make, pressureColour, rounded, tidy */
/* exported makeReadings, portWords */

/** @typedef {{ strip: string, words: string, unit: string, colour: string, read: (moment: Moment) => number }} Series */

/** @param {string} port */
const portWords = (port) => port.replace(/\.port$/, "").replace(".", " ");

/** @param {Bench} bench */
function makeReadings(bench) {
  const WINDOW = 20, HEIGHT = 84, LEFT = 40, OTHERS = ["#0b63b6", "#1f2937", "#a21caf", "#5f6b7a"];
  const USES = [["Work", "#00796b"], ["Stored", "#7e22ce"], ["Relief valves", "#c81e1e"], ["Other valves", "#c2410c"], ["Friction, leaks", "#a15c07"]];
  const total = make("b"), bar = make("div", { className: "fl-power-bar" }, ...USES.map(([, background]) => make("span", { style: `background: ${background}` })));
  const shares = USES.map(([, colour]) => make("span", { style: `--key: ${colour}` }));
  const ramp = make("i"), highest = make("span"), scale = make("div", { className: "fl-scale" }, "0", ramp, highest, make("span", { style: "--key: #d946ef" }, "vapour"));
  const power = make("div", { className: "fl-power" }, scale, total, bar, make("div", { className: "fl-keys" }, ...shares));
  const plot = drawnElement("svg", { class: "fl-plot", role: "img", "aria-label": "The readings against time", "font-size": 11, fill: "#556170" });
  const keys = make("div", { className: "fl-keys" }), idle = make("p", { className: "fl-bench-idle" }, "A run shows here where the power goes, and each gauge, probe and rod against time.");
  const shown = make("div", {}, power, plot, keys), element = make("section", { className: "fl-readings", ariaLabel: "Readings", tabIndex: 0 }, idle, shown);
  ramp.style.background = `linear-gradient(to right, ${[0, 5, 15, 30, 50, 75, 100].map((share) => `${pressureColour(share, 100)} ${share}%`)})`;

  /** Each probe, gauge, flow meter, cylinder and motor. @returns {Series[]} */
  function series() {
    const probes = bench.probes().flatMap((lines, i) => {
      const ends = [0, 1].map((end) => [...new Set(lines.map((line) => portWords(line[end])))].join(", "));
      const about = { words: `${i + 1}: ${ends.join(" → ")}`, colour: PROBE_COLOURS[i] };
      return [
        { ...about, strip: "Pressure", unit: "bar", read: (/** @type {Moment} */ at) => at.bar(lines[0][0]) },
        { ...about, strip: "Flow", unit: "L/min", read: (/** @type {Moment} */ at) => at.flow(lines) },
      ];
    });
    const watched = bench.circuit().parts.filter(({ kind }) => /gauge|meter|cylinder|motor/.test(kind));
    return [...probes, ...watched.map(({ name, kind }, i) => {
      /** @type {[string, string, Series["read"]]} */
      const [strip, unit, read] = kind === "gauge" ? ["Pressure", "bar", (at) => at.bar(`${name}.port`)] : kind === "flow meter" ? ["Flow", "L/min", (at) => at.into(`${name}.in`)]
        : kind === "motor" ? ["Speed", "rpm", (at) => (at.rate(name) * 30) / Math.PI] : ["Travel", "mm", (at) => 1e3 * (at.state(name) ?? 0)];
      return { strip, unit, read, words: name, colour: OTHERS[i % OTHERS.length] };
    })];
  }

  /** A round number at least as large. @param {number} value */
  const ceiling = (value) => [1, 1.5, 2, 3, 4, 5, 6, 8, 10].map((each) => each * 10 ** Math.floor(Math.log10(value))).find((each) => each >= 0.9999 * value) ?? 0;

  function paintPlot() {
    const all = series(), moments = bench.player.past(WINDOW, 250), width = shown.clientWidth || 300;
    const strips = ["Pressure", "Flow", "Travel", "Speed"].map((strip) => all.filter((each) => each.strip === strip)).filter((some) => some.length);
    const end = Math.max(moments[moments.length - 1]?.time ?? 0, 10), start = Math.max(0, end - WINDOW), x = (/** @type {number} */ time) => LEFT + ((width - LEFT - 12) * (time - start)) / (end - start);
    const marks = strips.flatMap((some, i) => {
      const values = some.map(({ read }) => moments.map(read)), high = ceiling(Math.max(1, ...values.flat())), least = Math.min(0, ...values.flat());
      const low = least < -0.03 * high ? -ceiling(-least) : 0, y = (/** @type {number} */ value) => HEIGHT * (i + 1) - 4 - ((HEIGHT - 26) * (value - low)) / (high - low);
      return [
        drawnElement("text", { x: LEFT, y: HEIGHT * i + 15, fill: "#1f2937" }, `${some[0].strip}, ${some[0].unit}`),
        ...[...new Set([low, 0, high])].flatMap((level) => [
          drawnElement("path", { d: `M${LEFT} ${y(level)}H${width - 12}`, stroke: "#d9dfe7" }),
          drawnElement("text", { x: LEFT - 4, y: y(level) + 4, "text-anchor": "end" }, level || Math.min(y(low) - y(0) || 99, y(0) - y(high)) > 11 ? `${tidy(level)}`.replace("-", "−") : "")]),
        ...some.map(({ colour }, k) => drawnElement("path", { d: moments.map(({ time }, n) => `${n ? "L" : "M"}${x(time).toFixed(1)} ${y(values[k][n]).toFixed(1)}`).join(""), fill: "none", stroke: colour, "stroke-width": 1.6 })),
      ];
    });
    for (let time = 5 * Math.ceil(start / 5); time <= end && strips.length; time += 5) marks.push(drawnElement("text", { x: x(time), y: HEIGHT * strips.length + 11, "text-anchor": "middle" }, `${time} s`));
    plot.setAttribute("height", `${HEIGHT * strips.length + 15}`);
    plot.replaceChildren(...marks);
    const now = bench.player.now(), named = new Map(all.map((each) => [each.words, all.filter(({ words }) => words === each.words)]));
    keys.replaceChildren(...[...named].map(([words, some]) => make("span", { style: `--key: ${some[0].colour}` }, `${words} `, make("b", {}, now ? some.map(({ read, unit }) => `${rounded(read(now))} ${unit}`).join(", ") : ""))));
  }

  /** @param {Moment} now */
  function paintPower(now) {
    const [pumped, ...uses] = now.uses(), back = [uses[0] < -0.005 && `the load ${rounded(-uses[0])}`, uses[1] < -0.005 && `the accumulator ${rounded(-uses[1])}`].filter(Boolean);
    total.textContent = `The pump gives ${rounded(pumped)} kW${back.map((words) => `, ${words}`).join("")}`;
    highest.textContent = `${tidy(bench.sheet.top(), 3)} bar`;
    uses.forEach((kW, i) => {
      bar.children[i].style.flexGrow = kW > 0.005 ? 1000 * kW : 0;
      Object.assign(shares[i], { hidden: kW < 0.005, textContent: `${USES[i][0]} ${rounded(kW)} kW` });
    });
  }

  return {
    element,
    paint() {
      const now = bench.player.now();
      [idle.hidden, shown.hidden, power.hidden] = [Boolean(now), !now, bench.locked()];
      if (now) paintPower(now), paintPlot();
    },
    /** Every frame that is kept. Each heading begins with a word of ours, so that no part's name can be a formula. */
    csv() {
      const all = series(), heading = ["Time (s)", ...all.map(({ strip, words, unit }) => `"${`${strip} at ${words} (${unit})`.replaceAll('"', '""')}"`)];
      return `\ufeff${[heading, ...bench.player.past().map((at) => [at.time.toFixed(2), ...all.map(({ read }) => tidy(read(at), 5))])].join("\r\n")}\r\n`;
    },
  };
}
