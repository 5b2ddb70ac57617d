// Refining and fitting, which the server does.

/** @import {Patch, Span} from "./types.js" */
import { app, commit } from "./app.js";
import { form, labelled } from "./dialogs.js";
import { make } from "./dom.js";
import { rescale } from "./layout.js";
import { ask } from "./link.js";
import { say } from "./messages.js";
import { patched } from "./patches.js";
import { flush } from "./sync.js";
import { WIDEST, length } from "./view.js";

/**
 * The selection, or else everything; but of a long recording, what is in view. A stretch that was selected to
 * correct its F0 or its words does not count, since the commands that answer for it lie around it.
 * @returns {[Span | null, string]}
 */
export function scope() {
  const { recording, view } = app;
  const span = app.span === app.correctedSpan ? null : app.span;
  if (span && span.start <= recording.start && span.end >= recording.end) return [null, "everything"];
  if (span) return [span, "the selection"];
  return length(recording) > WIDEST ? [view, "what is in view"] : [null, "everything"];
}

/** @param {Patch} patch @param {string} label @param {string} done @param {Span | null} span */
function adopt(patch, label, done, span) {
  const error = () => app.meter.follow(app.state).error(span ?? { start: -Infinity, end: Infinity });
  const before = error();
  commit(patched(app.state, patch), label);
  const change = `The error${span ? " there" : ""} went from ${before.toFixed(2)} to ${error().toFixed(2)} semitones.`;
  say(Number.isNaN(before) ? `${done}.` : `${done}. ${change}`);
}

export async function refine() {
  const [span, what] = scope();
  say(`Refining ${what}…`);
  await flush();
  /** @type {Patch} */
  const patch = await ask("refine", { span });
  for (const command of patch.put) command.moved = !command.anchor?.tone; // A tone's stays in its syllable.
  adopt(patch, "the refinement", `Refined ${what}`, span);
}

/** What the editor was started with counts until a fit has used it. */
export function nextChoice() {
  const { state, recording } = app;
  const asked = state.asAsked ? {} : recording.asked;
  return { method: asked.method ?? state.estimator, language: asked.language ?? state.language };
}

export async function fit({ method, language } = nextChoice()) {
  const [span, what] = scope();
  say(`Fitting ${what} with ${method}…`);
  await flush();
  /** @type {Patch} */
  const patch = await ask("fit", { method, language, span });
  const counts = `commands: ${patch.put.length} in place of ${patch.drop.length}`;
  adopt(patch, `the fit with ${method}`, `Fitted ${what} with ${method} (${counts})`, span);
  rescale();
  await flush();
}

/** @param {string} code */
export function languageName(code) {
  return app.languages.find(([listed]) => listed === code)?.[1] ?? code;
}

export function languageMenu() {
  const { language } = nextChoice();
  const choices = new Map(app.languages).set(language, languageName(language));
  const options = [...choices].map(([code, name]) => new Option(name, code, false, code === language));
  return make("select", { id: "language" }, ...options);
}

export async function chooseMethod() {
  const [{ methods }, menu] = [app.recording, languageMenu()];
  const inputs = methods.map(({ name }) =>
    make("input", { type: "radio", name: "method", value: name, checked: name === nextChoice().method }),
  );
  const list = make("div", {});
  // What a method lacks is known only for the language that the text is now read in.
  const offer = () => {
    const rows = methods.map(({ name, summary, lack }, i) => {
      const lacking = menu.value === app.state.language && lack;
      inputs[i].disabled = Boolean(lacking);
      const text = lacking ? `${lacking.replace(/^the method \S+ needs/, "Needs")}.` : summary;
      return make("label", { className: lacking ? "choice faint" : "choice" }, inputs[i], make("b", {}, name), text);
    });
    list.replaceChildren(...rows);
  };
  menu.addEventListener("change", offer);
  offer();
  const chosen = () => inputs.find((input) => input.checked);
  if (await form(`Fit ${scope()[1]} again`, [list, labelled("Language", menu)], ["Fit"], chosen())) {
    await fit({ method: chosen()?.value ?? "", language: menu.value });
  }
}
