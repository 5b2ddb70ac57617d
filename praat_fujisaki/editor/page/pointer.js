// The mouse, pen or finger on the main canvas.

/** @import {Grip, Point} from "./hits.js" */
/** @import {Layout} from "./layout.js" */
/** @typedef {{move: (to: Point, event: PointerEvent) => void, end?: () => void}} Drag */
import { FB, app, commit, committed, preview, redraw } from "./app.js";
import { addCommand } from "./commanding.js";
import { logF0 } from "./contour.js";
import { canvas, currentLayout } from "./draw.js";
import { changed, raised, shifted, withFb } from "./edits.js";
import { edgeAt, gripAt, isIn, isOnFb } from "./hits.js";
import { typeValues } from "./inspector.js";
import { LEFT } from "./layout.js";
import { clamp, round } from "./numbers.js";
import { length, scroll, zoom } from "./view.js";
import { correctText, moveEdge } from "./wording.js";
import { perform } from "./work.js";

const SLACK = 4; // pixels that the pointer must go in a direction before that counts, so that a click changes nothing
const CURSORS = { both: "move", onset: "ew-resize", offset: "ew-resize", height: "ns-resize" };
const WHEEL_LINE = 16; // pixels
const ZOOM_PER_PIXEL = 0.005;
const EDGE_SCROLL = 0.02; // of the view, each time that the pointer moves beyond its edge while it selects
const SAME_EDGE = 0.001; // seconds
const ACCENT_HALF = 0.1;
const ACCENT_LEAD = 0.08; // F0 peaks about this long after the middle of a new accent command.

/** @type {Drag | null} */
let drag = null;

export function watchPointer() {
  canvas.addEventListener("pointerdown", press);
  canvas.addEventListener("pointermove", move);
  canvas.addEventListener("pointerup", release);
  canvas.addEventListener("pointercancel", abandonDrag);
  canvas.addEventListener("pointerleave", () => hover(null, ""));
  canvas.addEventListener("dblclick", doubleClick);
  canvas.addEventListener("wheel", wheel, { passive: false });
}

export function abandonDrag() {
  drag = null;
  Object.assign(app, { dragging: false, state: committed(), edge: null });
  redraw();
}

/** @param {MouseEvent} event @returns {Point} */
function pointOf(event) {
  return { x: event.offsetX, y: event.offsetY };
}

/** @param {PointerEvent} event */
function press(event) {
  canvas.focus(); // First, so that a value which is being typed goes to the command that it was meant for.
  const [layout, from] = [currentLayout(), pointOf(event)];
  if (event.button !== 0 || app.busy || from.x < LEFT - SLACK) return;
  const [grip, edge] = [gripAt(layout, from), edgeAt(layout, from)];
  if (grip) drag = dragCommand(layout, from, grip);
  else if (edge !== undefined) drag = dragEdge(layout, from, edge);
  else if (isOnFb(layout, from)) drag = dragFb(layout, from);
  else drag = dragSelection(layout, from, event.shiftKey);
  app.dragging = true;
  canvas.setPointerCapture(event.pointerId);
  redraw();
}

/** @param {PointerEvent} event */
function move(event) {
  if (drag) return drag.move(pointOf(event), event);
  const [layout, point] = [currentLayout(), pointOf(event)];
  const grip = gripAt(layout, point);
  if (grip) hover(grip.command.id, CURSORS[grip.part]);
  else if (edgeAt(layout, point) !== undefined) hover(null, CURSORS.onset);
  else if (isOnFb(layout, point)) hover(FB, CURSORS.height);
  else hover(null, point.y < layout.phrase.top ? "text" : "");
}

/** @param {string | null} id @param {string} cursor */
function hover(id, cursor) {
  canvas.style.cursor = cursor;
  if (app.hovered !== id) redraw();
  app.hovered = id;
}

function release() {
  if (!drag) return;
  drag.end?.();
  abandonDrag();
}

/** @param {Layout} layout @param {Point} from @param {Grip} grip @returns {Drag} */
function dragCommand(layout, from, { command, part }) {
  const engaged = { x: false, y: false };
  const slack = (/** @type {number} */ across) => clamp(Math.abs(across) / 4, SLACK, 3 * SLACK);
  app.chosen = command.id;
  return {
    move(to, event) {
      const [dx, dy] = [to.x - from.x, to.y - from.y];
      // A drag that is nearly level leaves the amplitude as it is, and one that is nearly upright the times.
      engaged.x ||= Math.abs(dx) > (part === "both" ? slack(dy) : 1);
      engaged.y ||= Math.abs(dy) > (part === "both" ? slack(dx) : 1);
      const straight = event.shiftKey && part === "both";
      const sideways = engaged.x && !(straight && Math.abs(dy) > Math.abs(dx));
      const upwards = engaged.y && !(straight && Math.abs(dy) <= Math.abs(dx));
      const values = {};
      if (sideways && part !== "height") {
        Object.assign(values, shifted(command, part, round(dx / layout.x.perUnit, 3), app.domain));
      }
      if (upwards && (part === "height" || part === "both")) {
        Object.assign(values, raised(command, round(dy / layout[command.kind].y.perUnit, 3)));
      }
      if (engaged.x || engaged.y) preview(changed(committed(), command, values), command.id);
    },
    end: () => commit(app.state, `dragging the ${command.kind} command`, { run: command.id }),
  };
}

