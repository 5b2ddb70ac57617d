// Making and finding elements. Text goes into the page only as text.

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} properties
 * @param {...(Node | string)} children
 */
export function make(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/** Unchanged text is left alone, which spares the browser a layout. @param {string} id @param {string} text */
export function show(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}
