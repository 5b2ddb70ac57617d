// The one dialog, in its several uses.

import { byId, make } from "./dom.js";

export const dialog = /** @type {HTMLDialogElement} */ (byId("dialog"));
let isFinal = false;

/** @param {string} title @param {Node | string} body @param {HTMLElement[]} buttons */
function fill(title, body, buttons) {
  byId("dialog-title").textContent = title;
  byId("dialog-body").replaceChildren(typeof body === "string" ? make("p", {}, body) : body);
  byId("dialog-buttons").replaceChildren(...buttons);
  if (!dialog.open) dialog.showModal();
}

/**
 * The label of the button that was pressed; "" after Escape. The last button is the default.
 * @param {string} title @param {Node | string} body @param {string[]} labels @returns {Promise<string>}
 */
export function question(title, body, labels) {
  if (isFinal) return Promise.resolve("");
  const buttons = labels.map((label) => make("button", { onclick: () => dialog.close(label) }, label));
  dialog.returnValue = "";
  fill(title, body, buttons);
  buttons.at(-1)?.classList.add("primary");
  buttons.at(-1)?.focus();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

/**
 * @param {string} title @param {{name: string, text: string, disabled: boolean}[]} options
 * @param {string} current @param {string} verb
 */
export async function choose(title, options, current, verb) {
  const inputs = options.map(({ name, disabled }) =>
    make("input", { type: "radio", name: "choice", value: name, disabled, checked: name === current }),
  );
  const rows = options.map(({ name, text, disabled }, i) =>
    make("label", { className: disabled ? "choice faint" : "choice" }, inputs[i], make("b", {}, name), text),
  );
  const body = make("div", {}, ...rows);
  body.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    dialog.close(verb);
  });
  const answer = question(title, body, ["Cancel", verb]);
  inputs.find((input) => input.checked)?.focus();
  return (await answer) === verb ? inputs.find((input) => input.checked)?.value : undefined;
}

/** Cover the page for good. @param {string} title @param {string} text @param {string} [retry] A button to reload. */
export function finalWord(title, text, retry) {
  isFinal = true;
  const buttons = retry ? [make("button", { className: "primary", onclick: () => location.reload() }, retry)] : [];
  fill(title, text, buttons);
  buttons[0]?.focus();
  dialog.addEventListener("close", () => dialog.showModal());
}
