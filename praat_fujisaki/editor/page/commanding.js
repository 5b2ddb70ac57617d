// What keys and buttons do to the commands, to the selection and to F0.

/** @import {Command, Span} from "./types.js" */
import { FB, app, chosenCommand, commit, travel } from "./app.js";
import { show } from "./dom.js";
import * as edits from "./edits.js";
import { correctedLogF0 } from "./frames.js";
import { rescale } from "./layout.js";
import { say } from "./messages.js";
import { clamp, round } from "./numbers.js";
import { length, reveal } from "./view.js";

const LEAST_NEW_AMPLITUDE = 0.05;
const NEW = { amplitude: 0.2, seconds: 0.2 };
const FEWEST_FRAMES = 10;
const NOTHING_CHOSEN = "Select a command first: click it, or press a or p.";

/** Select a command, bring it into view, and tell a screen reader. @param {Command | undefined} command */
function choose(command) {
  if (!command) return;
  const { id, kind, onset, offset, amplitude, anchor } = command;
  app.chosen = id;
  reveal({ start: onset, end: offset });
  const end = kind === "accent" ? ` to ${offset.toFixed(2)}` : "";
  show("spoken", `${kind} ${onset.toFixed(2)}${end} s, amplitude ${amplitude.toFixed(2)} ${anchor?.word ?? ""}`);
}

/** With nothing selected, the first in view. @param {Command["kind"]} kind @param {1 | -1} direction */
export function step(kind, direction) {
  const chosen = chosenCommand();
  const ours = app.state.commands.filter((command) => command.kind === kind);
  if (direction < 0) ours.reverse();
  if (!ours.length) return say(`There is no ${kind} command. Double-click in its lane to add one.`);
  if (chosen?.kind === kind) return choose(ours[(ours.indexOf(chosen) + 1) % ours.length]);
  const from = chosen?.onset ?? (direction > 0 ? app.view.start : app.view.end);
  choose(ours.find(({ onset, offset }) => (direction > 0 ? offset >= from : onset <= from)) ?? ours[0]);
}

/** Select the next word, or with `direction` -1 the one before. @param {1 | -1} direction */
export function stepWord(direction) {
  const words = (app.recording.tiers[0]?.items ?? []).filter(([start, end]) => start < end);
  const from = app.span?.start ?? app.cursor ?? app.view.start - 1e-6;
  const word = direction > 0 ? words.find(([start]) => start > from) : words.filter(([start]) => start < from).at(-1);
  if (!word) return;
  Object.assign(app, { span: { start: word[0], end: word[1] }, cursor: word[0], chosen: null });
  reveal({ start: word[0], end: word[1] });
  show("spoken", word[2]);
}

/**
 * Move the selected command, or one of its edges. With no command selected, move the cursor or extend the selection.
 * @param {"onset" | "offset" | "both"} edge @param {number} by @param {boolean} held The key is repeating.
 */
export function nudge(edge, by, held) {
  const command = chosenCommand();
  if (!command) return moveCursor(edge, held ? by * Math.max(Math.round(length(app.view) / 2), 1) : by);
  const state = edits.changed(app.state, command, edits.shifted(command, edge, by, app.domain));
  commit(state, `moving the ${command.kind} command`, { run: command.id, merge: held });
  choose(chosenCommand());
}

/** @param {"onset" | "offset" | "both"} edge @param {number} by */
function moveCursor(edge, by) {
  const at = app.cursor ?? Math.max(app.view.start, app.recording.start);
  const { start, end } = app.span ?? { start: at, end: at };
  const moved = round(clamp((edge === "offset" ? end : start) + by, app.domain.start, app.domain.end), 3);
  const other = { both: moved, offset: start, onset: end }[edge];
  const span = { start: Math.min(moved, other), end: Math.max(moved, other) };
  Object.assign(app, { span: length(span) > 0 ? span : null, cursor: span.start, chosen: null });
  reveal({ start: moved, end: moved });
}

/** Fb changes by as much in ln F0 as an amplitude would. @param {number} by @param {boolean} held */
export function raise(by, held) {
  const how = { run: app.chosen, merge: held };
  if (app.chosen === FB) return commit(edits.withFb(app.state, app.state.fb * Math.exp(by)), "changing Fb", how);
  const command = chosenCommand();
  if (!command) return say(NOTHING_CHOSEN);
  commit(edits.changed(app.state, command, edits.raised(command, by)), "changing the amplitude", how);
  choose(chosenCommand());
}

/** @param {Command["kind"]} kind @param {Span} span @param {number} amplitude */
export function addCommand(kind, span, amplitude) {
  const { domain } = app;
  const start = clamp(span.start, domain.start, domain.end - 2 * edits.SHORTEST);
  const size = clamp(Math.abs(amplitude), LEAST_NEW_AMPLITUDE, edits.LARGEST) * (amplitude < 0 ? -1 : 1);
  const command = edits.newCommand(kind, { start, end: Math.min(span.end, domain.end - 0.001) }, size);
  commit(edits.byHand(edits.withCommand(app.state, command)), `adding the ${kind} command`, { run: command.id });
  choose(command);
}

/** On the selection, at the cursor, or in the middle of the view. @param {Command["kind"]} kind */
export function addHere(kind) {
  const start = app.cursor ?? (app.view.start + app.view.end) / 2;
  addCommand(kind, app.span ?? { start, end: start + NEW.seconds }, NEW.amplitude);
}

export function remove() {
  const command = chosenCommand();
  if (!command) return say(app.span ? "To remove the selected F0, press x." : NOTHING_CHOSEN);
  const commands = app.state.commands.filter((other) => other !== command);
  commit(edits.byHand({ ...app.state, commands }), `deleting the ${command.kind} command`);
  app.chosen = null;
}

export function lock() {
  const { state, run } = app;
  if (app.chosen === FB) return commit({ ...state, fbLocked: !state.fbLocked }, "locking Fb", { run });
  const command = chosenCommand();
  if (!command) return say(NOTHING_CHOSEN);
  commit(edits.withCommand(state, { ...command, locked: !command.locked }), "locking", { run });
  say(command.locked ? "Unlocked." : "Locked: refining and fitting leave this command alone.");
}

/** @param {string} label @param {(octaves: number | null) => number | null} change */
export function correctF0(label, change) {
  const { recording, state, span } = app;
  if (!span) return say("Select the frames first: drag across them, or use Shift and the arrows.");
  const shifts = edits.reshifted(recording, state.shifts, span, change);
  if (JSON.stringify(shifts) === JSON.stringify(state.shifts)) return say("That changes no F0 in the selection.");
  if (correctedLogF0(recording, shifts).filter(Number.isFinite).length < FEWEST_FRAMES) {
    return say("That would leave too little F0 to fit. Select less.", "alarm");
  }
  commit({ ...state, shifts }, label);
  rescale();
  app.correctedSpan = span;
  say("F0 is corrected. To make the commands follow, refine (r) or fit again (f); that goes beyond these frames.");
}

/** @param {1 | -1} direction */
export function undoOrRedo(direction) {
  const label = travel(direction);
  rescale();
  if (label) say(`${direction < 0 ? "Undid" : "Redid"} ${label}.`);
  else say(`There is nothing to ${direction < 0 ? "undo" : "redo"}.`);
}
