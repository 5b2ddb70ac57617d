// Every edit goes to the server at once, which keeps it on disk until it is saved.

/** @import {State} from "./types.js" */
import { app, committed, editListeners, redraw } from "./app.js";
import { Refusal, ask } from "./link.js";
import { complain } from "./messages.js";
import { difference, whole } from "./patches.js";

/** What the server has. @type {State} */
let known;
/** What is on its way there. @type {State | null} */
let travelling = null;
/** An answer was lost, so the server may or may not have taken that edit. */
let isUnsure = false;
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
  if (state === known && !isUnsure) return;
  const patch = isUnsure ? whole(state) : difference(known, state);
  travelling = state;
  const { anchors, unsaved, text } = await ask("change", patch)
    .catch((error) => {
      isUnsure ||= !(error instanceof Refusal);
      throw error;
    })
    .finally(() => (travelling = null));
  isUnsure = false;
  Object.assign(app.recording, text);
  // The one change in place: the anchor belongs to the edit, in whichever steps of the history it is.
  for (const command of patch.put) {
    if (command.id in anchors) Object.assign(command, { anchor: anchors[command.id], moved: false });
  }
  known = state;
  markUnsaved(unsaved);
  redraw();
}

/** @param {boolean} unsaved */
function markUnsaved(unsaved) {
  app.rows[app.index] = { ...app.rows[app.index], unsaved };
}

export function keepInStep() {
  editListeners.push(() => {
    markUnsaved(true);
    flush().catch(complain);
  });
  addEventListener("beforeunload", (event) => committed() !== known && event.preventDefault());
  addEventListener("pagehide", () => {
    if (committed() !== known) ask("change", difference(travelling ?? known, committed()), true).catch(complain);
    ask("leave", {}, true).catch(complain);
  });
}
