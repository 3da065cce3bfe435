// Two repairs to anywidget, which must be in place before its first widget, and the search box.
// JupyterLab and Voila load this as an extension.
{
  // Safari lacks this before 17.4.
  AbortSignal.any ??= (/** @type {AbortSignal[]} */ signals) => {
    const either = new AbortController();
    for (const signal of signals) {
      if (signal.aborted) either.abort(signal.reason);
      else signal.addEventListener("abort", () => either.abort(signal.reason), { signal: either.signal });
    }
    return either.signal;
  };

  // anywidget gives up for good on a widget whose script takes two seconds to load. Other callers keep their own time.
  const timeout = AbortSignal.timeout?.bind(AbortSignal);
  if (timeout) AbortSignal.timeout = (ms) => timeout(new Error().stack?.includes("/anywidget/") ? 60 * ms : ms);

  // The index's cards on a phone, as in course.css. JupyterLab allows a notebook's text no style sheet.
  document.head.appendChild(document.createElement("style")).textContent = `@media (max-width: 600px) {
    .jp-Notebook .course-card { display: flow-root !important; width: auto !important; margin: 0 0 6px !important; font-size: 0; line-height: 0; }
    .jp-Notebook .course-card img { float: left; width: 72px; margin: 0 6px 0 0 !important; }
    .jp-Notebook .course-card :is(b, span) { display: block; margin-left: 78px; font-size: 12px; line-height: 1.2; }
  }`;

  // A link into the workbench opens its notebook, and JupyterLab then drops what followed the `#`.
  addEventListener("click", ({ target }) => {
    const hash = target instanceof Element && target.closest(/** @type {"a"} */ (".jp-Notebook a"))?.hash;
    if (!hash || !/^#(example|mission|circuit)=/.test(hash) || document.querySelector("body.course")) return;
    Object(window).fluidlibFragment = hash;
    dispatchEvent(new Event("hashchange"));
  }, true);

  // The search box, in JupyterLab. A page of the course has its own.
  function activate(/** @type {object} */ app) {
    const { fluidlibSearch: from } = JSON.parse(document.getElementById("jupyter-config-data")?.textContent ?? "{}");
    if (from && !document.querySelector("body.course")) import(`${from}search.js`).then(({ inLab }) => inLab(from, app), () => {});
  }
  const plugin = { id: "fluidlib:search", autoStart: true, activate };

  // What the host expects of an extension.
  const host = /** @type {{ _JUPYTERLAB?: Record<string, object> }} */ (/** @type {unknown} */ (globalThis));
  (host._JUPYTERLAB ??= {}).fluidlib = { init() {}, get: async () => () => ({ __esModule: true, default: plugin }) };
}
