// Where answers go: into the browser's storage at once, to JATOS if it serves the page, and into a file.
import { make, showNotice, test, texts } from "./screen.js";

/** @typedef {import("./types.js").Run} Run */

const PREFIX = `praat-fujisaki/${test.edition}/`;

export const server = /** @type {{ jatos?: import("./types.js").Jatos }} */ (globalThis).jatos;

/**
 * The run of this listener; without one, the run that this browser saw last.
 * @param {string} [listener]
 * @returns {Run | null}
 */
export function storedRun(listener) {
  try {
    const name = listener ?? localStorage.getItem(`${PREFIX}last`);
    return JSON.parse(localStorage.getItem(`${PREFIX}of/${name}`) ?? "null");
  } catch {
    return null;
  }
}

/** @param {Run} run */
export function keep(run) {
  try {
    localStorage.setItem(`${PREFIX}of/${run.listener}`, JSON.stringify(run));
    localStorage.setItem(`${PREFIX}last`, run.listener);
  } catch {
    showNotice(texts["no storage"]);
  }
  if (server && !run.delivered) send(run);
}

/**
 * If another tab takes the run further, this one must not write its older copy over that.
 * @param {Run} run
 */
export function yieldToOtherTabs(run) {
  addEventListener("storage", (event) => {
    if (event.key === `${PREFIX}of/${run.listener}`) location.reload();
  });
}

/** @param {Run} run */
function asText({ id, listener, list, started, recruitment, rows }) {
  const common = { subject_id: listener, ...recruitment, list, run: id, started: new Date(started).toISOString() };
  const head = { fujisaki_test: test.code, format_version: test.formatVersion };
  return JSON.stringify(rows.map((row) => ({ ...head, ...row, ...common })));
}

/** @param {Run} run */
export function download(run) {
  const href = URL.createObjectURL(new Blob([asText(run)], { type: "application/json" }));
  make("a", { href, download: `answers-${run.listener.replace(/[^\p{L}\p{N}-]+/gu, "_")}-${run.id}.json` }).click();
}

let sending = Promise.resolve(true);
let rowsSent = 0;

/**
 * Each call replaces what the server has, so a failed one is made good by the next. Tells whether all has arrived.
 * @param {Run} run
 */
export function send(run) {
  sending = sending.then(async () => {
    const count = run.rows.length;
    try {
      if (count > rowsSent) await server?.submitResultData(asText(run));
      rowsSent = count;
      return true;
    } catch {
      return false;
    }
  });
  return sending;
}
