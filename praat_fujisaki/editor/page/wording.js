// Correcting the words: their text, and their edges.

/** @import {Patch} from "./types.js" */
import { app, commit } from "./app.js";
import { form, labelled } from "./dialogs.js";
import { make } from "./dom.js";
import { fit, languageMenu, nextChoice, scope } from "./estimating.js";
import { Refusal, ask } from "./link.js";
import { say } from "./messages.js";
import { patched } from "./patches.js";
import { flush } from "./sync.js";

const NEXT = "The commands stay; to make them follow, fit again (f).";
const [ONLY_TEXT, AND_FIT] = ["Correct", "Correct and fit again"];

/** @param {Patch} patch @param {string} label */
async function adopt(patch, label) {
  commit(patched(app.state, patch), label);
  await flush();
}

/** @param {number} edge @param {number} time */
export async function moveEdge(edge, time) {
  await flush();
  await adopt(await ask("edge", { edge, time }), "moving the word's edge");
  say(`The edge is moved. ${NEXT}`);
}

/** The dialog comes back with what was typed until that can be aligned, or the user gives up. */
export async function correctText() {
  const [span, what] = app.span ? [app.span, "the selection"] : scope();
  await flush();
  const { text, keepTimes } = await ask("wording", { span });
  const area = make("textarea", { value: text, rows: 4, spellcheck: false, dir: "auto" });
  const keep = make("input", { type: "checkbox", checked: keepTimes });
  const [menu, problem] = [languageMenu(), make("p", { className: "alarm" })];
  const keeping = make("label", { className: "field", hidden: !text }, keep, "Keep the times of the unchanged words");
  const parts = [labelled("Text", area), labelled("Language", menu), keeping, problem];
  // The last is what Ctrl+Enter does, and that must not replace commands that were corrected by hand.
  const verbs = ["manual", "refine"].includes(app.state.method) ? [AND_FIT, ONLY_TEXT] : [ONLY_TEXT, AND_FIT];
  for (;;) {
    const verb = await form(`What is said in ${span ? what : "the recording"}`, parts, verbs, area);
    if (!verb) return say("");
    try {
      say("Aligning…");
      const given = { span, text: area.value, language: menu.value, keepTimes: keep.checked };
      await adopt(await ask("retype", given), "correcting the text");
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      problem.textContent = error.message;
      continue;
    }
    app.correctedSpan = app.span;
    return verb === AND_FIT ? fit({ ...nextChoice(), language: menu.value }) : say(`The text is corrected. ${NEXT}`);
  }
}
