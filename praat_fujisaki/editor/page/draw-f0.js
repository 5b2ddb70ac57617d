// The lane of F0: what was measured, the model, the model before, the phrase component and Fb.

/** @import {Layout} from "./layout.js" */
/** @import {Pen} from "./pen.js" */
/** @import {Command, State} from "./types.js" */
import { FB, app } from "./app.js";
import { logF0 } from "./contour.js";
import { byId } from "./dom.js";
import { frameAt } from "./frames.js";
import { LEFT, RIGHT } from "./layout.js";
import { clamp } from "./numbers.js";

const TICKS = [20, 30, 40, 50, 60, 80, 100, 120, 150, 200, 250, 300, 400, 500, 600, 800, 1000, 1500, 2000];
const BETWEEN_TICKS = 18; // pixels
const BETWEEN_POINTS = 2; // pixels

/** The state that the edited one is compared with. */
export function compared() {
  return /** @type {HTMLSelectElement} */ (byId("compared")).value === "opened" ? app.opened : app.before;
}

/** @param {Pen} pen @param {Layout} layout */
export function drawF0(pen, layout) {
  const { f0, width } = layout;
  drawAxis(pen, layout);
  pen.within(LEFT, f0.top + 1, width - RIGHT, f0.bottom, () => {
    const { state } = app;
    if (compared() !== state) drawCurve(pen, layout, { stroke: "before", width: 2 }, compared());
    drawCurve(pen, layout, { stroke: "phrase", width: 1.2, dashes: [5, 3] }, state, "phrase");
    drawFb(pen, layout);
    drawCurve(pen, layout, { stroke: "accent", width: 2.25 }, state);
    drawFrames(pen, layout);
  });
}

/** @param {Pen} pen @param {Layout} layout */
function drawAxis(pen, { f0: { y, top, bottom }, width }) {
  pen.write("F0, Hz", LEFT - 5, top + 11, "faint", "right", LEFT - 7);
  let last = bottom + BETWEEN_TICKS / 2;
  for (const hertz of TICKS) {
    const at = y.pixel(Math.log(hertz));
    if (at > last - BETWEEN_TICKS || at < top + BETWEEN_TICKS + 4) continue;
    pen.level("#0000000d", at, LEFT, width - RIGHT);
    pen.write(String(hertz), LEFT - 5, at, "faint", "right");
    last = at;
  }
}

/**
 * @param {Pen} pen @param {Layout} layout @param {Parameters<Pen["shape"]>[0]} style @param {State} state
 * @param {Command["kind"]} [kind]
 */
function drawCurve(pen, { x, f0, width }, style, state, kind) {
  const grid = { first: x.low, step: BETWEEN_POINTS / x.perUnit };
  const values = logF0(state, grid, Math.ceil(width / BETWEEN_POINTS), kind);
  pen.shape(style, (path) => {
    values.forEach((value, i) => {
      path.lineTo(LEFT + i * BETWEEN_POINTS, clamp(f0.y.pixel(value), f0.top - f0.bottom, 2 * f0.bottom));
    });
  });
}

/** @param {Pen} pen @param {Layout} layout */
function drawFb(pen, { f0, width }) {
  const { fb, fbLocked } = app.state;
  const at = Math.round(f0.y.pixel(Math.log(fb))) + 0.5;
  const lit = app.chosen === FB || app.hovered === FB;
  pen.shape({ stroke: lit ? "ink" : "faint", width: lit ? 2 : 1, dashes: [2, 3] }, (path) => {
    path.moveTo(LEFT, at);
    path.lineTo(width, at);
  });
  pen.write(`Fb ${fb.toFixed(1)}${fbLocked ? ", locked" : ""}`, LEFT + 5, at + 10, lit ? "ink" : "faint", "left");
}

/** A corrected frame is green, and leaves a pale dot where it was. @param {Pen} pen @param {Layout} layout */
function drawFrames(pen, { x, f0 }) {
  const { recording, meter, span, state } = app;
  const size = clamp(x.perUnit * recording.step * 0.8, 2, 4);
  /** @param {string} fill @param {{start: number, end: number}} range @param {(frame: number) => number} valueAt */
  const dots = (fill, range, valueAt) => {
    const brush = pen.brush(fill);
    const last = frameAt(recording, Math.min(range.end, x.high));
    for (let i = frameAt(recording, Math.max(range.start, x.low)); i < last; i++) {
      const value = valueAt(i);
      if (!Number.isFinite(value)) continue;
      const left = x.pixel(recording.first + i * recording.step) - size / 2;
      brush.fillRect(left, f0.y.pixel(value) - size / 2, size, size);
    }
  };
  const corrected = (/** @type {number} */ frame) => meter.measured[frame];
  for (const shift of state.shifts) dots("line", shift, (frame) => Math.log(recording.f0[frame]));
  dots("f0", app.view, corrected);
  if (span) dots("phrase", span, corrected);
  for (const shift of state.shifts) {
    dots("corrected", shift, corrected);
    pen.box("corrected", x.pixel(shift.start), f0.top, x.pixel(shift.end), f0.top + 4);
  }
}
