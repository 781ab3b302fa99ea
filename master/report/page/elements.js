// The page's elements. Everything enters the page as a text node, never as HTML.
"use strict";

/** @param {string} id @returns {HTMLElement} */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * The JSON that the program stored under this id, or null.
 * @param {string} id @returns {any}
 */
function stored(id) {
  return JSON.parse(document.getElementById(id)?.textContent ?? "null");
}

/** @param {Element} parent @param {string} tag @returns {HTMLElement} */
function add(parent, tag, text = "", className = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  if (className) child.className = className;
  return child;
}

/** @param {Element} parent @param {string[]} items */
function addList(parent, items) {
  const list = add(parent, "ul");
  for (const item of items) add(list, "li", item);
}

/**
 * @param {Element} parent @param {string} label @param {string[]} choices @param {number} chosen
 * @returns {HTMLSelectElement}
 */
function addSelect(parent, label, choices, chosen = 0) {
  const select = /** @type {HTMLSelectElement} */ (add(add(parent, "label", `${label} `), "select"));
  for (const choice of choices) select.add(new Option(choice));
  select.selectedIndex = chosen;
  return select;
}

/** @param {Element} parent @param {Parameters<typeof phrases>} parts */
function addNote(parent, ...parts) {
  if (parts.some(Boolean)) add(parent, "p", phrases(...parts), "note");
}

/**
 * A section that is not wanted goes, with its link.
 * @param {string} id @param {boolean} wanted @returns {HTMLElement | null}
 */
function optionalSection(id, wanted) {
  if (wanted) return byId(id);
  byId(id).remove();
  document.querySelector(`nav a[href="#${id}"]`)?.remove();
  return null;
}
