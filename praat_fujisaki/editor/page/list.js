// The header, and the list of a folder's recordings.

/** @import {Row} from "./types.js" */
import { app } from "./app.js";
import { byId, make, show } from "./dom.js";

/** @type {Record<string, string>} */
const ORIGINS = { manual: "edited by hand", refine: "refined" };
let shownIndex = -1;
let shownRow = "";

/** @param {(index: number) => void} open */
export function buildList(open) {
  for (const id of ["folder", "stepping"]) byId(id).hidden = app.rows.length < 2;
  for (const id of ["save", "check"]) byId(id).hidden = !app.hasFiles;
  for (const [index, row] of app.rows.entries()) {
    const parts = [make("span", { className: "name" }, row.name), make("span", {})];
    byId("list").append(make("button", { onclick: () => open(index) }, ...parts));
    markRow(index);
  }
}

/** @param {Row} row */
function marksOf({ doubts, checked, unsaved }) {
  return [unsaved && ["•", "not saved"], doubts.length > 0 && ["?", "doubtful"], checked && ["✓", "checked"]].filter(
    (mark) => mark !== false,
  );
}

/** Tab reaches only the open recording; [ and ] reach the others. @param {number} index */
function markRow(index) {
  const row = app.rows[index];
  const button = /** @type {HTMLElement} */ (byId("list").children[index]);
  const marks = marksOf(row);
  button.children[1].textContent = marks.map(([sign]) => sign).join(" ");
  button.title = [row.name, ...row.doubts].join("\n");
  button.tabIndex = index === app.index ? 0 : -1;
  button.classList.toggle("doubtful", row.doubts.length > 0 && !row.checked);
  button.setAttribute("aria-current", String(index === app.index));
  button.setAttribute("aria-label", [row.name, ...marks.map(([, word]) => word)].join(", "));
  return button;
}

export function showList() {
  const { rows, index, state } = app;
  const row = rows[index];
  const isFromPraat = !app.hasFiles && state === app.opened && state.method === "manual";
  show("origin", isFromPraat ? "from Praat" : (ORIGINS[state.method] ?? `fitted with ${state.method}`));
  byId("check").setAttribute("aria-pressed", String(state.checked));
  if (index === shownIndex && JSON.stringify(row) === shownRow) return;
  show("name", row.name);
  show("saved", app.hasFiles ? (row.unsaved ? "Not saved yet" : "Saved") : "");
  show("progress", `${rows.filter(({ checked }) => checked).length} of ${rows.length} checked`);
  document.title = `${row.unsaved ? "• " : ""}${row.name} – Fujisaki editor`;
  if (shownIndex >= 0) markRow(shownIndex);
  markRow(index).scrollIntoView({ block: "nearest" });
  [shownIndex, shownRow] = [index, JSON.stringify(row)];
}