/** @param {Layout} layout @param {Point} from @param {number} edge @returns {Drag} */
function dragEdge({ x, tiers }, from, edge) {
  const times = tiers[0].tier.items.flatMap(([start, end]) => [start, end]);
  const before = times.filter((time) => time < edge - SAME_EDGE).at(-1) ?? app.recording.start;
  const after = times.find((time) => time > edge + SAME_EDGE) ?? app.recording.end;
  let time = edge;
  return {
    move(to) {
      if (time === edge && Math.abs(to.x - from.x) <= 1) return;
      app.edge = time = clamp(round(edge + (to.x - from.x) / x.perUnit, 3), before, after);
      redraw();
    },
    end: () => time !== edge && perform(() => moveEdge(edge, time)),
  };
}

/** @param {Layout} layout @param {Point} from @returns {Drag} */
function dragFb({ f0 }, from) {
  app.chosen = FB;
  return {
    move(to) {
      if (to.y === from.y && app.state === committed()) return;
      preview(withFb(committed(), committed().fb * Math.exp((to.y - from.y) / f0.y.perUnit)), FB);
    },
    end: () => commit(app.state, "dragging Fb", { run: FB }),
  };
}

/**
 * A click sets the cursor, or selects the interval of a tier. A drag selects time, and Shift extends the selection.
 * @param {Layout} layout @param {Point} from @param {boolean} extend @returns {Drag}
 */
function dragSelection(layout, from, extend) {
  const timeAt = (/** @type {Point} */ point) =>
    round(clamp(currentLayout().x.value(point.x), app.domain.start, app.domain.end), 3);
  const time = timeAt(from);
  const item = layout.tiers.find((lane) => isIn(lane, from))?.tier.items.find(([a, b]) => a <= time && time < b);
  const clicked = item ? { start: item[0], end: item[1] } : { start: time, end: time };
  const old = app.span ?? { start: app.cursor ?? time, end: app.cursor ?? time };
  const fixed = extend ? (time - old.start < old.end - time ? old.end : old.start) : time;
  const select = (/** @type {number[]} */ ...times) => {
    const [start, end] = [Math.min(...times), Math.max(...times)];
    Object.assign(app, { span: start < end ? { start, end } : null, cursor: fixed, chosen: null });
    redraw();
  };
  select(fixed, clicked.start, clicked.end);
  if (!extend && from.y > layout.phrase.top) app.cursor = null; // A click beside the commands only lets go.
  return {
    move(to) {
      if (to.x < LEFT) scroll(-EDGE_SCROLL * length(app.view));
      if (to.x > layout.x.pixel(layout.x.high)) scroll(EDGE_SCROLL * length(app.view));
      if (Math.abs(to.x - from.x) > SLACK) select(fixed, timeAt(to));
    },
  };
}

/** In the lane of F0, a new command takes the contour to the pointer. @param {MouseEvent} event */
function doubleClick(event) {
  const [layout, point] = [currentLayout(), pointOf(event)];
  if (app.busy || point.x < LEFT) return;
  const time = layout.x.value(point.x);
  const around = (/** @type {number} */ middle) => ({ start: middle - ACCENT_HALF, end: middle + ACCENT_HALF });
  if (gripAt(layout, point) || isOnFb(layout, point)) {
    typeValues();
  } else if (app.recording.hasWords && isIn(layout.tiers[0], point)) {
    perform(correctText);
  } else if (isIn(layout.phrase, point)) {
    addCommand("phrase", { start: time, end: time }, layout.phrase.y.value(point.y));
  } else if (isIn(layout.accent, point)) {
    addCommand("accent", around(time), layout.accent.y.value(point.y));
  } else if (isIn(layout.f0, point)) {
    const [now] = logF0(app.state, { first: time, step: 1 }, 1);
    addCommand("accent", around(time - ACCENT_LEAD), (layout.f0.y.value(point.y) - now) / app.state.gamma);
  }
}

/** The wheel scrolls; with Ctrl or Cmd, and as a pinch, it zooms. @param {WheelEvent} event */
function wheel(event) {
  event.preventDefault();
  if (drag) return;
  const { x } = currentLayout();
  const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE;
  if (event.ctrlKey || event.metaKey) zoom(Math.exp(event.deltaY * unit * ZOOM_PER_PIXEL), x.value(event.offsetX));
  else scroll(((event.deltaX || event.deltaY) * unit) / x.perUnit);
}
