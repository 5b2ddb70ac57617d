// What the listener sees. Every text goes in as text, never as markup.

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @type {import("./types.js").Test} */
export const test = JSON.parse(byId("test").textContent ?? "");
export const texts = test.texts;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {object} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/** @param {string} text */
export function paragraph(text, className = "") {
  return make("p", { className, dir: "auto" }, text);
}

/**
 * @param {string} label
 * @param {() => void} action
 */
export function button(label, action, className = "") {
  return make("button", { type: "button", className, dir: "auto", onclick: action }, label);
}

/**
 * Replace the screen. The keyboard goes to its first field or its main button, if it has one.
 * @param {Node[]} parts
 */
export function show(...parts) {
  const screen = byId("screen");
  screen.replaceChildren(...parts);
  /** @type {HTMLElement} */ (screen.querySelector("input, .main") ?? screen).focus({ preventScroll: true });
  scrollTo(0, 0);
}

/**
 * Show a screen until its main button is pressed.
 * @param {Node[]} parts
 * @param {Node[]} otherButtons
 * @returns {Promise<void>}
 */
export function waitAt(parts, label = texts.next, otherButtons = []) {
  return new Promise((resolve) => {
    show(...parts, make("div", { className: "buttons" }, button(label, resolve, "main"), ...otherButtons));
  });
}

/**
 * Show a form until it is sent.
 * @param {Node[]} parts
 * @returns {Promise<FormData>}
 */
export function waitAtForm(parts) {
  const send = make("div", { className: "buttons" }, make("button", { className: "main", dir: "auto" }, texts.next));
  const form = make("form", { autocomplete: "off" }, ...parts, send);
  show(form);
  return new Promise((resolve) => {
    form.onsubmit = (event) => {
      event.preventDefault();
      resolve(new FormData(form));
    };
  });
}

/** @param {number} share */
export function showProgress(share) {
  Object.assign(byId("progress"), { value: share, hidden: false });
}

/** @param {string} text  It stays above every screen. */
export function showNotice(text) {
  Object.assign(byId("notice"), { textContent: text, hidden: false });
}
