// The waveform, from the lowest and highest sample in each column.

/** @import {Layout} from "./layout.js" */
/** @import {Pen} from "./pen.js" */
/** @import {Span} from "./types.js" */
import { app } from "./app.js";
import { Stretch } from "./stretch.js";
import { length } from "./view.js";

/** @type {Stretch<Span & {low: number[], high: number[], loudest: number}>} */
const stretch = new Stretch("peaks", (found, earlier) => ({
  ...found,
  loudest: Math.max(earlier?.loudest ?? 1e-4, ...found.high, -Math.min(...found.low)),
}));

/** @param {Pen} pen @param {Layout} layout */
export function drawWaveform(pen, { x, wave }) {
  if (!app.recording.audible) return;
  const peaks = stretch.current(x.perUnit);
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
