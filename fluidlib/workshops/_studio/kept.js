// @ts-check
// The designs that a student has kept, side by side with the present one. Python works each out afresh.
/* global button, make, rich, same, MOST_KEPT, MOST_NAME */
/* exported makeKept */

/** @param {Host} host @param {StudioWork} work @param {() => Present} present */
function makeKept(host, work, present) {
  const name = make("input", { type: "text", maxLength: MOST_NAME, ariaLabel: "A name for this design", placeholder: "A name, if you like" });
  const notice = make("span", { role: "status" }), table = make("div", { className: "fl-compared", tabIndex: 0, role: "region", ariaLabel: "Kept designs" });
  const list = () => work.of(present().number).kept;
  /** What was last asked of Python, and its answer. @type {unknown} */
  let asked, /** @type {Design[]} */ designs = [];

  /** @param {Kept[]} kept @param {string} said */
  function store(kept, said) {
    work.set(present().number, { kept });
    host.store.persist();
    notice.textContent = said;
    show();
  }
  const keep = button("Keep this design", () => {
    const kept = list(), values = present().chosen, twin = kept.find((each) => same(each.values, values));
    if (twin) return void (notice.textContent = `This design is kept already, as “${twin.name}”.`);
    if (kept.length >= MOST_KEPT) return void (notice.textContent = `A brief holds ${MOST_KEPT} designs: delete one first.`);
    let count = kept.length + 1;
    while (kept.some((each) => each.name === `Design ${count}`)) count++;
    const called = name.value.trim() || `Design ${count}`;
    name.value = "";
    store([...kept, { name: called, values }], `Kept as “${called}”.`);
  });

  /** @param {Kept} design */
  function actions(design) {
    const open = button("Open", async () => (notice.textContent = (await host.ask({ choose: design.values })).error ?? `“${design.name}” is open. Undo goes back.`));
    const remove = button("Delete", () => {
      if (!confirm(`Delete “${design.name}”?`)) return;
      keep.focus({ preventScroll: true });
      store(list().filter((each) => !same(each, design)), `“${design.name}” is deleted.`);
    });
    return make("td", {}, ...[open, remove].map((each) => Object.assign(each, { ariaLabel: `${each.textContent} ${design.name}` })));
  }
  /** @param {Design} design @returns {Lines} */
  function rowsOf({ trouble, checks, figures, choices }) {
    if (trouble) return [["Checks", trouble]];
    const failed = checks.filter(({ passed }) => !passed).map((check) => check.name);
    return [["Checks", failed.length ? `✗ ${failed.join(", ")}` : "✓ All pass"], ...figures, ...choices];
  }

  async function show() {
    const kept = list(), question = [kept.map(({ values }) => values), present().problem];
    table.hidden = !kept.length;
    if (!kept.length) return;
    if (!same(question, asked)) {
      [asked, designs] = [question, []];
      table.replaceChildren("Working out your kept designs…");
      const reply = await host.ask({ compare: question[0] });
      if (asked !== question) return;
      if (reply.error) return void ((asked = undefined), table.replaceChildren(reply.error));
      designs = reply.designs;
    }
    if (designs.length !== kept.length) return;
    const columns = [present(), ...designs].map((design) => new Map(rowsOf(design)));
    const labels = [...new Set(columns.flatMap((column) => [...column.keys()]))].filter((label) => columns.some((column) => column.get(label)));
    const focused = table.contains(document.activeElement) && document.activeElement?.ariaLabel;
    table.replaceChildren(make("table", {}, make("caption", {}, "Each is worked out for the brief and the prices as they now stand."),
      make("thead", {}, make("tr", {}, make("td"), ...["Now", ...kept.map((each) => each.name)].map((words) => make("th", { scope: "col" }, words)))),
      make("tbody", {},
        ...labels.map((label) => make("tr", {}, make("th", { scope: "row" }, ...rich(label)), ...columns.map((column) =>
          make("td", { className: column.get(label) === columns[0].get(label) ? "" : "fl-differs" }, column.get(label) || "–")))),
        make("tr", {}, make("td"), make("td"), ...kept.map(actions)))));
    [...table.querySelectorAll("button")].find(({ ariaLabel }) => ariaLabel === focused)?.focus({ preventScroll: true });
  }

  return { element: make("div", {}, make("div", { className: "fl-buttons" }, name, keep, notice), table), show };
}
