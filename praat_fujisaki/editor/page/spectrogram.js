// The spectrogram. It lies behind F0 on the same scale, so F0 that is right lies on the lowest harmonic.

/** @import {Layout} from "./layout.js" */
/** @import {Pen} from "./pen.js" */
/** @import {Span} from "./types.js" */
import { app } from "./app.js";
import { make } from "./dom.js";
import { LEFT, RIGHT, rescale } from "./layout.js";
import { say } from "./messages.js";
import { Stretch } from "./stretch.js";

const DARKEST = 150; // of 255, so that the black dots of F0 still show on it

/** @type {Stretch<Span & {lowest: number, highest: number, image: HTMLCanvasElement}>} */
const stretch = new Stretch("spectrogram", ({ levels, columns, ...place }) => {
  const bytes = atob(levels);
  const pixels = new ImageData(columns, bytes.length / columns);
  for (let i = 0; i < bytes.length; i++) pixels.data[4 * i + 3] = DARKEST * (bytes.charCodeAt(i) / 255) ** 2.5;
  const image = make("canvas", { width: pixels.width, height: pixels.height });
  image.getContext("2d")?.putImageData(pixels, 0, 0);
  return { ...place, image };
});

export function toggleSpectrogram() {
  if (!app.recording.audible) return say("There is no sound to make a spectrogram of.");
  app.hasSpectrogram = !app.hasSpectrogram;
  rescale();
}

/** @param {Pen} pen @param {Layout} layout */
export function drawSpectrogram(pen, { x, f0, width }) {
  const picture = app.hasSpectrogram && app.recording.audible && stretch.current(x.perUnit / 2);
  if (!picture) return;
  const [left, right] = [picture.start, picture.end].map((time) => x.pixel(time));
  const [top, bottom] = [picture.highest, picture.lowest].map((hertz) => f0.y.pixel(Math.log(hertz)));
  pen.within(LEFT, f0.top, width - RIGHT, f0.bottom, () => {
    pen.context.drawImage(picture.image, left, top, right - left, bottom - top);
  });
}
