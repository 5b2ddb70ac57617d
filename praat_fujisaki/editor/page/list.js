// The list of a folder's recordings, and its search box.

/** @import {Row} from "./types.js" */
import { app } from "./app.js";
import { byId, make, show } from "./dom.js";

const IN_NO_NAME = [" ", "[", "]", "?", "/"]; // No search begins with these, so they stay shortcuts.

const box = /** @type {HTMLInputElement} */ (byId("search"));
/** @type {HTMLButtonElement[]} */
const buttons = [];
/** The rows as the buttons show them. A row is never changed in place. @type {Row[]} */
const shown = [];
let shownIndex = -1;

/** The subfolder with its slash, and the file's own name. @param {string} name */
export function splitName(name) {
  const cut = name.lastIndexOf("/") + 1;
  return [name.slice(0, cut), name.slice(cut)];
}

/** Whether the search leaves this recording in the list. @param {number} index */
export function isListed(index) {
  return !buttons[index].hidden;
}

export function search() {
  box.focus();
  box.select();
}

/** @param {(index: number) => void} open */
export function buildList(open) {
  for (const id of ["folder", "stepping"]) byId(id).hidden = app.rows.length < 2;
  for (const id of ["save", "marks"]) byId(id).hidden = !app.hasFiles;
  for (const [index, row] of app.rows.entries()) {
    const [folder, file] = splitName(row.name);
    const name = make("span", { className: "name" }, make("small", {}, folder), file);
    const onclick = (/** @type {MouseEvent} */ event) => {
      // After a click, the user may go on to type a name. After Enter, she has found the recording.
      (event.detail ? buttons[index] : byId("canvas")).focus();
      open(index);
    };
    buttons.push(make("button", { onclick }, name, make("span", {})));
    byId("list").append(buttons[index]);
  }
  box.addEventListener("input", filter);
  byId("folder").addEventListener("keydown", keyInList);
  byId("folder").addEventListener("click", ({ target }) => {
    if (target instanceof Element && !target.closest("button, input")) search();
  });
}

/** Without case or accents, so that a name is found from any keyboard. @param {string} text */
function plain(text) {
  return text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
}

/** Every word must be in a recording's name, reason or note, or name one of its marks. */
function filter() {
  const wanted = plain(box.value).split(/\s+/).filter(Boolean);
  for (const [index, row] of app.rows.entries()) {
    const text = plain(`${row.name} ${row.reason} ${row.note}`);
    const marks = marksOf(row).map(([, word]) => word);
    buttons[index].hidden = !wanted.every((word) => text.includes(word) || marks.includes(word));
  }
  byId("no-match").hidden = buttons.some((button) => !button.hidden);
}

/** What is typed in the list goes to the search box, and never to the shortcuts. @param {KeyboardEvent} event */
function keyInList(event) {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.isComposing) return;
  if (target !== box && IN_NO_NAME.includes(key)) return byId("canvas").focus();
  event.stopPropagation();
  const listed = buttons.filter((button) => !button.hidden);
  if (key === "ArrowDown" || key === "ArrowUp") {
    event.preventDefault();
    const at = listed.findIndex((button) => button === target) + (key === "ArrowDown" ? 1 : -1);
    (at < 0 ? box : listed[at])?.focus();
  } else if (key === "Enter" && target === box) {
    const isWhole = (/** @type {Row} */ { name }) => [name, splitName(name)[1]].map(plain).includes(plain(box.value));
    if (box.value.trim()) (buttons[app.rows.findIndex(isWhole)] ?? listed[0])?.click();
  } else if (key === "Escape") {
    box.value = "";
    filter();
    byId("canvas").focus();
  } else if (target !== box && key.length === 1) {
    search();
  }
}

/** @param {Row} row */
function marksOf({ doubts, checked, rejected, note, unsaved }) {
  const marks = [
    unsaved && ["•", "unsaved"],
    note !== "" && ["✎", "noted"],
    doubts.length > 0 && ["?", "doubtful"],
    checked && ["✓", "checked"],
    rejected && ["✗", "rejected"],
  ];
  return marks.filter((mark) => mark !== false);
}

/** Tab reaches only the open recording; the arrows reach the others. @param {number} index */
function markRow(index) {
  const [row, button] = [app.rows[index], buttons[index]];
  const marks = marksOf(row);
  button.children[1].textContent = marks.map(([sign]) => sign).join(" ");
  button.title = [row.name, row.reason, row.note, ...row.doubts].filter(Boolean).join("\n");
  button.tabIndex = index === app.index ? 0 : -1;
  button.classList.toggle("doubtful", row.doubts.length > 0 && !row.checked && !row.rejected);
  button.classList.toggle("rejected", row.rejected);
  button.setAttribute("aria-current", String(index === app.index));
  button.setAttribute("aria-label", [row.name, ...marks.map(([, word]) => word)].join(", "));
  shown[index] = row;
}

export function showList() {
  const { rows, index } = app;
  const hasMoved = index !== shownIndex;
  const due = [...rows.keys()].filter((i) => rows[i] !== shown[i] || (hasMoved && (i === index || i === shownIndex)));
  if (!due.length) return;
  due.forEach(markRow);
  const [checked, rejected] = [rows.filter((row) => row.checked).length, rows.filter((row) => row.rejected).length];
  show("progress", `${checked} of ${rows.length} checked${rejected ? `, ${rejected} rejected` : ""}`);
  if (hasMoved) buttons[index].scrollIntoView({ block: "nearest" });
  shownIndex = index;
}
