// @ts-check
// What a studio keeps in the browser, which docs/studios.md describes. A loaded file can put anything in a record.
/* exported studioWork, unbroken, MOST_KEPT, MOST_WORDS, MOST_NAME */

const MOST_KEPT = 8, MOST_WORDS = 1500, MOST_NAME = 60;

/**
 * @typedef {Record<string, any>} Values the controls' positions
 * @typedef {{ name: string, values: Values }} Kept
 * @typedef {[string, string][]} Lines
 * @typedef {{ name: string, passed: boolean, summary: string, working: string[], lectures: string[], absent: string[] }} Check those `absent` are not in this course
 * @typedef {{ cost: number | null, checks: Check[], figures: Lines, working: string[], choices: Lines, trouble?: string }} Design
 * @typedef {Design & { name: string, number: number, values: Values, chosen: Values, problem: unknown[], least: string }} Present
 * @typedef {{ name: string, label: string, unit: string, most: number, usual: number, value: number }} Price
 * @typedef {{ name: string, title: string, number: number, last: number, lines: Lines, prices: Price[], cost: string }} Brief
 */

/** So that no line ends between a number and its unit. @param {string} words */
const unbroken = (words) => words.replace(/(\d) (?=(m|mm|s|kg|L|k?W|[kM]Pa|rpm|million)\b|°)/g, "$1\u00a0");

/** @param {Host} host */
function studioWork({ store }) {
  const FORMAT = 1;
  /** @param {unknown} value @param {number} most */
  const text = (value, most) => (typeof value === "string" ? value.slice(0, most) : "");
  /** @param {string} name @returns {Record<string, any>} */
  const read = (name) => (store.work(name).get()?.format === FORMAT ? store.work(name).get() : {});
  /** A newer release's record is left as it is. @param {string} name @param {object} changes */
  const change = (name, changes) => store.work(name).get()?.format > FORMAT || store.work(name).set({ ...read(name), ...changes, format: FORMAT });

  return {
    /** What belongs to no one brief. @returns {{ brief: unknown, author: string, own: unknown }} */
    page() {
      const { brief, author, own } = read("studio");
      return { brief, author: text(author, MOST_NAME), own };
    },
    /** @param {object} changes */
    setPage: (changes) => change("studio", changes),
    /** @param {unknown} number @returns {{ draft?: Values, words: string, kept: Kept[] }} */
    of(number) {
      const { draft, words, kept } = read(`brief ${Number.isInteger(number) ? number : ""}`);
      return {
        draft: draft?.constructor === Object ? { ...draft, brief: number } : undefined,
        words: text(words, MOST_WORDS),
        kept: (Array.isArray(kept) ? kept : []).slice(0, MOST_KEPT).map((each) => ({ name: text(each?.name, MOST_NAME), values: each?.values ?? null })),
      };
    },
    /** @param {number} number @param {object} changes */
    set: (number, changes) => change(`brief ${number}`, changes),
  };
}

/** @typedef {ReturnType<typeof studioWork>} StudioWork */
