// Where things lie on the canvas: its lanes, and the scales between values and pixels.

/** @import {Tier} from "./types.js" */
/** @typedef {{top: number, bottom: number}} Lane */
import { app } from "./app.js";
import { byId } from "./dom.js";
import { frameAt } from "./frames.js";

export const LEFT = 50;
export const RIGHT = 12;
const RULER = 20;
const TIER = 24;
const SHARES = { wave: 0.1, phrase: 0.13, accent: 0.24 }; // of the height; F0 takes the rest
const UNDER_SPECTROGRAM = 0.7; // The other lanes shrink to this share.
const LABEL_ROOM = 14;

export class Scale {
  /** @param {number} low @param {number} high @param {number} from The pixel of `low`. @param {number} to */
  constructor(low, high, from, to) {
    this.low = low;
    this.high = high;
    this.from = from;
    this.perUnit = (to - from) / (high - low);
  }

  /** @param {number} value */
  pixel(value) {
    return this.from + (value - this.low) * this.perUnit;
  }

  /** @param {number} pixel */
  value(pixel) {
    return this.low + (pixel - this.from) / this.perUnit;
  }
}

const leastRanges = () => ({ f0: [Infinity, -Infinity], phrase: [-0.1, 0.5], accent: [-0.1, 0.4] });
let ranges = leastRanges();

/** The vertical scales only grow, and never during a drag, so that nothing jumps. This lets them shrink. */
export function rescale() {
  ranges = leastRanges();
}

/** @param {number[]} range @param {number} value @param {number} room */
function include(range, value, room) {
  if (value < range[0]) range[0] = value - room;
  if (value > range[1]) range[1] = value + room;
}

function growRanges() {
  const { state, view, recording, meter } = app;
  const base = Math.log(state.fb);
  const around = app.hasSpectrogram && recording.audible ? Math.LN2 : 0; // Room for an octave error to show.
  const last = frameAt(recording, view.end);
  for (const value of [base - 0.06, base + 0.5]) include(ranges.f0, value, 0.03);
  for (let i = frameAt(recording, view.start); i < last; i++) {
    if (Number.isNaN(meter.measured[i])) continue;
    include(ranges.f0, meter.measured[i] - around, 0.03);
    include(ranges.f0, meter.measured[i] + around, 0.03);
    include(ranges.f0, base + meter.responses[i], 0.03);
  }
  for (const { kind, onset, offset, amplitude } of state.commands) {
    if (offset >= view.start && onset <= view.end) include(ranges[kind], amplitude, 0.05);
  }
}

/** The first tier, and the one that the user has chosen to see under it. @returns {Tier[]} */
function shownTiers() {
  const second = /** @type {HTMLSelectElement} */ (byId("tier")).selectedIndex;
  return app.recording.tiers.filter((_, index) => index === 0 || index === second);
}

/** @param {number} width @param {number} height */
export function layOut(width, height) {
  if (!app.dragging) growRanges();
  const shown = shownTiers();
  const shares = [app.recording.audible ? SHARES.wave : 0, SHARES.phrase, SHARES.accent];
  const shared = app.hasSpectrogram ? UNDER_SPECTROGRAM * height : height;
  const [waveHeight, phraseHeight, accentHeight] = shares.map((share) => Math.round(share * shared));
  let bottom = 0;
  const lane = (/** @type {number} */ size) => ({ top: bottom, bottom: (bottom += size) });
  const ruler = lane(RULER);
  const wave = lane(waveHeight);
  const f0 = lane(height - bottom - TIER * shown.length - phraseHeight - accentHeight);
  const tiers = shown.map((tier) => ({ ...lane(TIER), tier }));
  const scaled = (/** @type {Lane} */ at, /** @type {number[]} */ [low, high], /** @type {number} */ room) => ({
    ...at,
    y: new Scale(low, high, at.bottom - room, at.top + room),
  });
  return {
    width,
    height,
    x: new Scale(app.view.start, app.view.end, LEFT, width - RIGHT),
    ruler,
    wave,
    tiers,
    f0: scaled(f0, ranges.f0, LABEL_ROOM / 2),
    phrase: scaled(lane(phraseHeight), ranges.phrase, LABEL_ROOM / 3),
    accent: scaled(lane(accentHeight), ranges.accent, LABEL_ROOM),
  };
}

/** @typedef {ReturnType<typeof layOut>} Layout */
