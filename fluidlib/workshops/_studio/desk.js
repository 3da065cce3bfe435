// @ts-check
// A studio's last card: the checks, the gap to the least cost, kept designs, the student's words and the report.
/* global button, card, gapWords, hosted, keepingNotice, lectureNumber, make, makeKept, same, showReport, studioWork, unbroken, worked, write, MOST_NAME, MOST_WORDS */

const SETTLE_MS = 120, LINK_END = "#report=";

/** One check: a line that opens on its working. @param {Host} host @param {string} name */
function checkLine(host, name) {
  const mark = make("b", { role: "img" }), words = make("span"), working = make("ul"), links = make("span");
  const element = make("li", {}, make("details", {}, make("summary", {}, mark, make("b", {}, ` ${name}. `), words), working), links);
  /** @type {Check | undefined} */
  let shown;
  /** @param {Check} check */
  function show(check) {
    const { passed, summary, absent } = check, lectures = check.lectures.filter((notebook) => !absent.includes(notebook));
    const link = (/** @type {string} */ notebook) => make("a", { href: host.linkTo(notebook), target: "_blank" }, `Lecture ${lectureNumber(notebook)}`);
    Object.assign(mark, { textContent: passed ? "✓" : "✗", ariaLabel: passed ? "Passes:" : "Fails:" });
    element.dataset.passed = passed;
    write(words, unbroken(summary));
    if (!same(check.working, shown?.working)) working.replaceChildren(...check.working.map((line) => make("li", {}, ...worked(line))));
    if (!same(check.lectures, shown?.lectures)) links.replaceChildren(...lectures.map(link));
    shown = check;
  }
  return { element, show };
}

