// Keys and buttons.

import { ACTIONS, shownKey } from "./actions.js";
import { app, redraw } from "./app.js";
import { isDialogOpen } from "./dialogs.js";
import { byId } from "./dom.js";
import { hush } from "./messages.js";
import { prepareSound } from "./player.js";
import { abandonDrag } from "./pointer.js";
import { perform } from "./work.js";

/** @type {Record<string, string>} */
const SPELLINGS = { " ": "Space", ArrowLeft: "←", ArrowRight: "→", ArrowUp: "↑", ArrowDown: "↓" };
const BY_KEY = new Map(Object.values(ACTIONS).flatMap((action) => action.keys.map((key) => [key, action])));
const WHILE_TYPING = [ACTIONS.save, ACTIONS.done];
const buttons = [...document.querySelectorAll("button")].filter((button) => button.dataset.action);

/**
 * Such as "a", "Ctrl+Shift+z" or "[". A sign counts however it was reached, which may take Shift, Option or AltGr.
 * On a keyboard of another script, a letter is known by its place.
 * @param {KeyboardEvent} event
 */
function keyName({ key, code, ctrlKey, metaKey, altKey, shiftKey }) {
  const control = metaKey || (ctrlKey && !altKey);
  if (/^[!-@[-`{-~]$/.test(key)) return control ? `Ctrl+${key}` : key;
  const foreign = /^Key.$/.test(code) && !/^[a-z]$/i.test(key) ? code.slice(-1) : key;
  const name = SPELLINGS[key] ?? (foreign.length === 1 ? foreign.toLowerCase() : foreign);
  return [control && "Ctrl", altKey && "Alt", shiftKey && "Shift", name].filter(Boolean).join("+");
}

/** @param {KeyboardEvent} event */
function keyDown(event) {
  const name = keyName(event);
  const action = BY_KEY.get(name);
  const target = /** @type {HTMLElement} */ (event.target);
  if (!action || isDialogOpen() || event.isComposing) return;
  if (target.matches("input, select") && !WHILE_TYPING.includes(action)) return;
  if (target.matches("button") && name === "Enter") return;
  event.preventDefault();
  if (app.dragging) return name === "Escape" ? abandonDrag() : undefined;
  if (event.repeat && !action.repeats) return;
  if (target.matches("input")) byId("canvas").focus(); // Leaving the field takes its value.
  perform(() => {
    if (!WHILE_TYPING.includes(action)) hush();
    return action.run(event.repeat);
  });
}

/** A press comes before it makes a field give up its value, so a refusal of that value stays. @param {Event} event */
function clearMessage({ target }) {
  const kept = "footer, dialog, #values input, [data-action=save], [data-action=done]";
  if (!app.busy && !(target instanceof Element && target.closest(kept))) hush();
}

/** @param {Event} event */
function isOnButton({ target }) {
  return target instanceof HTMLButtonElement && !isDialogOpen();
}

export function watchControls() {
  addEventListener("keydown", keyDown);
  addEventListener("pointerdown", clearMessage, true);
  // Space plays wherever the focus is; Firefox would also press a focused button when the key comes up.
  addEventListener("keyup", (event) => event.key === " " && isOnButton(event) && event.preventDefault());
  addEventListener("click", prepareSound, { once: true });
  addEventListener("keyup", (event) => /^[a-z]$/.test(event.key) && !event.ctrlKey && !event.metaKey && prepareSound());
  for (const button of buttons) {
    const action = ACTIONS[button.dataset.action ?? ""];
    button.title = action.keys.length ? `${action.text} (${shownKey(action)})` : (action.text ?? "");
    button.addEventListener("click", (event) => {
      if (event.detail) byId("canvas").focus(); // After a click by mouse, the keys go on editing.
      else if (!WHILE_TYPING.includes(action)) hush();
      perform(() => action.run(false));
    });
  }
  for (const menu of document.querySelectorAll("select")) {
    let byPointer = false;
    menu.addEventListener("pointerdown", () => (byPointer = true));
    menu.addEventListener("blur", () => (byPointer = false));
    menu.addEventListener("change", () => {
      if (byPointer) byId("canvas").focus();
      redraw();
    });
  }
}

export function showButtons() {
  for (const button of buttons) {
    const action = ACTIONS[button.dataset.action ?? ""];
    button.disabled = Boolean(action.can && !action.can());
    if (action.isOn) button.setAttribute("aria-pressed", String(action.isOn()));
  }
}
