// Opening, saving and ending.

/** @import {History} from "./app.js" */
/** @import {Recording} from "./types.js" */
import { app, commit } from "./app.js";
import { finalWord, question } from "./dialogs.js";
import { byId, say } from "./dom.js";
import { Meter } from "./frames.js";
import { rescale } from "./layout.js";
import { Refusal, ask, disconnect } from "./link.js";
import { patched } from "./patches.js";
import { stop } from "./player.js";
import { flush, startFrom } from "./sync.js";
import { firstLook } from "./view.js";

const LEAD = 0.5; // Room before the recording, where its first phrase command goes.
const MARGIN = 0.2; // before a command that lies even earlier
const HINT = "Drag a command, its edges or its top. Double-click to add one. Space plays the model; ? lists the keys.";

/** So that a recording's edits can still be undone after a visit to another. @type {Map<number, History>} */
const histories = new Map();

/** @param {number} index @param {Recording} recording */
function begin(index, recording) {
  const opened = patched(null, recording.saved);
  const state = recording.unsaved ? patched(opened, recording.unsaved) : opened;
  const history = histories.get(index) ?? { steps: [{ state: opened, label: "" }], at: 0 };
  if (recording.unsaved && history.steps.length === 1) {
    history.steps[++history.at] = { state, label: "the earlier edits" };
  }
  history.steps[history.at].state = state;
  histories.set(index, history);
  const earliest = state.commands[0]?.onset ?? Infinity;
  const domain = { start: Math.min(recording.start - LEAD, earliest - MARGIN), end: recording.end };
  Object.assign(app, { index, recording, state, opened, before: opened, history, domain, run: null });
  Object.assign(app, { chosen: null, hovered: null, span: null, cursor: null, dragging: false });
  Object.assign(app, { meter: new Meter(recording, state), comparedMeter: new Meter(recording, opened) });
  app.rows[index] = recording.row;
  startFrom(state);
  offerTiers(recording);
  rescale();
  firstLook();
  const notes = [...recording.row.doubts, ...recording.warnings];
  if (recording.unsaved) notes.unshift("Your unsaved edits are back. Undo takes them away.");
  say(notes.join(" ") || HINT, notes.length ? "warning" : "");
}

/** @param {Recording} recording */
function offerTiers({ tiers }) {
  const menu = /** @type {HTMLSelectElement} */ (byId("tier"));
  const value = menu.length > 1 ? menu.value : tiers.find(({ preferred }) => preferred)?.name;
  const others = tiers.slice(1).map(({ name }) => new Option(`Tier: ${name}`, name, false, name === value));
  menu.replaceChildren(new Option("No second tier", ""), ...others);
  menu.hidden = !others.length;
}

/** The recording that is left is saved. @param {number} index */
export async function open(index) {
  if (app.recording && !(await saveEdits())) return false;
  stop();
  begin(index, await ask("open", { index }));
  return true;
}

/** A recording that cannot be opened is reported, and passed over. @param {1 | -1} direction */
export async function stepRecording(direction) {
  const problems = [];
  for (let index = app.index + direction; app.rows[index]; index += direction) {
    if (!(await saveEdits())) return;
    try {
      await open(index);
      if (problems.length) say(`Passed over: ${problems.join(" ")}`, "alarm");
      return;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      problems.push(error.message);
    }
  }
  if (problems.length) say(problems.join(" "), "alarm");
  else say(`This is the ${direction > 0 ? "last" : "first"} recording.`);
}

/** False if the user has chosen not to save yet. */
async function saveEdits() {
  await flush();
  return !app.hasFiles || !app.rows[app.index].unsaved || write();
}

/** @returns {Promise<boolean>} */
async function write(overwrite = false) {
  try {
    say("Saving…");
    app.rows[app.index] = await ask("save", { overwrite });
    say(`Saved ${app.recording.name}.`);
    return true;
  } catch (error) {
    if (!(error instanceof Refusal && error.reason === "changed")) throw error;
    const [theirs, mine] = ["Load the files", "Replace the files"];
    const text = `${error.message} Nothing has been written. If you load the files, Undo brings your version back.`;
    const answer = await question("Which version do you want?", text, [theirs, mine, "Decide later"]);
    if (answer === mine) return write(true);
    if (answer === theirs) await reload();
    else say("Not saved. Your edits are kept.", "warning");
    return false;
  }
}

async function reload() {
  const recording = await ask("reload");
  const { history } = app;
  history.steps.splice(++history.at, Infinity, { state: app.state, label: "loading the files" });
  begin(app.index, recording);
}

export async function save() {
  await flush();
  if (!app.hasFiles) say("Your edits are kept as you work. Done takes them to Praat.");
  else await write();
}

export async function check() {
  if (!app.hasFiles) return;
  const checked = !app.state.checked;
  commit({ ...app.state, checked }, "the mark", { run: app.run });
  if (await saveEdits()) say(checked ? "Marked as checked, and saved." : "No longer marked as checked.");
}

export async function done() {
  if (!(await saveEdits())) return;
  for (const [index, { unsaved }] of app.rows.entries()) {
    if (app.hasFiles && unsaved && !((await open(index)) && (await saveEdits()))) return;
  }
  await end("done", "Done", app.hasFiles ? "Your edits are saved." : "The commands are on their way to Praat.");
}

export async function cancel() {
  await flush();
  if (app.rows[app.index].unsaved) {
    const text = `Your ${app.hasFiles ? "unsaved " : ""}edits to ${app.recording.name} will be lost.`;
    if ((await question("Discard the edits?", text, ["Discard", "Keep editing"])) !== "Discard") return;
  }
  await end("cancel", "Cancelled", app.hasFiles ? "What you saved stays saved." : "Nothing has changed in Praat.");
}

/** @param {string} action @param {string} title @param {string} text */
async function end(action, title, text) {
  stop();
  disconnect();
  await ask(action);
  finalWord(title, `${text} You can close this tab.`);
  if (window.history.length === 1) window.close(); // Only a tab that was opened for this page may close itself.
}
