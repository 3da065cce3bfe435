// @ts-check
// A studio's first card: the brief's number, what it asks, and the prices.
/* global button, card, hosted, make, rich, studioWork, tidy, unbroken */

/** @param {{ model: any, el: HTMLElement, host: Host }} view */
function renderBrief({ model, el, host }) {
  const work = studioWork(host);
  const /** @type {() => Brief | null} */ brief = () => model.get("_view");
  const refusal = make("p", { className: "fl-refusal", role: "alert" });
  /** @param {Values} values */
  const move = async (values) => (refusal.textContent = (await host.ask({ move: values })).error ?? "");

  let numbered = 0;
  const number = make("input", { type: "text", inputMode: "numeric", maxLength: 12, size: 5 });
  number.onchange = async () => {
    const now = brief(), wanted = /^\d+$/.test(number.value.trim()) ? Number(number.value) : 0;
    if (!now || (wanted === now.number && !host.asleep())) return void (refusal.textContent = "");
    if (wanted < 1 || wanted > now.last) return void (refusal.textContent = `A brief's number is a whole number from 1 to ${now.last}.${host.asleep() ? "" : ` This is still brief ${now.number}.`}`);
    const { draft } = work.of(wanted);
    numbered = 0;
    if (!draft || (await move(draft))) await move({ brief: wanted });
  };

  /** @type {Map<string, HTMLInputElement>} */
  const boxes = new Map();
  /** @param {Price} price */
  function priceBox({ name, label, unit, most }) {
    const box = make("input", { type: "text", inputMode: "decimal", maxLength: 16, size: 7 });
    box.onchange = () => {
      const typed = box.value.replace(/\s/g, ""), value = Number(typed.replace(",", "."));
      if (/^[1-9]\d{0,2},\d{3}$/.test(typed)) refusal.textContent = `${label}: type ${typed.replace(",", "")} or ${typed.replace(",", ".")}, whichever you mean.`;
      else if (!typed || (value > 0 && value <= most)) move({ [name]: value }).then(paint);
      else refusal.textContent = `${label} must be a number above 0 and at most ${most} ${unit}. Empty the box for the brief's own.`;
    };
    boxes.set(name, box);
    return make("label", {}, make("span", {}, `${label}, ${unit}`), box);
  }
  const lines = make("dl", { className: "fl-brief-lines" }), grid = make("div", { className: "fl-prices", hidden: true });
  const unfold = Object.assign(button("Illustrative prices", () => (unfold.ariaExpanded = !(grid.hidden = !grid.hidden))), { ariaExpanded: false });
  const usual = button("Use the brief's prices", () => move(Object.fromEntries([...boxes.keys()].map((name) => [name, 0]))).then(paint));

  function paint() {
    const now = brief();
    if (!now) return;
    if (host.asleep() && (host.linked() || work.page().brief)) return lines.replaceChildren(make("div", {}, make("dt", {}, "Your brief"), " ", make("dd", {}, "will show once Python has started.")));
    const changed = now.prices.filter(({ value, usual }) => value !== usual).length;
    if (now.number !== numbered || !number.value) number.value = numbered = now.number;
    lines.replaceChildren(...now.lines.map(([label, words]) => make("div", {}, make("dt", {}, label), " ", make("dd", {}, ...rich(unbroken(words))))));
    unfold.textContent = `Illustrative prices${changed ? `: ${changed} changed` : ""}`;
    if (!boxes.size) grid.append(...now.prices.map(priceBox), usual);
    for (const { name, value, usual } of now.prices) Object.assign(boxes.get(name) ?? {}, { value: tidy(value), placeholder: tidy(usual) });
  }

  const root = card("fl-studio fl-brief",
    make("div", { className: "fl-heading" }, make("div", {}, make("label", {}, "Brief number ", number), unfold), lines), grid, refusal);
  model.on("change:_view", paint);
  host.onWake(paint);
  paint();
  root.dataset.state = "ready";
  el.append(root);
  return () => model.off("change:_view", paint);
}

export default hosted(renderBrief);
