// The waveform. Its peaks are fetched for the view and its surroundings; until they come, the old ones are stretched.

/** @import {Layout} from "./layout.js" */
/** @import {Pen} from "./pen.js" */
/** @import {Recording, Span} from "./types.js" */
import { app, redraw } from "./app.js";
import { complain } from "./dom.js";
import { ask } from "./link.js";
import { length } from "./view.js";

const AROUND = 0.5; // of the view, on either side
const STRETCH = 1.5; // Peaks are fetched again once they are shown this much wider or narrower.

/** @type {Span & {low: number[], high: number[], loudest: number} | null} */
let peaks = null;
/** @type {Span & {recording: Recording, perSecond: number} | null} */
let requested = null;
let isFetching = false;

/** @param {number} perSecond */
async function refresh(perSecond) {
  const { recording, view } = app;
  if (requested?.recording !== recording) peaks = requested = null;
  const covered = requested && requested.start <= view.start && requested.end >= view.end;
  const sharp = requested && Math.abs(Math.log(perSecond / requested.perSecond)) < Math.log(STRETCH);
  if (isFetching || app.busy || (covered && sharp)) return;
  const span = { start: view.start - AROUND * length(view), end: view.end + AROUND * length(view) };
  requested = { ...span, recording, perSecond };
  const [start, end] = [Math.max(span.start, recording.start), Math.min(span.end, recording.end)];
  if (end <= start) return;
  isFetching = true;
  try {
    const found = await ask("peaks", { start, end, columns: Math.ceil((end - start) * perSecond) });
    const loudest = Math.max(peaks?.loudest ?? 1e-4, ...found.high, -Math.min(...found.low));
    peaks = { ...found, loudest };
  } catch (error) {
    complain(error);
  }
  isFetching = false;
  redraw();
}

/** @param {Pen} pen @param {Layout} layout */
export function drawWaveform(pen, { x, wave }) {
  if (!app.recording.audible) return;
  refresh(x.perUnit);
  if (!peaks) return;
  const { start, low, high, loudest } = peaks;
  const step = length(peaks) / low.length;
  const middle = (wave.top + wave.bottom + 1) / 2;
  const gain = (middle - wave.top - 3) / loudest;
  const brush = pen.brush("#7d8590");
  const last = Math.min(Math.ceil((x.high - start) / step), low.length);
  for (let i = Math.max(Math.floor((x.low - start) / step), 0); i < last; i++) {
    const [left, right] = [Math.round(x.pixel(start + i * step)), Math.round(x.pixel(start + (i + 1) * step))];
    brush.fillRect(left, middle - high[i] * gain - 0.5, Math.max(right - left, 1), (high[i] - low[i]) * gain + 1);
  }
}