/** @param {{ model: any, el: HTMLElement, host: Host }} view */
function renderDesk({ model, el, host }) {
  const /** @type {() => Present} */ present = () => model.get("_view");
  if (!present()) return el.append(card("fl-studio", "There is no design yet: run the cells above this one."));
  const work = studioWork(host), kept = makeKept(host, work, present), visited = host.settings("studio");
  const start = present().values;
  const checks = make("ul", { className: "fl-checks" }), costing = make("ul"), gap = make("p", { className: "fl-gap", role: "status" });
  const refusal = make("p", { className: "fl-refusal", role: "alert" });
  /** @type {Map<string, ReturnType<typeof checkLine>>} */
  const lines = new Map();
  /** The words of the report whose link opened the page. They are shown, and not stored. @type {{ author: string, words: string } | null} */
  let linked = null;
  /** @type {{ problem?: unknown[], least?: number | null }} */
  let searched = {}, searching = false, timer = 0;
  /** The controls as they were last stored, or as the page opened. @type {Values | undefined} */
  let drafted;

  const author = make("input", { type: "text", maxLength: MOST_NAME, autocomplete: "name", oninput: () => work.setPage({ author: author.value }) });
  const words = make("textarea", { rows: 5, maxLength: MOST_WORDS }), left = make("small");
  words.oninput = () => (work.set(present().number, { words: words.value }), host.store.persist(), showWords());
  // A notebook's editor cancels what Enter would do, so that is done here.
  words.onkeydown = (/** @type {KeyboardEvent} */ event) => {
    const plain = event.key === "Enter" && !(event.isComposing || event.shiftKey || event.ctrlKey || event.metaKey);
    if (plain && document.execCommand("insertLineBreak")) event.preventDefault();
  };
  function showWords() {
    const said = linked ?? { ...work.page(), ...work.of(present().number) };
    for (const [box, text] of [[author, said.author.slice(0, MOST_NAME)], [words, said.words.slice(0, MOST_WORDS)]]) {
      if (box.value !== text) box.value = text;
      box.readOnly = Boolean(linked);
    }
    left.textContent = `${words.value.length} of ${MOST_WORDS} letters`;
    borrowed.hidden = !linked;
  }
  async function adopt() {
    const { number, values } = present(), written = work.of(number).words;
    if (written && written !== words.value && !confirm(`Replace the words that you have written for brief ${number}?`)) return;
    const { error } = await host.ask({ adopt: true });
    if (error) return void (refusal.textContent = error);
    work.set(number, { words: words.value, draft: values });
    work.setPage({ author: author.value, brief: number });
    linked = null;
    host.dropFragment();
    showWords();
    words.focus();
  }
  const borrowed = make("p", { className: "fl-borrowed" }, "These words came with the link, and nothing of yours is changed. ", button("Carry on with it as my own", adopt));

  async function showGap() {
    const now = present(), failed = now.checks.filter(({ passed }) => !passed).length;
    gap.dataset.passed = !failed && !now.trouble;
    if (now.trouble) return write(gap, now.trouble);
    if (failed) return write(gap, `Once every check passes, you will see how near you are to the least ${now.least}.`);
    if (same(searched.problem, now.problem)) return write(gap, gapWords(now, searched.least ?? null));
    write(gap, "Every check passes. Searching the same choices…");
    if (searching) return;
    searching = true;
    const reply = await host.ask({ search: true });
    searching = false;
    if (reply.error) return write(gap, reply.error);
    searched = reply;
    if (reply.problem || present() !== now) paintSoon();
  }
  function paint() {
    const now = present();
    const shown = now.checks.map((check) => {
      const line = lines.get(check.name) ?? checkLine(host, check.name);
      lines.set(check.name, line);
      line.show(check);
      return line.element;
    });
    if (shown.length !== checks.children.length || shown.some((line, i) => line !== checks.children[i])) checks.replaceChildren(...shown);
    costing.replaceChildren(...now.working.map((line) => make("li", {}, ...worked(line))));
    costing.parentNode.hidden = !now.working.length;
    showWords();
    showGap();
    kept.show();
    saveDraft();
    root.dataset.state = "ready";
  }
  /** A drag goes first. */
  function paintSoon() {
    clearTimeout(timer);
    root.dataset.state = "drawing";
    timer = setTimeout(paint, SETTLE_MS);
  }
  function saveDraft() {
    const { number, values } = present();
    if (!drafted || linked || same(values, drafted)) return;
    work.set(number, { draft: (drafted = values) });
    work.setPage({ brief: number });
  }

  /** Tell a new Python what the browser has. A fresh visit goes on from the last design, unless its link has one. */
  async function open() {
    const query = new URLSearchParams(location.search), { brief, own } = work.page();
    const link = location.hash.startsWith(LINK_END) ? location.hash.slice(LINK_END.length) : undefined;
    const given = link || Object.keys(start).some((name) => name !== "brief" && query.has(name)), fresh = !visited.get() && !given;
    const draft = fresh ? work.of(query.has("brief") ? Number(query.get("brief")) : brief).draft : undefined;
    [drafted, mine.disabled] = [undefined, true]; // until Python has said which brief this is
    const reply = await host.ask({ open: { own, link, draft } });
    mine.disabled = false;
    refusal.textContent = reply.error ?? reply.faults.join(" ");
    if (reply.error) return;
    visited.set(true);
    linked = reply.linked;
    drafted = given ? present().values : start;
    paint();
  }

  async function report() {
    const facts = await host.ask({ report: { author: author.value, words: words.value } });
    refusal.textContent = facts.error ?? facts.design.trouble ?? "";
    if (refusal.textContent) return;
    const search = new URLSearchParams(facts.design.values);
    for (const { name } of facts.brief.prices) if (!facts.design.values[name]) search.delete(name);
    const link = Object.assign(host.address(), { search: `${search}`, hash: LINK_END + facts.end }).href;
    return { facts, student: { author: author.value, words: words.value, link } };
  }
  const field = make("input", { type: "text", readOnly: true, hidden: true, ariaLabel: "The report's link" }), copied = make("span", { role: "status" });
  const outdate = () => ((field.hidden = true), (copied.textContent = ""));
  const preview = button("Show the report", () => report().then((made) => made && showReport(host, made.facts, made.student)));
  preview.className = "fl-main";
  const copy = button("Copy the report's link", async () => {
    const made = await report();
    if (!made) return;
    Object.assign(field, { hidden: false, value: made.student.link }).select();
    const done = (await navigator.clipboard?.writeText(field.value).then(() => true, () => false)) || document.execCommand("copy");
    copied.textContent = done ? "Copied." : "Copy it from the box.";
  });

  const mine = make("fieldset", {},
    make("h2", {}, "Your designs"), kept.element,
    make("h2", {}, "Your report"), borrowed,
    make("label", { oninput: outdate }, "Your name", author),
    make("label", { oninput: outdate }, "In your own words: why this design, and what did you give up for it?", words), left,
    make("div", { className: "fl-buttons" }, preview, copy, field, copied));
  const root = card("fl-studio fl-studio-desk",
    make("h2", {}, "Checks"), checks, gap,
    make("details", {}, make("summary", {}, "How the cost is worked out"), costing), mine, refusal, keepingNotice(host));

  const listening = { signal: host.signal };
  // The explorer's Reset would also go back to brief 1, which the student might not notice. Here it resets the choices alone.
  addEventListener("click", (event) => {
    const pressed = event.target instanceof Element && event.target.closest(`.fl-explorer[data-name="${present().name}"] .fl-tools > button`);
    if (!pressed || pressed.textContent !== "Reset" || (el.isConnected && !host.page().contains(pressed))) return;
    event.stopPropagation();
    host.ask({ choose: {} });
  }, { capture: true, ...listening });
  addEventListener("hashchange", () => (linked || location.hash.startsWith(LINK_END)) && open(), listening);
  addEventListener("storage", paintSoon, listening);
  addEventListener("pagehide", saveDraft, listening);
  const changed = () => (outdate(), paintSoon()), uploaded = () => work.setPage({ own: model.get("_own") });
  model.on("change:_view", changed);
  model.on("change:_own", uploaded);
  let first = host.asleep();
  host.onWake(() => (first || open(), (first = false), paintSoon()));
  el.append(root);
  open();
  paint();
  return () => (clearTimeout(timer), saveDraft(), model.off("change:_view", changed), model.off("change:_own", uploaded));
}

export default hosted(renderDesk);
