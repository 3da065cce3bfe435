// @ts-check
// Handles in the pictures. Each runs along a track that _pictures/grips.py gives, and moves its slider.
/* global make, spoken, tidy */
/* exported makeHandles, onStep, pixelAt, pin */

/** @typedef {{ control: string, panel: number, track: number[][] }} Handle a track's rows are x, y and the control's value */

/** The pixel of a picture that is under a pointer. @param {HTMLElement} figure @param {MouseEvent} event */
function pixelAt(figure, event) {
  const box = figure.getBoundingClientRect(), scale = Number(figure.style.getPropertyValue("--width")) / box.width;
  return [(event.clientX - box.left) * scale, (event.clientY - box.top) * scale];
}

/** Put an element over a pixel of a picture. @param {HTMLElement} element @param {HTMLElement} figure @param {number[]} pixel */
function pin(element, figure, pixel) {
  const [x, y] = ["--width", "--height"].map((size, i) => (100 * pixel[i]) / Number(figure.style.getPropertyValue(size)));
  Object.assign(element.style, { left: `${x.toFixed(2)}%`, top: `${y.toFixed(2)}%` });
  if (element.parentNode !== figure) figure.append(element);
}

/** The pixel at which a track has a value. @param {number[][]} track @param {number} value */
function placeOnTrack(track, value) {
  let i = 1;
  while (i < track.length - 1 && track[i][2] < value) i++;
  const [from, to] = [track[i - 1], track[i]], part = Math.min(1, Math.max(0, (value - from[2]) / (to[2] - from[2] || 1)));
  return [0, 1].map((k) => from[k] + part * (to[k] - from[k]));
}

/** The value at the place on a track that is nearest to a pixel. @param {number[][]} track @param {number[]} pixel */
function valueOnTrack(track, [x, y]) {
  let least = Infinity, found = track[0][2];
  track.slice(1).forEach(([x1, y1, end], i) => {
    const [x0, y0, start] = track[i], dx = x1 - x0, dy = y1 - y0;
    const part = Math.min(1, Math.max(0, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1)));
    const distance = Math.hypot(x0 + part * dx - x, y0 + part * dy - y);
    if (distance < least) [least, found] = [distance, start + part * (end - start)];
  });
  return found;
}

/** The nearest position of a slider. @param {{ low: number, high: number, step: number, log: boolean }} control @param {number} value */
function onStep({ low, high, step, log }, value) {
  return Math.min(high, Math.max(low, log ? tidy(value, 3) : tidy(low + step * Math.round((value - low) / step), 10)));
}

/**
 * Returns a function that shows a frame's handles. Two that lie on one spot are one, which moves both controls.
 * @param {HTMLElement[]} figures @param {Record<string, any>} controls @param {(name: string, value: number) => void} change
 */
function makeHandles(figures, controls, change) {
  /** @type {Map<string, { knob: HTMLElement, handles: Handle[], at: number[] }>} */
  const knobs = new Map();

  /** @param {string} key */
  function newKnob(key) {
    const title = `Drag: ${key.split(" ").slice(1).map((name) => spoken(controls[name].label)).join(", ")}`;
    /** @type {HTMLElement} */
    const knob = make("div", { className: "fl-handle", title, ariaHidden: true }); // its slider serves the keyboard
    const entry = { knob, handles: /** @type {Handle[]} */ ([]), at: [0, 0] };
    knob.dataset.moves = key.slice(2);
    knob.onpointerdown = (down) => {
      let { handles } = entry; // held, since the axes may change under it
      const { at } = entry, figure = figures[handles[0].panel], held = pixelAt(figure, down);
      knob.setPointerCapture(down.pointerId);
      down.preventDefault();
      knob.onpointermove = (event) => {
        const [old, fresh] = [handles[0].track, entry.handles[0].track];
        if (fresh[0][2] >= old[old.length - 1][2]) handles = entry.handles; // a lever's next stroke starts where this one ends
        const pixel = pixelAt(figure, event).map((now, k) => now + at[k] - held[k]);
        for (const { control, track } of handles) change(control, onStep(controls[control], valueOnTrack(track, pixel)));
      };
    };
    knob.onlostpointercapture = () => (knob.onpointermove = null);
    knobs.set(key, entry);
    return entry;
  }

  /** @param {Handle[]} handles @param {Record<string, any>} values */
  return (handles, values) => {
    /** @type {{ handles: Handle[], at: number[] }[]} */
    const groups = [];
    for (const handle of handles) {
      const at = placeOnTrack(handle.track, values[handle.control]);
      const twin = groups.find((group) => group.handles[0].panel === handle.panel && Math.hypot(group.at[0] - at[0], group.at[1] - at[1]) < 1);
      if (twin) twin.handles.push(handle);
      else groups.push({ handles: [handle], at });
    }
    const shown = groups.map((group) => {
      const key = [group.handles[0].panel, ...group.handles.map(({ control }) => control)].join(" ");
      const { knob } = Object.assign(knobs.get(key) ?? newKnob(key), group);
      pin(knob, figures[group.handles[0].panel], group.at);
      return knob;
    });
    for (const { knob } of knobs.values()) knob.hidden = !shown.includes(knob) && !knob.onpointermove;
  };
}
