// Everything that a key or a button does. The list of keys and the buttons' tips are made from this table.

import { FB, app, chosenCommand } from "./app.js";
import * as commanding from "./commanding.js";
import { question } from "./dialogs.js";
import { make } from "./dom.js";
import { chooseMethod, fit, refine } from "./estimating.js";
import * as files from "./files.js";
import { typeValues } from "./inspector.js";
import { rescale } from "./layout.js";
import { search } from "./list.js";
import * as marks from "./marks.js";
import { play, stop } from "./player.js";
import { toggleSpectrogram } from "./spectrogram.js";
import { saveStimulus } from "./stimulus.js";
import { WIDEST, length, look, scroll, zoom } from "./view.js";
import { correctText } from "./wording.js";

/**
 * @typedef {object} Action
 * @property {string[]} keys As `keyName` in controls.js spells them. The first is the one that is listed.
 * @property {(held: boolean) => unknown} run `held` tells that the key is repeating.
 * @property {string} [text] Without one, the action shares the line of the one before it.
 * @property {() => unknown} [can] Whether its button is enabled.
 * @property {() => boolean} [isOn] Whether its button is shown as pressed.
 * @property {boolean} [repeats]
 */

const TIME_STEP = 0.01;
const AMPLITUDE_STEP = 0.01;
const ZOOM_STEP = 1.6;
export const CONTROL = /Mac|iP/.test(navigator.platform) ? "Cmd" : "Ctrl";

const hasSpan = () => app.span;
const isAudible = () => app.recording.audible;
const plays = (/** @type {boolean} */ model) => () => app.playing?.model === model;

/** @param {string} key @param {Action["run"]} run @param {string} [text] @returns {Action} */
function repeating(key, run, text) {
  return { keys: [key], run, text, repeats: true };
}

/** What the user is working on, as a stretch of time. */
function focus() {
  const command = chosenCommand();
  if (command) return { start: command.onset, end: command.offset };
  return app.span ?? (app.cursor === null ? app.view : { start: app.cursor, end: app.cursor });
}

/** @param {number} factor */
function zoomAtFocus(factor) {
  const [middle, { start, end }] = [(focus().start + focus().end) / 2, app.view];
  zoom(factor, middle > start && middle < end ? middle : (start + end) / 2);
}

function zoomToSelection() {
  const span = app.span ?? focus();
  const margin = app.span ? length(span) / 10 : 0.6;
  look(span.start - margin, length(span) + 2 * margin);
}

function zoomAll() {
  look((app.view.start + app.view.end - WIDEST) / 2, WIDEST);
  rescale();
}

function letGo() {
  if (app.playing) stop();
  else Object.assign(app, { chosen: null, span: null, cursor: null });
}

