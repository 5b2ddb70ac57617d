// Every edit goes to the server at once, which keeps it on disk until it is saved.

/** @import {State} from "./types.js" */
import { app, committed, editListeners, redraw } from "./app.js";
import { complain } from "./dom.js";
import { ask } from "./link.js";
import { difference } from "./patches.js";

/** What the server has. @type {State} */
let known;
/** What is on its way there. @type {State | null} */
let travelling = null;
let queue = Promise.resolve();

/** The server has just given this state. @param {State} state */
export function startFrom(state) {
  known = state;
}

/** Resolves when the server has every edit so far. */
export function flush() {
  queue = queue.then(send, send);
  return queue;
}

async function send() {
  const state = committed();
  if (state === known) return;
  const patch = difference(known, state);
  travelling = state;
  const { anchors, unsaved } = await ask("change", patch).finally(() => (travelling = null));
  // The one change in place: the anchor belongs to the edit, in whichever steps of the history it is.
  for (const command of patch.put) {
    if (command.id in anchors) Object.assign(command, { anchor: anchors[command.id], moved: false });
  }
  known = state;
  app.rows[app.index].unsaved = unsaved;
  redraw();
}

export function keepInStep() {
  editListeners.push(() => {
    app.rows[app.index].unsaved = true;
    flush().catch(complain);
  });
  addEventListener("beforeunload", (event) => committed() !== known && event.preventDefault());
  addEventListener("pagehide", () => {
    if (committed() !== known) ask("change", difference(travelling ?? known, committed()), true).catch(complain);
  });
}
