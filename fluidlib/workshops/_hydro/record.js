// @ts-check
// The card of record.py. Whatever came from a file is put on the page as text only.
/* global button, card, hosted, make */

const MOST_BYTES = 5e6;

/** @param {Blob} blob @returns {Promise<string | null>} null if it cannot be opened */
const encoded = (blob) => new Promise((resolve) => {
  const reader = new FileReader();
  reader.onerror = () => resolve(null);
  reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
  reader.readAsDataURL(new Blob([blob]));
});

/** @param {{ model: any, el: HTMLElement, host: Host }} view */
function renderRecord({ model, el, host }) {
  const using = make("p", { role: "status" }), refusal = make("p", { className: "fl-refusal", role: "alert" });
  const asking = make("div", { role: "group", ariaLabel: "A question about the file" });
  let latest = 0, said = "";

  /** @param {{ open: string, base64: string, answers: object } | { forget: true }} request */
  async function send(request) {
    const turn = ++latest;
    asking.replaceChildren();
    [root.dataset.state, using.textContent, refusal.textContent] = ["reading", "Working…", ""];
    const { error, question, argument, options, read } = await host.ask(request);
    if (turn !== latest) return;
    refusal.textContent = error ?? "";
    if (read) (said = read), host.store.persist();
    if (question && "open" in request) {
      const answer = (/** @type {[string, unknown]} */ [words, value]) => button(words, () => (upload.focus(), send({ ...request, answers: { ...request.answers, [argument]: value } })));
      asking.append(make("p", { className: "fl-borrowed" }, `${request.open}: ${question}`), make("div", { className: "fl-buttons" }, ...options.map(answer)));
    }
    paint();
  }
  /** @param {File} file */
  async function open(file) {
    const base64 = file.size > MOST_BYTES ? null : await encoded(file);
    if (base64 !== null) return send({ open: file.name, base64, answers: {} });
    asking.replaceChildren();
    refusal.textContent = `${file.name} ${file.size > MOST_BYTES ? `is larger than the limit of ${MOST_BYTES / 1e6} MB. Save the dates and flows alone` : "could not be opened"}.`;
  }
  function paint() {
    const name = model.get("_view");
    using.replaceChildren(...(name ? ["Record: ", make("b", {}, name), `. ${said}`] : [`CSV, text or a workbook, up to ${MOST_BYTES / 1e6} MB.`]));
    forget.hidden = !name;
    root.dataset.state = "ready";
  }

  const picker = make("input", { type: "file", hidden: true });
  picker.onchange = () => picker.files[0] && open(picker.files[0]).then(() => (picker.value = ""));
  const upload = Object.assign(button("Upload a daily record", () => picker.click()), { className: "fl-main" });
  const forget = button("Forget my record", () => (upload.focus(), send({ forget: true })));
  const root = card("fl-studio fl-record-card", make("div", { className: "fl-buttons" }, upload, picker, forget, using), asking, refusal);
  const changed = () => ((said = ""), paint());
  model.on("change:_view", changed);
  el.append(root);
  paint();
  return () => model.off("change:_view", changed);
}

export default hosted(renderRecord);
