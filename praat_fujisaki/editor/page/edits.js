// Every change to a state, as a function that gives a new one.

/** @import {Command, Recording, Shift, Span, State} from "./types.js" */
import { frameAt } from "./frames.js";
import { clamp, round } from "./numbers.js";
import { inOrder } from "./patches.js";

export const SHORTEST = 0.01; // of an accent command
export const LARGEST = 3; // of an amplitude
/** The lowest and highest value of each constant, as in core/settings.py. */
export const RANGES = { fb: [10, 2000], alpha: [0.1, 20], beta: [2, 200], gamma: [0.1, 1] };
const MOST_OCTAVES = 3;
const DECIMALS = 6; // Enough for any value, and few enough to drop the noise of binary sums.

/** @param {State} state @param {Command} command It takes the place of its namesake. @returns {State} */
export function withCommand(state, command) {
  return { ...state, commands: inOrder([...state.commands.filter(({ id }) => id !== command.id), command]) };
}

/** @param {State} state @returns {State} */
export function byHand(state) {
  return { ...state, method: "manual" };
}

/**
 * A command with other values. What the fit said of its certainty holds no longer.
 * @param {State} state @param {Command} command @param {Partial<Command>} values
 */
export function changed(state, command, values) {
  const next = { ...command, ...values };
  if (next.kind === "phrase") next.offset = next.onset;
  const inPlace = next.onset === command.onset && next.offset === command.offset;
  if (inPlace && next.amplitude === command.amplitude && next.rate === command.rate) return state;
  return byHand(withCommand(state, { ...next, certainty: null, moved: command.moved || !inPlace }));
}

/**
 * The times of a command after one edge or both have moved, as far as they can.
 * @param {Command} command @param {"onset" | "offset" | "both"} edge @param {number} by @param {Span} domain
 */
export function shifted({ kind, onset, offset }, edge, by, domain) {
  const both = edge === "both" || kind === "phrase";
  const slack = Math.max(offset - onset - SHORTEST, 0);
  const earliest = both || edge === "onset" ? Math.min(domain.start - onset, 0) : -slack;
  const latest = both || edge === "offset" ? Math.max(domain.end - offset, 0) : slack;
  const step = clamp(by, earliest, latest);
  return {
    onset: step && (both || edge === "onset") ? round(onset + step, DECIMALS) : onset,
    offset: step && (both || edge === "offset") ? round(offset + step, DECIMALS) : offset,
  };
}

/** @param {Command} command @param {number} by */
export function raised({ amplitude }, by) {
  return { amplitude: by ? round(clamp(amplitude + by, -LARGEST, LARGEST), DECIMALS) : amplitude };
}

/** @param {State} state @param {number} fb */
export function withFb(state, fb) {
  return byHand({ ...state, fb: round(clamp(fb, RANGES.fb[0], RANGES.fb[1]), 2) });
}

/** @param {Command["kind"]} kind @param {Span} span @param {number} amplitude @returns {Command} */
export function newCommand(kind, { start, end }, amplitude) {
  const onset = round(start, 3);
  const offset = kind === "phrase" ? onset : round(Math.max(end, onset + SHORTEST), 3);
  return { id: crypto.randomUUID(), kind, onset, offset, amplitude: round(amplitude, 2), rate: null, moved: true };
}

/**
 * The corrections of F0 after each frame in the span has been given `change(its octaves so far)`.
 * @param {Recording} recording @param {Shift[]} shifts @param {Span} span
 * @param {(octaves: number | null) => number | null} change
 */
export function reshifted(recording, shifts, span, change) {
  /** @type {(number | null)[]} */
  const octaves = new Array(recording.f0.length).fill(0);
  for (const shift of shifts) {
    octaves.fill(shift.octaves, frameAt(recording, shift.start), frameAt(recording, shift.end));
  }
  for (let i = frameAt(recording, span.start); i < frameAt(recording, span.end); i++) {
    const next = change(octaves[i]);
    octaves[i] = next === null ? null : clamp(next, -MOST_OCTAVES, MOST_OCTAVES);
  }
  const edge = (/** @type {number} */ frame) => round(recording.first + (frame - 0.5) * recording.step, 4);
  /** @type {Shift[]} */
  const runs = [];
  octaves.forEach((value, i) => {
    if (value === 0 || !recording.f0[i]) return;
    const last = runs.at(-1);
    if (last?.octaves === value && last.end === edge(i)) last.end = edge(i + 1);
    else runs.push({ start: edge(i), end: edge(i + 1), octaves: value });
  });
  return runs;
}
