// One thing is done at a time. What comes while the server works waits its turn.

import { app, redraw } from "./app.js";
import { byId } from "./dom.js";
import { complain } from "./messages.js";

/** @type {(() => unknown)[]} */
const waiting = [];

/** @param {() => unknown} work */
export async function perform(work) {
  waiting.push(work);
  if (app.busy) return;
  for (let next = waiting.shift(); next; next = waiting.shift()) {
    try {
      const outcome = next();
      if (outcome instanceof Promise) await whileBusy(outcome);
    } catch (error) {
      waiting.length = 0; // They were meant for what has not happened.
      complain(error);
    }
    redraw();
  }
}

/** @param {Promise<unknown>} work */
async function whileBusy(work) {
  const mark = (/** @type {boolean} */ busy) => {
    app.busy = busy;
    document.body.classList.toggle("busy", busy);
    for (const input of byId("values").querySelectorAll("input")) input.readOnly = busy;
  };
  mark(true);
  await work.finally(() => mark(false));
}