/** @type {Record<string, Record<string, Action>>} */
const SECTIONS = {
  Select: {
    nextAccent: repeating("a", () => commanding.step("accent", 1), "Next accent command; with Shift, backwards"),
    nextPhrase: repeating("p", () => commanding.step("phrase", 1), "Next phrase command; with Shift, backwards"),
    nextWord: repeating("w", () => commanding.stepWord(1), "Next word; with Shift, backwards"),
    fb: { keys: ["b"], run: () => (app.chosen = FB), text: "Fb" },
    all: { keys: ["Ctrl+a"], run: () => Object.assign(app, { span: app.domain, chosen: null }), text: "All the time" },
    none: { keys: ["Escape"], run: letGo, text: "Nothing. The arrows then move the cursor, and select with Shift" },
  },
  Change: {
    earlier: repeating("←", (held) => commanding.nudge("both", -TIME_STEP, held), "Move the command by 10 ms"),
    later: repeating("→", (held) => commanding.nudge("both", TIME_STEP, held)),
    endEarlier: repeating("Shift+←", (held) => commanding.nudge("offset", -TIME_STEP, held), "Move its end alone"),
    endLater: repeating("Shift+→", (held) => commanding.nudge("offset", TIME_STEP, held)),
    startEarlier: repeating("Alt+←", (held) => commanding.nudge("onset", -TIME_STEP, held), "Move its start alone"),
    startLater: repeating("Alt+→", (held) => commanding.nudge("onset", TIME_STEP, held)),
    up: repeating("↑", (held) => commanding.raise(AMPLITUDE_STEP, held), "Change its amplitude by 0.01, or Fb by 1 %"),
    down: repeating("↓", (held) => commanding.raise(-AMPLITUDE_STEP, held)),
    type: { keys: ["Enter"], run: typeValues, text: "Type its values; Tab goes to the next" },
    addAccent: { keys: ["n"], run: () => commanding.addHere("accent"), text: "New accent command at the selection" },
    addPhrase: { keys: ["Shift+n"], run: () => commanding.addHere("phrase"), text: "New phrase command there" },
    lock: { keys: ["l"], run: commanding.lock, text: "Lock or unlock it" },
    delete: { keys: ["Delete", "Backspace"], run: commanding.remove, text: "Delete it" },
    undo: { ...repeating("Ctrl+z", () => commanding.undoOrRedo(-1), "Undo"), can: () => app.history.at > 0 },
    redo: {
      ...repeating("", () => commanding.undoOrRedo(1), "Redo"),
      keys: ["Ctrl+Shift+z", "Ctrl+y"],
      can: () => app.history.at < app.history.steps.length - 1,
    },
  },
  "Fit the selection, or everything": {
    refine: { keys: ["r"], run: refine, text: "Refine the commands, but for the locked ones" },
    fit: { keys: ["f"], run: () => fit(), text: "Find the commands again" },
    method: { keys: ["m"], run: chooseMethod, text: "Find them with another method or language" },
    text: { keys: ["t"], run: correctText, text: "Correct the text, or type it if there is none" },
  },
  "Listen and look": {
    playModel: { keys: ["Space"], run: () => play(true), text: "Play the model, or stop", isOn: plays(true) },
    playOriginal: { keys: ["Shift+Space"], run: () => play(false), text: "Play the original", isOn: plays(false) },
    stimulus: { keys: ["s"], run: saveStimulus, text: "Save what Model plays as a stimulus", can: isAudible },
    spectrogram: {
      keys: ["g"],
      run: toggleSpectrogram,
      text: "Show or hide the spectrogram",
      can: isAudible,
      isOn: () => Boolean(app.hasSpectrogram),
    },
    zoomIn: { keys: ["+", "="], run: () => zoomAtFocus(1 / ZOOM_STEP), text: `Zoom in; also ${CONTROL} and the wheel` },
    zoomOut: { keys: ["-"], run: () => zoomAtFocus(ZOOM_STEP), text: "Zoom out" },
    zoomSelection: { keys: ["z"], run: zoomToSelection, text: "Zoom to the selection" },
    zoomAll: { keys: ["0"], run: zoomAll, text: "Zoom out fully" },
    back: repeating("PageUp", () => scroll(-0.8 * length(app.view)), "Scroll; also the wheel"),
    forward: repeating("PageDown", () => scroll(0.8 * length(app.view))),
    start: { keys: ["Home"], run: () => scroll(-Infinity), text: "Go to the start, the end" },
    end: { keys: ["End"], run: () => scroll(Infinity) },
  },
  "Correct the selected F0": {
    removeF0: { keys: ["x"], run: removeF0, text: "Remove it", can: hasSpan },
    octaveUp: { keys: ["u"], run: () => moveF0(1), text: "Move it up by an octave", can: hasSpan },
    octaveDown: { keys: ["d"], run: () => moveF0(-1), text: "Move it down by an octave", can: hasSpan },
    restoreF0: {
      keys: ["o"],
      run: () => commanding.correctF0("restoring F0", () => 0),
      text: "Bring back F0 as it was measured",
      can: () => app.span && app.state.shifts.length,
    },
  },
  Recordings: {
    save: { keys: ["Ctrl+s"], run: files.save, text: "Save" },
    check: { keys: ["c"], run: marks.check, text: "Mark as checked, and save", isOn: () => app.state.checked },
    reject: { keys: ["j"], run: marks.reject, text: "Reject it, with a reason", isOn: () => app.state.rejected },
    note: { keys: ["k"], run: marks.writeNote, text: "Keep a note on it" },
    search: { keys: ["/", "Ctrl+f"], run: search, text: "Search the list" },
    previous: { keys: ["["], run: () => files.stepRecording(-1), text: "Save, and go to the previous recording" },
    next: { keys: ["]"], run: () => files.stepRecording(1), text: "Save, and go to the next recording" },
    done: { keys: ["Ctrl+Enter"], run: files.done, text: "Done: keep the edits, and end" },
    keys: { keys: ["?"], run: listKeys, text: "List the keys" },
  },
};

/** @type {Record<string, Action>} */
export const ACTIONS = Object.assign({}, ...Object.values(SECTIONS), {
  previousAccent: repeating("Shift+a", () => commanding.step("accent", -1)),
  previousPhrase: repeating("Shift+p", () => commanding.step("phrase", -1)),
  previousWord: repeating("Shift+w", () => commanding.stepWord(-1)),
  cancel: { keys: [], run: files.cancel, text: "End without the unsaved edits" },
});

function removeF0() {
  commanding.correctF0("removing F0", () => null);
}

/** @param {number} by */
function moveF0(by) {
  commanding.correctF0("moving F0", (octaves) => (octaves === null ? null : octaves + by));
}

/** @param {Action} action */
export function shownKey({ keys }) {
  return (keys[0] ?? "").replace("Ctrl", CONTROL).replace(/\+([a-z])$/, (text) => text.toUpperCase());
}

function listKeys() {
  const sections = Object.entries(SECTIONS).map(([title, actions]) => {
    const section = make("section", {}, make("h3", {}, title));
    for (const action of Object.values(actions)) {
      if (action.text) section.append(make("div", {}, make("kbd", {}, shownKey(action)), action.text));
      else section.lastChild?.firstChild?.appendChild(new Text(`  ${shownKey(action).replace(/.*\+/, "")}`));
    }
    return section;
  });
  question("Keys", make("div", { className: "keys" }, ...sections), ["Close"]);
}
