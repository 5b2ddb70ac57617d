// The strip at the foot: the whole recording, with the part in view as a thumb to drag.

import { app, redraw } from "./app.js";
import { byId } from "./dom.js";
import { LEFT, RIGHT, Scale } from "./layout.js";
import { Pen } from "./pen.js";
import { length, look } from "./view.js";

const NARROWEST_THUMB = 8; // pixels

const strip = /** @type {HTMLCanvasElement} */ (byId("overview"));
const pen = new Pen(strip, redraw);
/** How far after the view's start the thumb is held. @type {number | null} */
let held = null;
let drawnView = app.view;

function scale() {
  return new Scale(app.domain.start, app.domain.end, LEFT, pen.width - RIGHT);
}

export function drawOverview() {
  if (app.dragging && app.view === drawnView) return; // It catches up when the drag ends.
  drawnView = app.view;
  const x = scale();
  const [left, right] = [x.pixel(app.view.start), x.pixel(app.view.end)];
  const more = Math.max(NARROWEST_THUMB - (right - left), 0) / 2;
  pen.clear("bar");
  pen.box("chosen", left - more, 0, right + more, pen.height);
  const brush = pen.brush("#d55e0099");
  let reached = 0;
  for (const { kind, onset, offset } of app.state.commands) {
    if (kind === "phrase" || x.pixel(offset) < reached + 1) continue;
    const from = Math.max(x.pixel(onset), reached);
    reached = Math.max(x.pixel(offset), from + 1);
    brush.fillRect(from, pen.height / 2 - 1, reached - from, 3);
  }
  pen.level("line", 0, 0, pen.width);
  for (const edge of [left - more, right + more - 1]) pen.upright("phrase", edge, 0, pen.height);
}

export function watchOverview() {
  strip.addEventListener("pointerdown", (event) => {
    const into = scale().value(event.offsetX) - app.view.start;
    held = into >= 0 && into <= length(app.view) ? into : length(app.view) / 2;
    strip.setPointerCapture(event.pointerId);
    follow(event);
  });
  strip.addEventListener("pointermove", follow);
  strip.addEventListener("lostpointercapture", () => (held = null));
}

/** @param {PointerEvent} event */
function follow(event) {
  if (held !== null) look(scale().value(event.offsetX) - held, length(app.view));
}
