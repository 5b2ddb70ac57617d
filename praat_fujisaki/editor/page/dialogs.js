// Questions, and the cover over a page that cannot be used.

import { byId, make } from "./dom.js";

const dialog = /** @type {HTMLDialogElement} */ (byId("dialog"));
const curtain = /** @type {HTMLDialogElement} */ (byId("cover"));

/**
 * The label of the button that was pressed; "" after Escape. The last button is the default.
 * @param {string} title @param {Node | string} body @param {string[]} labels @returns {Promise<string>}
 */
export function question(title, body, labels) {
  const buttons = labels.map((label) => make("button", { onclick: () => dialog.close(label) }, label));
  dialog.returnValue = "";
  byId("dialog-title").textContent = title;
  byId("dialog-body").replaceChildren(typeof body === "string" ? make("p", {}, body) : body);
  byId("dialog-buttons").replaceChildren(...buttons);
  dialog.showModal();
  buttons.at(-1)?.classList.add("primary");
  buttons.at(-1)?.focus();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

/**
 * A question with fields. Enter gives the last verb, but in a field of several lines it takes Ctrl.
 * @param {string} title @param {HTMLElement[]} parts @param {string[]} verbs @param {HTMLElement} [focused]
 * @returns {Promise<string>} The verb, or "" if the user gave up.
 */
export async function form(title, parts, verbs, focused) {
  const body = make("form", { onsubmit: () => false }, ...parts);
  const answer = question(title, body, ["Cancel", ...verbs]);
  const buttons = [...byId("dialog-buttons").querySelectorAll("button")].slice(1);
  for (const [i, button] of buttons.entries()) button.onclick = () => body.reportValidity() && dialog.close(verbs[i]);
  body.addEventListener("keydown", (event) => {
    const isNewLine = event.target instanceof HTMLTextAreaElement && !event.ctrlKey && !event.metaKey;
    if (event.key !== "Enter" || event.isComposing || isNewLine) return;
    event.preventDefault();
    event.stopPropagation();
    buttons.at(-1)?.click();
  });
  focused?.focus();
  if (focused instanceof HTMLInputElement && focused.type === "text") focused.select();
  return (await answer).replace(/^Cancel$/, "");
}

/** @param {string} label @param {HTMLElement} field */
export function labelled(label, field) {
  return make("label", { className: "field" }, label, field);
}

/**
 * Cover the page until `uncover`.
 * @param {string} title @param {string} text @param {string} [retry] The label of a button that reloads it.
 */
export function cover(title, text, retry) {
  const buttons = retry ? [make("button", { className: "primary", onclick: () => location.reload() }, retry)] : [];
  byId("cover-title").textContent = title;
  byId("cover-text").textContent = text;
  byId("cover-buttons").replaceChildren(...buttons);
  curtain.onclose = () => curtain.showModal();
  if (!curtain.open) curtain.showModal();
  buttons[0]?.focus();
}

export function uncover() {
  curtain.onclose = null;
  curtain.close();
}

export function isDialogOpen() {
  return dialog.open || curtain.open;
}
