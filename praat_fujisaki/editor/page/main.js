// Puts the page together, and opens the first recording.

import { app, painters } from "./app.js";
import { perform, showButtons, watchControls } from "./controls.js";
import { finalWord } from "./dialogs.js";
import { canvas, draw } from "./draw.js";
import { open } from "./files.js";
import { showValues, watchValues } from "./inspector.js";
import { ask, connect } from "./link.js";
import { buildList, showList } from "./list.js";
import { drawOverview, watchOverview } from "./overview.js";
import { stop } from "./player.js";
import { watchPointer } from "./pointer.js";
import { keepInStep } from "./sync.js";

/** @param {"replaced" | "ended"} reason */
function lost(reason) {
  stop();
  if (reason === "replaced") {
    finalWord("The editor is open in another tab", "Your edits have gone there with it.", "Continue here");
  } else {
    finalWord("The editor has ended", "Your edits are kept. Start the editor again in the same way to go on.");
  }
}

/** @param {number} index */
function openRow(index) {
  canvas.focus();
  perform(() => open(index));
}

async function start() {
  await connect(lost);
  const { rows, index, hasFiles } = await ask("start");
  Object.assign(app, { rows, hasFiles });
  buildList(openRow);
  await open(index);
  keepInStep();
  watchPointer();
  watchOverview();
  watchValues();
  canvas.focus();
}

painters.push(draw, drawOverview, showValues, showButtons, showList);
addEventListener("pageshow", (event) => event.persisted && location.reload()); // The Back button kept a stale page.
watchControls();
perform(start);
