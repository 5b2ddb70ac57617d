// The user's judgement of a recording: checked, or rejected with a reason; and a note.

/** @import {Marks} from "./types.js" */
import { app, commit } from "./app.js";
import { form, labelled } from "./dialogs.js";
import { make } from "./dom.js";
import { saveEdits } from "./files.js";
import { say } from "./messages.js";

const LONGEST_REASON = 200;
const LONGEST_NOTE = 5000;

/** @param {Partial<Marks>} marks @param {string} label @param {string} message */
async function mark(marks, label, message) {
  commit({ ...app.state, ...marks }, label, { run: app.run });
  if (await saveEdits()) say(message);
}

export async function check() {
  if (!app.hasFiles) return;
  if (app.state.checked) return mark({ checked: false }, "the mark", "No longer marked as checked.");
  return mark({ checked: true, rejected: false, reason: "" }, "the mark", "Marked as checked, and saved.");
}

/** The reasons that were given before are offered, so that the same one is spelt alike in the tables. */
export async function reject() {
  if (!app.hasFiles) return;
  const { rejected, reason } = app.state;
  const earlier = [...new Set(app.rows.map((row) => row.reason))].filter(Boolean).map((text) => new Option(text));
  const input = make("input", { type: "text", value: reason, maxLength: LONGEST_REASON, required: true });
  input.pattern = ".*\\S.*";
  input.setAttribute("list", "reasons");
  const parts = [
    make("p", {}, "It stays in the tables, marked as rejected, and is left out of means, histograms and contrasts."),
    labelled("Reason", input),
    make("datalist", { id: "reasons" }, ...earlier),
  ];
  const verbs = rejected ? ["Take it back", "Reject"] : ["Reject"];
  const verb = await form(`Reject ${app.recording.name}`, parts, verbs, input);
  if (verb === "Reject") {
    await mark({ rejected: true, checked: false, reason: input.value.trim() }, "the rejection", "Rejected, and saved.");
  } else if (verb) {
    await mark({ rejected: false, reason: "" }, "the mark", "No longer rejected.");
  }
}

export async function writeNote() {
  if (!app.hasFiles) return;
  const area = make("textarea", { value: app.state.note, rows: 4, maxLength: LONGEST_NOTE });
  const verb = await form(`Note on ${app.recording.name}`, [labelled("Note", area)], ["Save"], area);
  const note = area.value.trim();
  if (verb && note !== app.state.note) await mark({ note }, "the note", "The note is saved.");
}
