// The line at the foot of the page. It speaks of the last thing that the user did, and is cleared by the next.

import { byId } from "./dom.js";

const HINT = "Drag a command, its edges or its top. Double-click to add one. Space plays the model; ? lists the keys.";

/** Why a typed value was not taken. It stands before any other message, so that "Saved" cannot hide it. */
let refusal = "";

/** @param {string} text @param {"" | "warning" | "alarm"} tone */
export function say(text, tone = "") {
  const whole = `${refusal} ${text}`.trim();
  Object.assign(byId("status"), { textContent: whole || HINT, className: refusal ? "alarm" : tone });
}

/** @param {unknown} error */
export function complain(error) {
  say(error instanceof Error ? error.message : String(error), "alarm");
}

/** @param {string} text */
export function refuse(text) {
  refusal = text;
  say("");
}

export function standingRefusal() {
  return refusal;
}

export function hush() {
  refuse("");
}
