// Numbers and names, as people read them.
"use strict";

const NO_FIGURE = "–";
const NUMBER_FORMATS = [0, 1, 2].map(
  (digits) => new Intl.NumberFormat("en", { minimumFractionDigits: digits, maximumFractionDigits: digits }),
);

/** @param {Figure | undefined} number @returns {string} */
function grouped(number, decimals = 0) {
  return number == null
    ? NO_FIGURE
    : NUMBER_FORMATS[decimals]
        .format(number)
        .replace(/^-(?=[0.]*$)/, "")
        .replace("-", "−");
}

const MEASURE_FORMAT = new Intl.NumberFormat("en", { maximumFractionDigits: 3 });

/**
 * With the decimals that its size calls for, and its unit.
 * @param {number} number @param {string} unit @returns {string}
 */
function measured(number, unit) {
  const decimals = Math.abs(number) >= 1000 ? 0 : Math.abs(number) >= 1 ? 2 : 3;
  return `${MEASURE_FORMAT.format(Number(number.toFixed(decimals)) + 0).replace("-", "−")} ${unit}`.trim();
}

/** @param {Figure | undefined} number @returns {string} */
function signed(number) {
  return (number != null && number >= 0.5 ? "+" : "") + grouped(number);
}

/** @param {Figure | undefined} share @returns {string} */
function percent(share, decimals = 0) {
  return grouped(share == null ? null : 100 * share, decimals);
}

/** @param {Figure | undefined} generated @param {Figure | undefined} curtailed @returns {string} */
function curtailedPercent(generated, curtailed) {
  const available = (generated ?? 0) + (curtailed ?? 0);
  return percent(available > 1e-3 ? (curtailed ?? 0) / available : null, 1);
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
  const words = column
    .replace(/_(eur|mw|mwh|kg|price)$/, "")
    .replace("day_ahead", "day-ahead")
    .replace(/_/g, " ");
  return words.replace(/\bfcr\b/, "FCR");
}

/**
 * Joins those that apply.
 * @param {...(string | false | null | undefined)} parts @returns {string}
 */
function phrases(...parts) {
  return parts.filter(Boolean).join(" ");
}

/** @param {string} text @returns {string} */
function capitalised(text) {
  return text.replace(/^./, (letter) => letter.toUpperCase());
}

/** @param {string} column @returns {string} */
function titled(column) {
  return capitalised(spoken(column));
}

/** @param {string} text @returns {string} */
function shortened(text, length = 40) {
  const letters = [...text];
  return letters.length <= length
    ? text
    : `${letters.slice(0, length / 2).join("")}…${letters.slice(1 - length / 2).join("")}`;
}

/**
 * A canvas does not break lines by itself.
 * @param {string} text @param {number} length @returns {string[]}
 */
function wrapped(text, length) {
  return text.match(new RegExp(`\\S.{0,${length - 1}}(?=\\s|$)|\\S{${length}}`, "gu")) ?? [];
}

/** @param {{method: string}} policy @returns {boolean} */
function hasHindsight(policy) {
  return policy.method === "perfect";
}

/** @param {{name: string, method: string}} policy @returns {string} */
function markedName(policy) {
  return policy.name + (hasHindsight(policy) ? " (hindsight)" : "");
}

/** @param {Lead} lead @returns {string} */
function intervalText({ low_eur: low, high_eur: high }) {
  if (low === null && high === null) return NO_FIGURE;
  if (low === null) return `at most ${signed(high)}`;
  return high === null ? `at least ${signed(low)}` : `${signed(low)} to ${signed(high)}`;
}

/** @param {Lead} lead @returns {string} */
function leadReading({ eur, low_eur: low, high_eur: high }) {
  if (eur === null) return NO_FIGURE;
  if (low === null && high === null) return "too few days to tell";
  if (low !== null && low > 0) return "ahead";
  if (high !== null && high < 0) return "behind";
  return low === 0 && high === 0 ? "the same" : "could be luck";
}
