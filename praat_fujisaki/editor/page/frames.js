// Measured F0 with its corrections, and the error of a model against it.

/** @import {Recording, Shift, Span, State} from "./types.js" */
import { addResponse } from "./contour.js";
import { clamp } from "./numbers.js";
import { changedCommands } from "./patches.js";

const SEMITONES_PER_NEPER = 12 / Math.LN2;

/** The index of the first frame at or after the time. @param {Recording} recording @param {number} time */
export function frameAt({ first, step, f0 }, time) {
  return clamp(Math.ceil((time - first) / step - 1e-6), 0, f0.length);
}

/** ln F0 of each frame; NaN where there is none. @param {Recording} recording @param {Shift[]} shifts */
export function correctedLogF0(recording, shifts) {
  const values = new Float64Array(recording.f0).map((hertz) => (hertz > 0 ? Math.log(hertz) : NaN));
  for (const { start, end, octaves } of shifts) {
    const last = frameAt(recording, end);
    for (let i = frameAt(recording, start); i < last; i++) values[i] += octaves === null ? NaN : octaves * Math.LN2;
  }
  return values;
}

/** Follows a changing state, and computes again only the responses of the commands that have changed. */
export class Meter {
  /** @param {Recording} recording @param {State} state */
  constructor(recording, state) {
    this.recording = recording;
    this.state = { ...state, commands: /** @type {State["commands"]} */ ([]) };
    this.measured = correctedLogF0(recording, state.shifts);
    this.responses = new Float64Array(recording.f0.length);
    this.whole = NaN;
    this.follow(state);
  }

  /** @param {State} state */
  follow(state) {
    const old = this.state;
    if (state === old) return this;
    if (state.shifts !== old.shifts) this.measured = correctedLogF0(this.recording, state.shifts);
    const alike = state.alpha === old.alpha && state.beta === old.beta && state.gamma === old.gamma;
    if (!alike) this.responses.fill(0);
    const { added, removed } = changedCommands(alike ? old.commands : [], state.commands);
    for (const command of removed) addResponse(this.responses, this.recording, command, state, -1);
    for (const command of added) addResponse(this.responses, this.recording, command, state);
    this.state = state;
    this.whole = this.error({ start: -Infinity, end: Infinity });
    return this;
  }

  /** The RMS error in semitones; NaN if nothing is voiced. @param {Span} span */
  error(span) {
    const { measured, responses } = this;
    const base = Math.log(this.state.fb);
    const last = frameAt(this.recording, span.end);
    let sum = 0;
    let count = 0;
    for (let i = frameAt(this.recording, span.start); i < last; i++) {
      const residual = measured[i] - base - responses[i];
      if (Number.isNaN(residual)) continue;
      sum += residual * residual;
      count++;
    }
    return Math.sqrt(sum / count) * SEMITONES_PER_NEPER;
  }
}
