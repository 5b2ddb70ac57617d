// Refining and fitting, which the server does.

/** @import {Patch, Span} from "./types.js" */
import { app, commit } from "./app.js";
import { choose } from "./dialogs.js";
import { say } from "./dom.js";
import { rescale } from "./layout.js";
import { ask } from "./link.js";
import { patched } from "./patches.js";
import { flush } from "./sync.js";
import { WIDEST, length } from "./view.js";

/** The selection, or else everything; but of a long recording, what is in view. @returns {[Span | null, string]} */
function scope() {
  const { span, recording, view } = app;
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
  for (const command of patch.put) command.moved = true;
  adopt(patch, "the refinement", `Refined ${what}`, span);
}

export async function fit(method = app.recording.method) {
  const [span, what] = scope();
  say(`Fitting ${what} with ${method}…`);
  await flush();
  adopt(await ask("fit", { method, span }), `the fit with ${method}`, `Fitted ${what} with ${method}`, span);
  app.recording.method = method;
  rescale();
}

export async function chooseMethod() {
  const options = app.recording.methods.map(({ name, summary, lack }) => ({
    name,
    text: lack ? `${lack.replace(/^the method \S+ needs/, "Needs")}.` : summary,
    disabled: Boolean(lack),
  }));
  const method = await choose(`Fit ${scope()[1]} with another method`, options, app.recording.method, "Fit");
  if (method) await fit(method);
}
