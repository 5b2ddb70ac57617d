// What the page shows, and the history of the open recording. Whoever changes `app` calls `redraw`.

/** @import {Recording, Row, Span, State} from "./types.js" */
/** @import {Meter} from "./frames.js" */
/**
 * `isOvertaken` tells that another program has written the result since the last step.
 * @typedef {{steps: {state: State, label: string}[], at: number, isOvertaken?: boolean}} History
 */

export const FB = "Fb"; // Stands for the base frequency where a command's id would.

/** Filled in when the first recording is opened; nothing is drawn or handled before that. */
export const app = /** @type {App} */ ({ rows: /** @type {Row[]} */ ([]), index: -1, busy: false, playing: null });

/**
 * @typedef {object} App
 * @property {Row[]} rows
 * @property {number} index Which row is open.
 * @property {boolean} hasFiles False if the commands go back to Praat instead.
 * @property {[string, string][]} languages The code and the name of each.
 * @property {boolean} isOutdated Another program has changed the open recording's files.
 * @property {Recording} recording
 * @property {State} state During a drag, it runs ahead of the history.
 * @property {State} before The state before the last change.
 * @property {State} opened
 * @property {History} history
 * @property {string | null} run What the last edits changed. More edits to it leave `before` as it is.
 * @property {Meter} meter
 * @property {Meter} comparedMeter
 * @property {Span} domain Where commands may lie.
 * @property {Span} view
 * @property {string | null} chosen The selected command's id, or `FB`.
 * @property {string | null} hovered
 * @property {Span | null} span The selected time.
 * @property {Span | null} correctedSpan The selection in which F0 or the text was last corrected.
 * @property {number | null} cursor
 * @property {number | null} [edge] Where a word's edge is while it is dragged.
 * @property {boolean} [hasSpectrogram]
 * @property {boolean} dragging
 * @property {boolean} busy
 * @property {{model: boolean, state: State, now: () => number} | null} playing
 */

/** @type {(() => void)[]} */
export const painters = [];
/** @type {(() => void)[]} */
export const editListeners = [];
let isDue = false;

export function paint() {
  isDue = false;
  if (!app.recording) return;
  app.meter.follow(app.state);
  for (const painter of painters) painter();
}

export function redraw() {
  if (!isDue) requestAnimationFrame(() => isDue && paint());
  isDue = true;
}

export function committed() {
  return app.history.steps[app.history.at].state;
}

export function chosenCommand() {
  return app.state.commands.find(({ id }) => id === app.chosen);
}

/** Show a state that is not yet a step of the history. @param {State} state @param {string | null} run */
export function preview(state, run) {
  if (run === null || run !== app.run) app.before = committed();
  Object.assign(app, { state, run });
  redraw();
}

/**
 * Make a state the next step. With `merge`, it replaces the last one if that changed the same thing.
 * @param {State} state @param {string} label @param {{run?: string | null, merge?: boolean}} how
 */
export function commit(state, label, { run = null, merge = false } = {}) {
  if (state === committed()) return;
  const { history } = app;
  const replaces = merge && run === app.run && history.steps[history.at].label === label;
  preview(state, run);
  if (!replaces) history.at++;
  history.steps.splice(history.at, Infinity, { state, label });
  for (const listener of editListeners) listener();
}

/** Undo (-1) or redo (1). @param {-1 | 1} direction @returns {string | undefined} What that step did. */
export function travel(direction) {
  const { history } = app;
  const goal = history.steps[history.at + direction];
  if (!goal) return undefined;
  const { label } = direction < 0 ? history.steps[history.at] : goal;
  preview(goal.state, null);
  history.at += direction;
  for (const listener of editListeners) listener();
  return label;
}
