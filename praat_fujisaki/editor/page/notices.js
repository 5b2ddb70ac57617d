// What stays true of the open recording: its name and origin in the header, and its doubts and marks under the tools.

/** @import {Tier} from "./types.js" */
import { app } from "./app.js";
import { byId, show } from "./dom.js";
import { languageName } from "./estimating.js";
import { splitName } from "./list.js";

/** @type {Record<string, string>} */
const ORIGINS = { manual: "edited by hand", refine: "refined" };
/** @type {Tier[] | undefined} */
let offered;

export function showNotices() {
  const { state, recording } = app;
  const row = app.rows[app.index];
  const [folder, file] = splitName(row.name);
  const isFromPraat = !app.hasFiles && state === app.opened && state.method === "manual";
  const origin = isFromPraat ? "from Praat" : (ORIGINS[state.method] ?? `fitted with ${state.method}`);
  show("name-folder", folder);
  show("name-file", file);
  show("origin", state.language === "unknown" ? origin : `${origin}; ${languageName(state.language)}`);
  show("saved", app.hasFiles ? savedOrNot(row.unsaved) : "");
  show("rejection", state.rejected ? `Rejected: ${state.reason}` : "");
  show("note", state.note && `Note: ${state.note}`);
  show("doubts", row.doubts.join(" "));
  byId("doubts").classList.toggle("doubtful", !state.checked && !state.rejected);
  show("warnings", [...unusedSettings(), ...recording.warnings].join(" "));
  document.title = `${row.unsaved ? "• " : ""}${row.name} – Fujisaki editor`;
  if (recording.tiers !== offered) offerTiers((offered = recording.tiers));
}

/** @param {boolean} unsaved */
function savedOrNot(unsaved) {
  if (unsaved) return "Not saved yet";
  return app.isOutdated ? "Changed on disk" : "Saved";
}

function unusedSettings() {
  const asked = Object.entries(app.recording.asked).map(([name, value]) => `${name.replace("_", " ")} ${value}`);
  if (!asked.length || app.state.asAsked) return [];
  return [`You asked for ${asked.join(", ")}, but this result was fitted otherwise. Fit again (f) uses your choice.`];
}

/** @param {Tier[]} tiers */
function offerTiers(tiers) {
  const menu = /** @type {HTMLSelectElement} */ (byId("tier"));
  const preferred = tiers.find((tier) => tier.preferred)?.name;
  const wasOffered = [...menu.options].some(({ value }) => value === preferred);
  const value = preferred && !wasOffered ? preferred : menu.value;
  const others = tiers.slice(1).map(({ name }) => new Option(`Tier: ${name}`, name, false, name === value));
  menu.replaceChildren(new Option("No second tier", ""), ...others);
  menu.hidden = !others.length;
}
