// Puts the page together, and opens the first recording.

import { app, painters } from "./app.js";
import { showButtons, watchControls } from "./controls.js";
import { cover, uncover } from "./dialogs.js";
import { canvas, draw } from "./draw.js";
import { open, watchDisk } from "./files.js";
import { showValues, watchValues } from "./inspector.js";
import { ask, connect } from "./link.js";
import { buildList, showList } from "./list.js";
import { complain, hush } from "./messages.js";
import { showNotices } from "./notices.js";
import { drawOverview, watchOverview } from "./overview.js";
import { stop } from "./player.js";
import { watchPointer } from "./pointer.js";
import { flush, keepInStep } from "./sync.js";
import { perform } from "./work.js";

/** @param {"silent" | "back" | "replaced"} news */
function hear(news) {
  stop();
  if (news === "back") {
    uncover();
    hush();
    if (app.recording) flush().catch(complain);
  } else if (news === "replaced") {
    cover("The editor is open in another tab", "Your edits have gone there with it.", "Continue here");
  } else {
    const advice = "If it has ended, start it again in the same way: your edits are kept.";
    cover("The editor does not answer", `This page goes on as soon as it does. ${advice}`);
  }
}

async function start() {
  await connect(hear);
  const { index, ...session } = await ask("start");
  Object.assign(app, session);
  buildList((row) => perform(() => open(row)));
  await open(index);
  keepInStep();
  watchPointer();
  watchOverview();
  watchValues();
  if (app.hasFiles) watchDisk();
  canvas.focus();
}

painters.push(showNotices, draw, drawOverview, showValues, showButtons, showList);
addEventListener("pageshow", (event) => event.persisted && location.reload()); // The Back button kept a stale page.
watchControls();
perform(start);
