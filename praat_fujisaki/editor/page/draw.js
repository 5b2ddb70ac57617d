// The main canvas: its frame, the text, the selection and the cursors. Other modules draw the lanes.

/** @import {Layout} from "./layout.js" */
import { app, redraw } from "./app.js";
import { byId } from "./dom.js";
import { drawCommands } from "./draw-commands.js";
import { drawF0 } from "./draw-f0.js";
import { LEFT, RIGHT, layOut } from "./layout.js";
import { roundStep } from "./numbers.js";
import { Pen } from "./pen.js";
import { drawSpectrogram } from "./spectrogram.js";
import { drawWaveform } from "./waveform.js";

const BETWEEN_TICKS = 70; // pixels
const MOST_SQUEEZE = 0.55; // A label that would have to be narrower than this share is cut short instead.
const LEAST_ROOM = 7; // pixels for a label or a boundary

export const canvas = /** @type {HTMLCanvasElement} */ (byId("canvas"));
const pen = new Pen(canvas, redraw);

export function currentLayout() {
  return layOut(pen.width, pen.height);
}

export function draw() {
  const layout = currentLayout();
  const { width, height, x } = layout;
  pen.clear("#fff");
  pen.within(LEFT, 0, width - RIGHT, height, () => {
    pen.box("bar", LEFT, layout.ruler.bottom, x.pixel(app.recording.start), height);
    for (const lane of layout.tiers) pen.box("bar", LEFT, lane.top, width, lane.bottom);
    if (app.span) pen.box("#0072b222", x.pixel(app.span.start), 0, x.pixel(app.span.end), height);
    drawRuler(layout);
    for (const lane of layout.tiers) drawTier(layout, lane);
    drawWaveform(pen, layout);
  });
  for (const lane of [layout.ruler, layout.wave, layout.f0, ...layout.tiers, layout.phrase]) {
    pen.level("line", lane.bottom, 0, width);
  }
  pen.upright("line", LEFT - 1, 0, height);
  pen.write("Time, s", LEFT - 5, layout.ruler.bottom / 2, "faint", "right", LEFT - 7);
  for (const { tier, top, bottom } of layout.tiers) {
    writeFitted(tier.name, LEFT / 2, (top + bottom) / 2 + 1, LEFT - 8, "faint");
  }
  drawSpectrogram(pen, layout);
  drawF0(pen, layout);
  drawCommands(pen, layout);
  pen.within(LEFT, 0, width - RIGHT + 1, height, () => drawCursors(layout));
  movePlayhead();
}

/** @param {Layout} layout */
function drawRuler({ x, ruler }) {
  const step = roundStep(BETWEEN_TICKS / x.perUnit);
  const decimals = Math.max(0, -Math.floor(Math.log10(step)));
  for (let count = Math.ceil(x.low / step); count * step < x.high; count++) {
    const at = x.pixel(count * step);
    pen.upright("axis", at, ruler.bottom - 7, ruler.bottom);
    pen.write((count * step).toFixed(decimals).replace("-", "−"), at + 4, ruler.bottom / 2, "faint", "left");
  }
}

/** The first tier's boundaries run through every lane. @param {Layout} layout @param {Layout["tiers"][0]} lane */
function drawTier({ x, tiers, f0, height }, { tier, top, bottom }) {
  const [from, to] = tier === tiers[0].tier ? [f0.top, height] : [top, bottom];
  const isWords = app.recording.hasWords && tier === tiers[0].tier; // Their edges can be dragged.
  const middle = (top + bottom) / 2 + 1;
  for (const [start, end, label] of tier.items) {
    if (end < x.low || start > x.high) continue;
    const [left, right] = [Math.max(start, x.low), Math.min(end, x.high)].map((time) => x.pixel(time));
    if (start === end) {
      pen.upright("axis", left, top, top + 4);
      pen.write(label, left, middle);
    } else if (right - left >= LEAST_ROOM) {
      if (tier.doubted?.includes(start)) pen.box("doubt", left, top, right, bottom);
      for (const time of [start, end]) pen.upright("grid", x.pixel(time), from, to);
      if (isWords) for (const time of [start, end]) pen.upright("axis", x.pixel(time), top, bottom);
      writeFitted(label, (left + right) / 2, middle, right - left - 2, "ink");
    }
  }
}

/** @param {string} label @param {number} x @param {number} y @param {number} room @param {string} fill */
function writeFitted(label, x, y, room, fill) {
  const share = room / MOST_SQUEEZE / pen.measure(label);
  const letters = [...label];
  const shown = share >= 1 ? label : `${letters.slice(0, Math.max(letters.length * share - 1, 1)).join("")}…`;
  pen.write(letters.length === 1 ? label : shown, x, y, fill, "center", room);
}

/** @param {Layout} layout */
function drawCursors({ x, height }) {
  const marks = app.span ? [app.span.start, app.span.end] : [app.cursor];
  for (const time of marks) if (time !== null) pen.upright("#0072b288", x.pixel(time), 0, height);
  if (typeof app.edge === "number") pen.upright("ink", x.pixel(app.edge), 0, height);
}

/** It is an element of its own, so that playing does not redraw the canvas. */
export function movePlayhead() {
  const share = app.playing ? (app.playing.now() - app.view.start) / (app.view.end - app.view.start) : NaN;
  byId("playhead").hidden = !(share >= 0 && share <= 1);
  byId("playhead").style.transform = `translateX(${LEFT + share * (pen.width - LEFT - RIGHT)}px)`;
}
