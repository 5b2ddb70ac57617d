// The numbers around the canvas: the selected command's values, the constants, and the error.

/** @import {Command} from "./types.js" */
import { FB, app, chosenCommand, commit, paint, redraw } from "./app.js";
import { byId, show } from "./dom.js";
import { compared } from "./draw-f0.js";
import { LARGEST, RANGES, SHORTEST, byHand, changed } from "./edits.js";
import { hush, refuse, standingRefusal } from "./messages.js";
import { parse, round } from "./numbers.js";
import { reveal } from "./view.js";

const CONSTANTS = /** @type {const} */ (["fb", "alpha", "beta", "gamma"]);
const FIELDS = /** @type {const} */ (["onset", "offset", "amplitude", "rate"]);
const NAMES = {
  phrase: { kind: "Phrase", onset: "T0", amplitude: "Ap", rate: "α" },
  accent: { kind: "Accent", onset: "T1", amplitude: "Aa", rate: "β" },
};
const EARLIEST = 3; // How long before the recording a typed time may lie.

let refused = ""; // The field whose value was last refused.

/** @param {string} id */
function field(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/** A field is left alone while it is being typed in. @param {string} id @param {number | null} value */
function fillField(id, value) {
  const text = value === null ? "" : String(round(value, 4));
  if (field(id) !== document.activeElement && field(id).value !== text) field(id).value = text;
}

export function showValues() {
  const command = chosenCommand();
  for (const name of CONSTANTS) fillField(name, app.state[name]);
  byId("command").hidden = !command;
  byId("lock").hidden = !command && app.chosen !== FB;
  byId("lock").setAttribute("aria-pressed", String(Boolean(command ? command.locked : app.state.fbLocked)));
  show("lock", command ? "Lock" : "Lock Fb");
  show("remark", command ? remarkOn(command) : aboutSelection());
  byId("remark").className = command?.certainty?.doubts.length ? "doubtful" : "faint";
  if (command) showCommand(command);
  showError();
}

/** @param {Command} command */
function showCommand(command) {
  const { kind, ...names } = NAMES[command.kind];
  show("kind", kind);
  for (const [name, text] of Object.entries(names)) show(`${name}-name`, text);
  for (const name of FIELDS) fillField(name, command[name]);
  byId("offset-field").hidden = command.kind === "phrase";
  field("rate").placeholder = String(command.kind === "phrase" ? app.state.alpha : app.state.beta);
}

/** @param {Command} command */
function remarkOn({ anchor, certainty }) {
  const kind = anchor?.tone ? `tone ${anchor.tone}` : anchor?.kind;
  const origin = anchor ? `${anchor.word && `“${anchor.word}”, `}${kind}.` : "";
  return certainty?.doubts.length ? `${origin} Doubtful: ${certainty.doubts.join("; ")}.` : origin;
}

function aboutSelection() {
  const { span, cursor, state } = app;
  if (span) return `Selected: ${span.start.toFixed(3)} to ${span.end.toFixed(3)} s`;
  const phrases = state.commands.filter(({ kind }) => kind === "phrase").length;
  const counts = `${phrases} phrase and ${state.commands.length - phrases} accent commands`;
  return cursor === null ? counts : `${counts}. Cursor: ${cursor.toFixed(3)} s`;
}

function showError() {
  const now = app.meter.whole.toFixed(2);
  const before = app.comparedMeter.follow(compared()).whole.toFixed(2);
  const selected = app.span ? app.meter.error(app.span) : NaN;
  show("error", now);
  show("error-before", now === before ? "" : `(was ${before})`);
  byId("error-before").className = Number(now) < Number(before) ? "better" : "worse";
  show("selection-error", Number.isNaN(selected) ? "" : `In the selection ${selected.toFixed(2)}`);
}

/** Put the caret in the first value of whatever is selected. */
export function typeValues() {
  paint();
  const input = field(chosenCommand() ? "onset" : "fb");
  input.focus();
  input.select();
}

/** The typed value; or null, after saying what is wrong. @param {string} id @param {number[]} range */
function read(id, [low, high]) {
  const value = parse(field(id).value);
  if (value >= low && value <= high) {
    if (refused === id) hush();
    return value;
  }
  refused = id;
  const name = field(id).closest("label")?.textContent;
  const allowed = `a number from ${round(low, 3)} to ${round(high, 3)}`;
  refuse(`${name} stays as it was: “${field(id).value}” is not ${allowed}.`);
  return null;
}

/** An onset that is typed past the offset takes the offset along. @param {(typeof FIELDS)[number]} name */
function typedInCommand(name) {
  const command = chosenCommand();
  if (!command) return;
  const { end, start } = app.recording;
  const ranges = {
    onset: [start - EARLIEST, end - SHORTEST],
    offset: [command.onset + 0.001, end],
    amplitude: [-LARGEST, LARGEST],
    rate: command.kind === "phrase" ? RANGES.alpha : RANGES.beta,
  };
  const cleared = name === "rate" && !field(name).value.trim();
  const value = cleared ? null : read(name, ranges[name]);
  if (value === null && !cleared) return;
  const next = { ...command, [name]: value };
  if (next.onset >= next.offset) next.offset = round(Math.min(next.onset + command.offset - command.onset, end), 6);
  commit(changed(app.state, command, next), "typing a value", { run: command.id });
  app.domain.start = Math.min(app.domain.start, next.onset);
  reveal({ start: next.onset, end: next.offset });
  paint(); // At once: Tab is about to enter a field that may have changed too, and that is then left alone.
}

/** @param {(typeof CONSTANTS)[number]} name */
function typedConstant(name) {
  const value = read(name, RANGES[name]);
  if (value === null || value === app.state[name]) return;
  commit(byHand({ ...app.state, [name]: value }), `changing ${name}`, { run: name });
}

export function watchValues() {
  for (const name of FIELDS) field(name).addEventListener("change", () => typedInCommand(name));
  for (const name of CONSTANTS) field(name).addEventListener("change", () => typedConstant(name));
  for (const input of [...FIELDS, ...CONSTANTS].map(field)) {
    let was = "";
    input.addEventListener("focus", () => (was = input.value));
    input.addEventListener("input", () => standingRefusal() || hush());
    input.addEventListener("blur", redraw);
    input.addEventListener("keydown", (event) => {
      if (event.key === "Escape") input.value = was;
      if (event.key !== "Escape" && event.key !== "Enter") return;
      event.stopPropagation();
      byId("canvas").focus();
    });
  }
}
