// The card of _pump_data.py. Whatever came from a file is put on the page as text only: never through `write`.

function base64Of(blob) {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), { onerror: reject, onload: () => resolve(reader.result.split("base64,")[1] ?? "") });
    reader.readAsDataURL(new Blob([blob]));
  });
}

function render({ model, el, host }) {
  const view = () => model.get("_view");

  const stored = host.store.work("pump"), earlier = host.inherit("pump data");
  let steps = []; // what brings a new Python to the present pump
  let turn = Promise.resolve(earlier ?? stored.load()).then((found) => (steps = Array.isArray(found) ? found : []));
  const restore = () => steps.length && send({ restore: steps });
  turn = turn.then(() => (earlier && stored.set(steps), restore()));
  let first = host.asleep();
  host.onWake(() => (first || restore(), (first = false)));

  async function send(message) {
    root.dataset.state = "reading";
    using.textContent = "Working…";
    const reply = await host.ask(message);
    paint(reply.error);
    return reply;
  }
  /** The stored pump goes first. */
  async function ask(message) {
    await turn;
    const reply = await send(message), { unsettled, problem } = view();
    if (reply.taken) {
      steps = message.do === "sample" ? [] : message.open && !unsettled && !problem ? [message] : [...steps, message];
      stored.set(steps.length ? steps : undefined);
      host.store.persist();
      paint();
    }
    return reply;
  }

  async function open(name, blob) {
    if (blob.size > view().most_bytes) {
      return paint(`${name} is larger than the limit of ${view().most_bytes / 1e6} MB. Save the pump's table alone.`);
    }
    const base64 = await base64Of(blob).catch(() => null);
    if (base64 === null) return paint(`${name} could not be opened. Choose a file, not a folder.`);
    await ask({ open: name, base64 });
    if (view().unsettled || !view().problem) details.open = true;
  }

  async function download() {
    const { csv } = await ask({ do: "download" });
    if (csv) save("pump-results.csv", csv);
  }

  function list({ key, label, value, options }) {
    const select = make("select", { onchange: () => ask({ correct: key, value: select.value }) },
      ...options.map(([value, words]) => make("option", { value }, words)));
    Object.assign(select, { value, name: key });
    return make("label", {}, make("span", {}, label), select);
  }

  function paint(trouble = "") {
    const { problem, warnings, lists, rows, gauges, ledger, listed, unsettled } = view();
    const words = trouble || problem;
    using.replaceChildren(words ? "Still using: " : "Using: ", make("b", {}, view().using));
    alert.textContent = words;
    notes.replaceChildren(...warnings.map((warning) => make("li", {}, warning)));
    notes.hidden = !warnings.length;
    back.hidden = !unsettled;
    forget.hidden = !steps.length;
    summary.textContent = unsettled ? `What to read from ${listed}` : "What was read";
    const focused = table.contains(document.activeElement) && document.activeElement.name;
    table.replaceChildren(
      ...rows.map((row) => make("div", {}, ...row.lists.map(list), make("small", {}, row.read))),
      make("div", {}, ...gauges.map(list)),
      make("div", {}, ...lists.map(list)));
    account.replaceChildren(...[true, false].flatMap((used) => {
      const entries = ledger.filter((entry) => entry.used === used);
      const heading = used ? "Used" : "Left out";
      return entries.length ? make("div", {}, make("b", {}, heading), make("ul", { ariaLabel: heading },
        ...entries.map(({ place, words }) => make("li", {}, make("span", {}, `${place}: `), words)))) : [];
    }));
    [...table.querySelectorAll("select")].find(({ name }) => name === focused)?.focus();
    root.dataset.state = "ready";
  }

  const picker = make("input", { type: "file", hidden: true });
  picker.onchange = async () => {
    if (picker.files[0]) await open(picker.files[0].name, picker.files[0]);
    picker.value = "";
  };
  const draft = host.settings("pasted table");
  const box = make("textarea", { rows: 8, spellcheck: false, wrap: "off", placeholder: view().sample, value: draft.get() ?? "" });
  box.oninput = () => draft.set(box.value.slice(0, 100_000));
  const pasting = make("div", { className: "fl-paste", hidden: true },
    make("label", {}, "Paste a table, with its headings", box),
    button("Read this table", () => open("Pasted table", new Blob([box.value]))));
  const paste = button("Paste a table", () => {
    paste.ariaExpanded = !(pasting.hidden = !pasting.hidden);
    box.focus();
  });
  paste.ariaExpanded = false;
  const upload = button("Upload a file", () => picker.click());
  upload.className = "fl-upload";
  const back = button("Go back to the curve in use", () => ask({ do: "back" }).then(() => summary.focus()));
  const using = make("p", { role: "status" });
  const alert = make("p", { className: "fl-refusal", role: "alert" });
  const notes = make("ul", { className: "fl-warnings", ariaLabel: "Warnings" });
  const summary = make("summary");
  const table = make("div", { className: "fl-read" });
  const account = make("div", { className: "fl-ledger" });
  /** @param {...HTMLElement} parts those that only the page "Your pump" has */
  const own = (...parts) => (view().bare ? [] : parts);
  const details = make("details", {}, summary, table, account, make("div", { className: "fl-buttons" }, back,
    ...own(button("Size the pipe to this pump", () => ask({ do: "size" }))),
    button("Use the sample", () => ask({ do: "sample" }))));
  const forget = button("Forget my pump", () => ask({ do: "sample" }).then(() => upload.focus()));

  const root = card("fl-pump-data",
    make("div", { className: "fl-buttons" }, upload, picker, paste, using, forget, ...own(button("Download results", download))),
    make("p", { className: "fl-formats" }, `Or drop it here: CSV, text, XLSX, XLS, ODS or EPANET, up to ${view().most_bytes / 1e6} MB.`),
    pasting, alert, notes, details, keepingNotice(host));
  // JupyterLab has its own use for a dropped file, so these events stop here.
  for (const kind of ["dragenter", "dragover", "dragleave", "drop"]) {
    root.addEventListener(kind, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      root.classList.toggle("fl-dropping", kind === "dragenter" || kind === "dragover");
      const [file] = event.dataTransfer.files;
      if (kind === "drop" && file) open(file.name, file);
    });
  }
  const changed = () => paint();
  model.on("change:_view", changed);
  el.append(root);
  paint();
  return () => model.off("change:_view", changed);
}

export default hosted(render);
