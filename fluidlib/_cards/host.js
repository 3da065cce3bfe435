// @ts-check
// The adapter: all that differs between Voila, JupyterLab and the static site. A widget asks its `host`, and never
// which one that is. Its other ends are app/template/watch.js and _site/scripts/model.js.
/* global courseStore, keepStills */
/* exported hosted */

/** @typedef {ReturnType<typeof hostOf>} Host */

/** Put something in the history's state for this page. @param {object} more */
const stamp = (more) => history.replaceState({ ...history.state, fluidlib: { ...history.state?.fluidlib, ...more, format: 2 } }, "");

/**
 * The name of this visit to the page, which a reload and Back come back to. It is in the history's state.
 * A redirect drops that, and then the visit is the tab's last to this page.
 * @param {Store} store @param {AbortSignal} signal
 * @returns {string}
 */
function visitOf(store, signal) {
  const last = store.record("settings", store.notebook, location.search);
  const returning = !history.state && ["reload", "back_forward"].includes(Object(performance.getEntriesByType("navigation")[0]).type);
  const visit = history.state?.fluidlib?.visit || (returning && last.get()) || Math.random().toString(36).slice(2);
  if (history.state?.fluidlib?.visit !== visit) stamp({ visit });
  last.set(visit);
  addEventListener("hashchange", () => history.state || stamp({ visit }), { signal });
  return visit;
}

/** @param {any} model @param {HTMLElement} el @param {AbortSignal} signal ends with the widget's view */
function hostOf(model, el, signal) {
  const { site } = model, inVoila = "voila" in document.body.dataset;
  /** @type {Map<number, (reply: object) => void>} */
  const waiting = new Map();
  model.on("msg:custom", (/** @type {any} */ reply) => waiting.get(reply.id)?.(reply));
  // A notebook that is being edited has no visits: settings go with the widget, and running its cell starts afresh.
  const path = model.widget_manager?.context?.path, app = Boolean(site || inVoila);
  const base = () => JSON.parse(document.getElementById("jupyter-config-data")?.textContent ?? "{}").baseUrl ?? "/";
  const store = courseStore(path && !app ? `${base()}lab/tree/${encodeURI(path)}` : location.pathname);
  const visit = app ? visitOf(store, signal) : `${model.get("layout")?.model_id}`;

  const host = {
    signal,
    store,
    /** A record that outlasts a reload and Back, but not the visit. @param {string} name */
    settings: (name) => store.record("settings", store.notebook, visit, name),
    /** Whether Python is yet to run this page. Until it has, a widget shows what was stored with the page. */
    asleep: () => Boolean(site?.asleep),
    /** The seconds for which the page has been running its still. @type {number} */
    ahead: site?.ahead ?? 0,
    /** The frames that were stored with the page, until Python has run it. @returns {Frame[]} */
    stored: () => site?.frames ?? [],
    /** More of them have come. @param {() => void} listener */
    onStored: (listener) => model.on("stored", listener),
    /** Whether the page's address may ask for another state than the stored one. */
    linked: () => Boolean(site?.linked),
    /** Python has run the page from the top, and must be told the widget's state. @param {() => void} listener */
    onWake: (listener) => model.on("wake", listener),
    /** Python has gone out of reach, or is back as it was. @param {() => void} lost @param {() => void} back */
    onBreak(lost, back) {
      addEventListener("fluidlib:stopped", lost, { signal });
      addEventListener("fluidlib:back", back, { signal });
    },
    /** A timer for a reply, where one can be lost. @param {number} ms @param {() => void} late */
    deadline: (ms, late) => (site ? undefined : setTimeout(late, ms)),
    /** Send Python a request. If its kernel has gone, the caller's deadline says so. @param {object} request */
    post(request) {
      try {
        model.send(request);
      } catch {
        // there is no kernel to send it to
      }
    },
    /** The same, for its reply. @param {object} request @returns {Promise<any>} */
    ask(request) {
      const id = Math.random();
      return new Promise((resolve) => {
        waiting.set(id, resolve);
        host.deadline(15_000, () => resolve({ error: "Python is not answering. Try again, or reload the page." }));
        host.post({ ...request, id });
      }).finally(() => waiting.delete(id));
    },
    /** Whether it takes a reload to get a new Python. */
    reloads: inVoila,
    reload: () => (Object(window).courseReload ?? (() => location.reload()))(),
    /** What an earlier release's widget left for such a reload. It is handed over once. @param {string} name */
    inherit(name) {
      const value = history.state?.fluidlib?.[name];
      if (value !== undefined) stamp({ [name]: undefined });
      return value;
    },
    /** The `#…` of the link that led here. JupyterLab puts none in the address, so the course's extension notes it. @returns {string} */
    fragment: () => Object(window).fluidlibFragment || location.hash,
    /** Take it away, once it has been acted on. */
    dropFragment: () => (delete Object(window).fluidlibFragment, history.replaceState(history.state, "", location.pathname + location.search)),
    /** What holds this notebook's widgets, and no other's. */
    page: () => el.closest(".jp-NotebookPanel") ?? document.body,
    /** Whether the page shows this widget and no more of its notebook. */
    alone: () => "embed" in document.documentElement.dataset,
    /** The notebook's Markdown outputs, as they are typeset. @returns {Element[]} */
    texts: () => (host.alone() ? [] : [...host.page().querySelectorAll(".course-working, .jp-OutputArea .jp-RenderedMarkdown")]),
    /** Another notebook's address, from this one. @param {string} name */
    linkTo: (name) => name + (document.body.dataset.pages ?? ".ipynb"),
    /** This notebook's address as an app. On a JupyterHub it leads each reader to their own server. */
    address() {
      const path = location.pathname.replace(/\/(?:lab|doc)(?:\/workspaces\/[^/]+)?\/tree\//, "/voila/render/");
      return new URL(location.origin + path.replace(/\/user\/[^/]+\/(?:[^/]+\/)?voila\/render\//, "/hub/user-redirect/voila/render/"));
    },
  };
  return host;
}

/** Keep a widget's keys from JupyterLab. @param {HTMLElement} el @param {AbortSignal} signal */
function keepKeys(el, signal) {
  // Its shortcuts match whatever has the focus, so that is marked.
  el.addEventListener("focusin", (event) => (Object(event.target).dataset.lmSuppressShortcuts = "true"), { signal });
  // It cancels what Enter would do, so that is done here.
  el.addEventListener("keydown", (event) => {
    const target = /** @type {HTMLInputElement} */ (event.target);
    if (event.key !== "Enter" || event.isComposing || event.shiftKey || event.ctrlKey || event.metaKey) return;
    if (target.matches("button, summary, a")) target.click();
    else if (target.matches("input[type=text]")) target.dispatchEvent(new Event("change")), target.form?.requestSubmit();
    else return;
    event.preventDefault();
  }, { signal });
}

/** What a widget's script exports. @param {(view: { model: any, el: HTMLElement, host: Host }) => (() => void) | void} render */
const hosted = (render) => ({
  /** @param {{ model: any, el: HTMLElement }} view */
  render({ model, el }) {
    if (model.widget_manager?.context?.model?.setMetadata) keepStills(model.widget_manager);
    const ending = new AbortController(), close = render({ model, el, host: hostOf(model, el, ending.signal) });
    keepKeys(el, ending.signal);
    return () => (ending.abort(), close?.());
  },
});
