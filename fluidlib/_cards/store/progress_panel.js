// @ts-check
// Progress on the index: a count on each lecture's card, and buttons to save, load and clear it and the student's work.
/* global coursePlace, courseProgress, courseStore */
/* exported courseProgressPanel */

/** @param {ParentNode} page holds the lectures' cards @param {Store} [store] @returns {HTMLElement} */
function courseProgressPanel(page, store = courseStore()) {
  const MOST_BYTES = 5e6, progress = courseProgress(store);
  /** @param {string} tag @param {object} properties @param {...(Node | string)} children */
  const element = (tag, properties, ...children) => {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  };
  /** @param {string} words @param {() => void} onclick */
  const control = (words, onclick) => element("button", { type: "button", onclick }, words);
  const total = element("b", {}), notice = element("span", { role: "status" });
  const retry = element("a", {}), check = element("a", {}, "Take a ten-minute check");
  let news = "", due = false;

  function count() {
    const results = [...progress.all()], missed = progress.missed();
    /** @type {HTMLAnchorElement[]} */
    const toRetry = [];
    /** A prediction counts once it is made, and a problem once it is solved. @param {string} kind @param {string[]} [lectures] */
    const done = (kind, lectures) => results.filter(([name, result]) =>
      name.split("/")[1] === `${kind}s` && (lectures?.includes(name.split("/")[0]) ?? true) && (kind === "task" || result === "right")).length;
    for (const tally of /** @type {NodeListOf<HTMLElement>} */ (page.querySelectorAll(".course-tally"))) {
      const lectures = tally.dataset.lectures?.split("/") ?? [coursePlace(tally.closest("a")?.pathname.replace(/\/(index\.html)?$/, "") ?? "").notebook];
      const kinds = [...(tally.textContent ?? "").matchAll(/(\d+) (task|problem|mission)s?/g)].map(([words, most, kind]) =>
        ({ words, most: Number(most), met: Math.min(done(kind, lectures), Number(most)) }));
      const sum = (/** @type {"most" | "met"} */ key) => kinds.reduce((all, kind) => all + kind[key], 0);
      const guesses = results.filter(([name, result]) => result === "wrong" && name.split("/")[1] === "tasks" && lectures.includes(name.split("/")[0])).length;
      const problems = missed.filter(([lecture]) => lectures.includes(lecture)), wrong = guesses + problems.length, link = tally.closest("a");
      const right = Math.max(0, sum("met") - guesses - problems.filter(([lecture, name]) => progress.get(lecture, "problems", name) === "right").length);
      tally.textContent = kinds.map(({ words, met }) => (sum("met") || wrong ? `${met} of ${words}` : words)).join(" · ");
      if (wrong) tally.append(element("span", { className: "course-missed" }, ` ✗\u00a0${wrong}\u00a0missed`));
      tally.style.setProperty("--done", `${(100 * right) / sum("most")}%`);
      tally.style.setProperty("--tried", `${(100 * (right + wrong)) / sum("most")}%`);
      if (link) toRetry.push(...problems.map(() => link));
    }
    const tasks = done("task"), problems = done("problem"), missions = done("mission");
    total.textContent = `Your progress: ${tasks} task${tasks === 1 ? "" : "s"} done, ${problems} problem${problems === 1 ? "" : "s"} solved${missions ? `, ${missions} mission${missions === 1 ? "" : "s"} done` : ""}.`;
    // A course with no practice page retries in the first lecture that has a miss.
    const practice = [...page.querySelectorAll("a")].find((link) => !link.hash && coursePlace(link.pathname).notebook === "practice"), there = practice ?? toRetry[0];
    Object.assign(retry, { hidden: !toRetry.length, href: `${there?.href}#retry`, textContent: `Retry what I missed (${toRetry.length})` });
    Object.assign(check, { hidden: !practice, href: `${practice?.href}#check` });
    clearWork.hidden = !store.list("work").length;
    notice.textContent = `${news} ${progress.trouble() || (results.length || !clearWork.hidden ? store.risk() : "")}`.trim();
  }

  const picker = /** @type {HTMLInputElement} */ (element("input", { type: "file", accept: ".json,application/json", hidden: true }));
  picker.onchange = async () => {
    const file = picker.files?.[0];
    if (!file) return;
    try {
      if (file.size > MOST_BYTES) throw new Error("it is far too large to be a file of progress");
      const bytes = new Uint8Array(await file.arrayBuffer()), encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0]];
      const { results, notebooks } = progress.load(new TextDecoder(encoding).decode(bytes), (names) =>
        confirm(`The file and this browser have different work for ${names.join(", ").slice(0, 200)}. Put the file's in its place?`));
      const work = notebooks ? `, and its work on ${notebooks} page${notebooks === 1 ? "" : "s"}` : "";
      news = `Added the ${results} result${results === 1 ? "" : "s"} in ${file.name}${work}.`;
    } catch (error) {
      news = `${file.name} was not loaded: ${Object(error).message}. Nothing has changed.`;
    }
    picker.value = "";
    count();
  };

  /** @param {"result" | "work"} kind @param {string} question */
  const clear = (kind, question) => () => confirm(question) && ((news = ""), progress.clear(kind), saver.focus());
  const saver = control("Save to a file", progress.save);
  const clearWork = control("Delete my work", clear("work", "Delete this course's rig readings, pump, unfinished problems and edited code from this browser?"));
  const panel = element("div", { className: "course-progress" }, total, retry, check, saver, control("Load a file", () => picker.click()),
    control("Clear", clear("result", "Clear your progress in this course from this browser?")), clearWork, picker, notice);
  /** A file's records come all at once, and are counted once. */
  const recount = () => due || ((due = true), queueMicrotask(() => ((due = false), panel.isConnected && count())));
  for (const name of ["fluidlib:stored", "storage", "pageshow"]) addEventListener(name, recount);
  if (progress.all().size) store.persist();
  count();
  return panel;
}
