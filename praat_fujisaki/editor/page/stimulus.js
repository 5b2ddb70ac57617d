// Keeping what Model plays as a stimulus.

import { app } from "./app.js";
import { form, labelled, question } from "./dialogs.js";
import { make } from "./dom.js";
import { Refusal, ask } from "./link.js";
import { say } from "./messages.js";
import { flush } from "./sync.js";

/** How many were saved of each recording, for the name that is offered. @type {Map<string, number>} */
const counts = new Map();

export async function saveStimulus() {
  const { span, recording } = app;
  if (!recording.audible) return say("There is no sound to make a stimulus of.");
  const number = (counts.get(recording.name) ?? 0) + 1;
  const value = `${recording.name.replaceAll("/", "_")}_edited${number}`;
  const input = make("input", { type: "text", value, required: true });
  const what = span ? `from ${span.start.toFixed(3)} to ${span.end.toFixed(3)} s` : "as a whole";
  const where = app.hasFiles ? "the results' subfolder “stimuli”, with a table of its commands" : "your downloads";
  const text = make("p", {}, `The recording ${what}, with the model's F0, goes to ${where}.`);
  if (!(await form("Save as a stimulus", [text, labelled("Name", input)], ["Save"], input))) return;
  await flush();
  if (await write({ span, name: input.value.trim(), overwrite: false })) counts.set(recording.name, number);
}

/** @param {{span: object | null, name: string, overwrite: boolean}} given @returns {Promise<boolean>} */
async function write(given) {
  try {
    const answer = await ask("stimulus", given);
    if (answer instanceof ArrayBuffer) download(answer, `${given.name}.fujisaki.wav`);
    else say([`Wrote ${answer.path}.`, ...answer.warnings].join(" "), answer.warnings.length ? "warning" : "");
    return true;
  } catch (error) {
    if (!(error instanceof Refusal && error.reason === "changed")) throw error;
    const answer = await question("Replace that stimulus?", error.message, ["Replace", "Keep it"]);
    return answer === "Replace" && write({ ...given, overwrite: true });
  }
}

/** @param {ArrayBuffer} sound @param {string} name */
function download(sound, name) {
  make("a", { href: URL.createObjectURL(new Blob([sound], { type: "audio/wav" })), download: name }).click();
  say(`The browser has saved ${name}.`);
}
