// @ts-check
// A studio's report: two sheets that fit both A4 and Letter, laid over the page, which does not print while they are.
/* global button, make, rich, unbroken */
/* exported gapWords, lectureNumber, showReport, worked */

/** @param {string} notebook */
const lectureNumber = (notebook) => notebook.split("_")[0];

/** A line of working, in which `^1.25` is a power. @param {string} line */
const worked = (line) => unbroken(line).split(/\^([\d.]*\d)/).flatMap((part, i) => (i % 2 ? make("sup", {}, part) : rich(part)));

/** @param {Price} price */
const priceWords = ({ unit, value, usual }) => `${value}${unit.startsWith("%") ? "" : " "}${unit}${value === usual ? "" : ` (the brief has ${usual})`}`;

/** How a design that passes stands against the search's least cost. @param {Present} design @param {number | null} least */
function gapWords({ cost, least: what }, least) {
  if (!least || !cost) return "Every check passes. The search found no design that does, so there is none to compare yours with.";
  const gap = 100 * (cost / least - 1);
  if (gap < 0.05) return `Every check passes, and a search of the same choices finds no lower ${what}.`;
  return `Every check passes. Your ${what} is ${gap.toFixed(1)}% above the least that a search of the same choices finds.`;
}

/**
 * @param {Host} host
 * @param {{ brief: Brief, design: Present, gap: { least?: number | null }, pictures: { svg: string, title: string, words: string, shape: number }[] }} facts
 * @param {{ author: string, words: string, link: string }} student
 */
function showReport(host, { brief, design, gap, pictures }, { author, words, link }) {
  /** @param {string} title @param {...unknown} contents */
  const section = (title, ...contents) => make("section", {}, make("h2", {}, title), ...contents);
  /** @param {Lines} lines */
  const table = (lines) => make("dl", { className: "fl-pairs" }, ...lines.filter(([, text]) => text).flatMap(([label, text]) => [make("dt", {}, ...rich(label)), make("dd", {}, ...rich(text))]));
  /** @param {string[]} lines */
  const steps = (lines) => lines.map((line) => make("p", {}, ...worked(line)));
  const failed = design.checks.filter(({ passed }) => !passed).length;
  const figures = pictures.map(({ svg, title, words, shape }) => {
    const figure = make("figure", { innerHTML: svg }, make("figcaption", {}, ...rich(title)));
    figure.firstChild.ariaLabel = words;
    figure.style.setProperty("--shape", shape);
    return figure;
  });
  const first = make("div", { className: "fl-leaf" },
    make("h1", {}, `${brief.title}: brief ${brief.number}`),
    make("p", {}, [author, `Printed on ${new Date().toLocaleDateString("en-GB", { dateStyle: "long" })}`].filter(Boolean).join(" · ")),
    section("The brief", ...brief.lines.map(([label, text]) => make("p", {}, make("b", {}, `${label} `), ...rich(text)))),
    make("div", { className: "fl-columns" },
      section("Illustrative prices", table(brief.prices.map((price) => [price.label, priceWords(price)]))),
      section("The choices", table(design.choices)),
      section("The results", table(design.figures))),
    make("p", { className: "fl-verdict" }, failed ? `✗ ${failed} of the ${design.checks.length} checks ${failed > 1 ? "fail" : "fails"}.` : `✓ ${gapWords(design, gap.least ?? null)}`),
    make("div", { className: "fl-figures" }, ...figures),
    ...(design.working.length ? [section("How the cost is worked out", ...steps(design.working))] : []));
  const second = make("div", { className: "fl-leaf" },
    section("The checks", ...design.checks.map(({ name, passed, summary, working, lectures }) => make("div", { className: "fl-worked" },
      make("p", {}, make("b", {}, `${passed ? "✓" : "✗"} ${name} ${passed ? "passes" : "fails"}. `), ...rich(summary), ` Lecture\u00a0${lectures.map(lectureNumber).join(", ")}.`),
      ...steps(working)))),
    section("In my own words", ...(words.trim() || "Nothing is written.").split(/\s*\n\s*/).map((line, _, all) => make(all.length > 15 ? "span" : "p", {}, `${line} `))),
    section("This link opens the same design", make("a", { className: "fl-address", href: link, target: "_blank" }, link)));

  const opener = document.activeElement, others = [...document.documentElement.children].filter((other) => !other.hasAttribute("inert"));
  const ending = new AbortController(), listening = { signal: ending.signal };
  function close() {
    ending.abort();
    report.remove();
    for (const other of others) other.removeAttribute("inert");
    Object(opener).focus?.({ preventScroll: true });
  }
  const printer = button("Print, or save as PDF", () => print());
  const report = make("div", { className: "fl-report", role: "dialog", ariaLabel: "Report", ariaModal: "true" },
    make("style", {}, "@page { margin: 11mm; }"),
    make("div", { className: "fl-card fl-buttons" }, printer, button("Close", close)), first, second);
  for (const other of others) other.setAttribute("inert", "");
  document.documentElement.append(report); // beside the page, whose styles then do not reach it
  for (const sheet of [first, second]) {
    const over = () => sheet.scrollHeight > sheet.clientHeight;
    for (let tall = 76; over() && tall >= 48; tall -= 2) sheet.style.setProperty("--tall", `${tall}mm`);
    for (let size = 10; over() && size > 5; size -= 0.25) sheet.style.fontSize = `${size}pt`;
  }
  const fit = () => report.style.setProperty("--fit", Math.min(1, report.clientWidth / 790));
  fit();
  printer.focus();
  addEventListener("resize", fit, listening);
  addEventListener("keydown", (event) => event.key === "Escape" && close(), listening);
  host.signal.addEventListener("abort", close, listening);
}
