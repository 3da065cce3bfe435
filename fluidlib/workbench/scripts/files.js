// @ts-check
// A circuit on its way out or in: as a file, a link, a picture, or a table of its run. What comes in is read by Python.
/* global button, make, save */
/* exported makeFiles */

/** @param {Bench} bench @param {() => string} csv */
function makeFiles(bench, csv) {
  const { host, editing, plan: { limits }, sheet } = bench;

  /** @param {Uint8Array} bytes */
  const base64Of = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  /** The bytes of a stream, which is given up once it is longer than a circuit may be. @param {ReadableStream<Uint8Array>} stream */
  async function bytesOf(stream) {
    const reader = stream.getReader(), /** @type {number[]} */ bytes = [];
    for (let piece = await reader.read(); piece.value; piece = await reader.read()) {
      if (bytes.length + piece.value.length > limits.letters) throw new RangeError(`It is too large to be a circuit: the limit is ${limits.letters / 1000} kB.`);
      for (const byte of piece.value) bytes.push(byte);
    }
    return Uint8Array.from(bytes);
  }

  /** @param {string} what @param {() => ReadableStream<Uint8Array>} open @param {string} mission whose rules it must keep @returns {Promise<Circuit | undefined>} */
  async function read(what, open, mission) {
    let reply;
    bench.say(`Opening ${what}…`);
    try {
      reply = await host.ask({ do: "open", base64: base64Of(await bytesOf(open())), mission });
      if (!reply.error) return bench.say(""), editing.whole(reply.circuit);
    } catch (error) {
      reply = { error: error instanceof RangeError ? error.message : "It is damaged, or has been cut short." };
    }
    bench.say(`Could not open ${what}. ${reply.error} Nothing has changed.`, true);
  }

  async function share() {
    const { parts, lines } = bench.circuit(), brief = parts.map((part) => {
      const usual = editing.usual(part.kind);
      return { ...part, figures: Object.fromEntries(Object.entries(part.figures).filter(([key, value]) => value !== usual[key])) };
    });
    const packed = await bytesOf(new Blob([JSON.stringify({ format: 1, parts: brief, lines })]).stream().pipeThrough(new CompressionStream("deflate")));
    Object.assign(link, { hidden: false, value: `${host.address()}#circuit=${base64Of(packed).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}` }).select();
    const copied = await navigator.clipboard?.writeText(link.value).then(() => true, () => false);
    bench.say(copied ? "The link is copied." : "Copy the link from its box.");
  }

  async function savePng() {
    const image = make("img", { src: `data:image/svg+xml,${encodeURIComponent(sheet.picture())}` });
    await image.decode();
    const scale = Math.min(3, 4000 / Math.max(image.width, image.height)), canvas = make("canvas", { width: scale * image.width, height: scale * image.height });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    canvas.toBlob((/** @type {Blob} */ blob) => save("circuit.png", blob, "image/png"));
  }

  const link = make("input", { type: "text", readOnly: true, hidden: true, ariaLabel: "Link to this circuit" });
  const picker = make("input", { type: "file", accept: ".json,application/json", hidden: true, onchange: async () => {
    const [file] = picker.files, slot = bench.slot(), circuit = file && (await read(file.name, () => file.stream(), bench.missionName()));
    picker.value = "";
    if (circuit && slot === bench.slot()) bench.replace(circuit);
  } });
  const open = button("Open a file", () => picker.click()), table = button("Readings as CSV", () => save("circuit-run.csv", csv()));
  const clear = button("Empty the bench", () => bench.replace({ format: 1, parts: [], lines: [] }));
  const element = make("div", { className: "fl-files" },
    clear, button("Start again", () => bench.replace(bench.start())), open, picker,
    button("Save as a file", () => save("circuit.json", JSON.stringify(bench.circuit(), null, 1), "application/json")), button("Copy a link", share),
    button("Picture, SVG", () => save("circuit.svg", sheet.picture(), "image/svg+xml")), button("Picture, PNG", savePng), table, link);

  return {
    element,
    paint() {
      Object.assign(open, { hidden: bench.locked() }), Object.assign(clear, { hidden: Boolean(bench.mission()) });
      Object.assign(table, { disabled: !bench.player.now() }), Object.assign(link, { hidden: true });
    },
    /** @param {string} code what follows `#circuit=` in a link */
    fromLink: (code) => read("the link", () => {
      const bytes = Uint8Array.from(atob(code.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
      return new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    }, ""),
  };
}
