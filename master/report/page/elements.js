// Text, numbers and tables. Everything enters the page as a text node, never as HTML.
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

const NUMBER_FORMATS = [0, 1, 2].map(
  (digits) => new Intl.NumberFormat("en", { minimumFractionDigits: digits, maximumFractionDigits: digits }));

/** @param {Figure | undefined} number @returns {string} */
function grouped(number, decimals = 0) {
  return number == null ? "–" : NUMBER_FORMATS[decimals].format(number).replace(/^-(?=[0.]*$)/, "").replace("-", "−");
}

/** @param {Figure} number @returns {string} */
function signed(number) {
  return (number !== null && number >= 0.5 ? "+" : "") + grouped(number);
}

/** @param {Figure | undefined} share @returns {string} */
function percent(share, decimals = 0) {
  return grouped(share == null ? null : 100 * share, decimals);
}

/** @param {Figure | undefined} generated @param {Figure | undefined} curtailed @returns {string} */
function curtailedPercent(generated, curtailed) {
  const available = (generated ?? 0) + (curtailed ?? 0);
  return percent(available > 0 ? (curtailed ?? 0) / available : null, 1);
}

/** @param {number} count @param {string} noun @returns {string} */
function counted(count, noun) {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {Figure[] | undefined} figures @returns {number} */
function total(figures) {
  let sum = 0;
  for (const figure of figures ?? []) sum += figure ?? 0;
  return sum;
}

/**
 * A column's name for people: "start_cost_eur" is "start cost".
 * @param {string} column @returns {string}
 */
function spoken(column) {
  const words = column.replace(/_(eur|mw|mwh|kg|price)$/, "").replace("day_ahead", "day-ahead").replace(/_/g, " ");
  return words.replace(/\bfcr\b/, "FCR");
}

/** @param {string} column @returns {string} */
function titled(column) {
  return spoken(column).replace(/^./, (letter) => letter.toUpperCase());
}

/** @param {Lead} lead @returns {string} */
function intervalText({ low_eur: low, high_eur: high }) {
  if (low === null && high === null) return "–";
  if (low === null) return `at most ${signed(high)}`;
  return high === null ? `at least ${signed(low)}` : `${signed(low)} to ${signed(high)}`;
}

/** @param {Lead} lead @returns {string} */
function leadReading({ eur, low_eur: low, high_eur: high }) {
  if (eur === null) return "–";
  if (low === null && high === null) return "too few days to tell";
  if (low !== null && low > 0) return "ahead";
  if (high !== null && high < 0) return "behind";
  return low === 0 && high === 0 ? "the same" : "could be luck";
}

/**
 * The first `textColumns` are flush left.
 * @param {Element} parent @param {string[]} headings @param {string[][]} rows @returns {HTMLTableElement}
 */
function addTable(parent, headings, rows, textColumns = 1) {
  const frame = add(parent, "div", "", "scroll");
  frame.tabIndex = 0;
  const table = /** @type {HTMLTableElement} */ (add(frame, "table", "", headings.length > 6 ? "wide" : ""));
  /** @param {Element} part @param {string} tag @param {string[]} cells */
  const addRow = (part, tag, cells) => {
    const row = add(part, "tr");
    cells.forEach((cell, column) => add(row, tag, cell, column < textColumns ? "text" : ""));
  };
  addRow(table.createTHead(), "th", headings);
  const body = table.createTBody();
  for (const cells of rows) addRow(body, "td", cells);
  return table;
}

/** @param {Element} parent @param {string[]} items */
function addList(parent, items) {
  const list = add(parent, "ul");
  for (const item of items) add(list, "li", item);
}
