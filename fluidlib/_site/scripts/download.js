// Fetching the widgets' scripts, and the files that runtime.py packs.

/** @typedef {{ url: string, size: number, packed: number }} Packed */
/** @typedef {{ files: Record<string, Packed>, lock: object, env: object }} Parts */

const STALL_MS = 30_000;
/** @type {Map<string, Promise<string>>} */
const scripts = new Map();

/** Nothing heavy is fetched until the first picture has been painted. A hidden tab paints none. */
export const painted = () => new Promise((done) => (requestAnimationFrame(() => setTimeout(done)), setTimeout(done, 500)));

/** Why a file did not come, from the status of its reply: 0 if there was none. @param {number} status @param {unknown} cause */
function notDownloaded(status, cause, stalled = false) {
  const why = stalled ? "Its download stalled. Check the connection."
    : status === 404 ? "One of its files is missing: the site may have been published again."
    : status >= 400 ? `The site refused one of its files (${status}).`
    : status ? "Its download was cut off or damaged. Check the connection."
    : "It could not be downloaded. Check the connection.";
  return Object.assign(new Error(why, { cause }), { outdated: status === 404 });
}

/** A script's text, fetched once for all the lectures that a tab opens. @param {string} url */
export function widgetScript(url) {
  let status = 0;
  const text = scripts.get(url) ?? painted()
    .then(() => fetch(url, { priority: "high", signal: AbortSignal.timeout(4 * STALL_MS) }))
    .then((response) => ((status = response.status), response.ok ? response.text() : Promise.reject()))
    .catch(() => {
      scripts.delete(url);
      throw notDownloaded(status, "download");
    });
  scripts.set(url, text);
  return text;
}

/**
 * A file's bytes, unzipped. `arrived` hears of each piece's share of the whole.
 * @param {Packed} file
 * @param {RequestCache} cache
 * @param {(share: number) => void} arrived
 */
export async function download({ url, size, packed }, cache, arrived) {
  const abort = new AbortController();
  const watch = () => setTimeout(() => abort.abort(), STALL_MS);
  let watchdog = watch(), status = 0;
  try {
    const response = await fetch(url, { cache, signal: abort.signal });
    status = response.status;
    if (!response.ok || !response.body) throw new Error();
    const reader = response.body.getReader();
    let piece = (await reader.read()).value;
    const zipped = piece?.[0] === 0x1f; // some hosts have the browser unzip it
    const pieces = new ReadableStream({
      async pull(stream) {
        if (!piece) return stream.close();
        clearTimeout(watchdog);
        watchdog = watch();
        arrived(piece.length / (zipped ? packed : size));
        stream.enqueue(piece);
        piece = (await reader.read()).value;
      },
    });
    const whole = await new Response(zipped ? pieces.pipeThrough(new DecompressionStream("gzip")) : pieces).arrayBuffer();
    if (whole.byteLength !== size) throw new Error();
    return new Uint8Array(whole);
  } catch (cause) {
    throw notDownloaded(status, cause, abort.signal.aborted);
  } finally {
    clearTimeout(watchdog);
  }
}
