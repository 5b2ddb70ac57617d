// Opening, saving and ending, and keeping up with what other programs write.

/** @import {History} from "./app.js" */
/** @import {Recording, Row} from "./types.js" */
import { app, redraw } from "./app.js";
import { cover, isDialogOpen, question } from "./dialogs.js";
import { Meter } from "./frames.js";
import { rescale } from "./layout.js";
import { Refusal, ask, disconnect } from "./link.js";
import { isListed } from "./list.js";
import { hush, say, standingRefusal } from "./messages.js";
import { patched } from "./patches.js";
import { stop } from "./player.js";
import { flush, startFrom } from "./sync.js";
import { firstLook } from "./view.js";
import { perform } from "./work.js";

const LEAD = 0.5; // Room before the recording, where its first phrase command goes.
const MARGIN = 0.2; // before a command that lies even earlier
const BETWEEN_LOOKS = 2000; // ms
const LONGEST_PAUSE = 60000; // ms
const LOOKING_SHARE = 0.05; // of the time, at most. Thousands of files on a shared drive are slow to look at.
const MOST_NAMED = 5;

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
  if (history.isOvertaken) history.steps.splice(++history.at, Infinity, { state, label: "loading the files" });
  history.steps[history.at].state = state;
  history.isOvertaken = false;
  histories.set(index, history);
  const earliest = state.commands[0]?.onset ?? Infinity;
  const domain = { start: Math.min(recording.start - LEAD, earliest - MARGIN), end: recording.end };
  Object.assign(app, { index, recording, state, opened, before: opened, history, domain, run: null });
  Object.assign(app, { chosen: null, hovered: null, span: null, cursor: null, dragging: false, isOutdated: false });
  Object.assign(app, { meter: new Meter(recording, state), comparedMeter: new Meter(recording, opened) });
  app.rows[index] = recording.row;
  startFrom(state);
  rescale();
  firstLook();
  hush();
  if (recording.unsaved) say("Your unsaved edits are back. Undo takes them away.", "warning");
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
    if (!isListed(index)) continue;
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
export async function saveEdits() {
  await flush();
  return !app.hasFiles || !app.rows[app.index].unsaved || write();
}

/** @returns {Promise<boolean>} */
async function write(overwrite = false) {
  try {
    say("Saving…");
    app.rows[app.index] = await ask("save", { overwrite });
    app.isOutdated = false;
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
  stop();
  app.history.isOvertaken = true;
  begin(app.index, recording);
}

/** Take in what other programs have written. Gives the news of work that is no longer on disk. */
async function look() {
  /** @type {{rows: [number, Row][], outdated: boolean}} */
  const { rows, outdated } = await ask("look");
  const isJudged = (/** @type {Row} */ { checked, rejected, note }) => checked || rejected || note;
  const lost = [];
  for (const [index, row] of rows) {
    const history = histories.get(index);
    if (history) history.isOvertaken = true;
    if (history?.at || (isJudged(app.rows[index]) && !isJudged(row))) lost.push(row.name);
    app.rows[index] = row;
  }
  const news = [];
  if (outdated && app.rows[app.index].unsaved) {
    if (!app.isOutdated) say("Another program has changed these files. Saving asks which to keep.", "warning");
    app.isOutdated = true;
  } else if (outdated) {
    try {
      await reload();
      news.push("Another program has changed these files, so they are loaded. Undo brings your version back.");
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (!app.isOutdated) news.push(`The files can no longer be read: ${error.message} Save writes your version.`);
      app.isOutdated = true;
    }
  }
  const named = `${lost.slice(0, MOST_NAMED).join(", ")}${lost.length > MOST_NAMED ? ", …" : ""}`;
  if (lost.length) news.push(`Another program has replaced results that you had worked on (${lost.length}): ${named}.`);
  if (news.length) say(news.join(" "), "warning");
  redraw();
  return news.join(" ");
}

export function watchDisk() {
  const watch = async () => {
    const isIdle = () => !app.busy && !app.dragging && !isDialogOpen() && !document.querySelector("#values :focus");
    // A failure is passed over: the link tells if the server has gone.
    const began = performance.now();
    const isDue = !document.hidden && isIdle() && (await ask("hasNews").catch(() => false));
    const pause = Math.max(BETWEEN_LOOKS, (performance.now() - began) / LOOKING_SHARE);
    if (isDue && isIdle()) await perform(look);
    setTimeout(watch, Math.min(pause, LONGEST_PAUSE));
  };
  setTimeout(watch, BETWEEN_LOOKS);
}

export async function save() {
  await flush();
  if (!app.hasFiles) say("Your edits are kept as you work. Done takes them to Praat.");
  else await write();
}

export async function done() {
  await flush();
  const found = app.hasFiles ? await look() : "";
  const isLost = app.isOutdated && !app.rows[app.index].unsaved;
  const news = `${standingRefusal()} ${found || (isLost ? "The files no longer hold what is shown here." : "")}`.trim();
  if (news && (await question("Before you end", news, ["End now", "Keep editing"])) !== "End now") return;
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
  cover(title, `${text} You can close this tab.`);
  if (window.history.length === 1) window.close(); // Only a tab that was opened for this page may close itself.
}
