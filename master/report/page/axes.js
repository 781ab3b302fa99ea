// The axes of charts. A title ends with its unit in brackets, which is where tooltips find it.
"use strict";

const TICK_FORMAT = new Intl.NumberFormat("en", { maximumFractionDigits: 6 });
const SHORT_TICK_FORMAT = new Intl.NumberFormat("en", { maximumSignificantDigits: 7, notation: "compact" });
const DAY_TICK_FORMAT = new Intl.DateTimeFormat("en-GB", {
  day: "numeric",
  month: "short",
  year: "2-digit",
  timeZone: "UTC",
});

/**
 * Large round numbers are written as 1.5M, so that their labels stay apart.
 * @param {number} value @param {number} _ @param {{value: number}[]} ticks @returns {string}
 */
function tickText(value, _, ticks) {
  const areShort = ticks.some((tick) => Math.abs(tick.value) >= 1e5) && ticks.every((tick) => tick.value % 100 === 0);
  return (areShort ? SHORT_TICK_FORMAT : TICK_FORMAT).format(value + 0).replace("-", "−");
}

/**
 * Chart.js would make too many ticks and then skip some, which may be that of zero.
 * @param {number} labelWidth with the space beside it @returns {(context: Settings) => number}
 */
function ticksThatFit(labelWidth) {
  return ({ scale }) => Math.max(2, Math.floor(scale.isHorizontal() ? scale.width / labelWidth : scale.height / 24));
}

Chart.defaults.scale.ticks.maxRotation = 0;
Chart.defaults.scale.ticks.autoSkipPadding = 12;
Object.assign(Chart.defaults.scales.linear.ticks, { callback: tickText, maxTicksLimit: ticksThatFit(56) });

/** @param {string} title with the unit @param {object} options @returns {Axis} */
function axis(title, options = {}) {
  return { title: { display: true, text: title }, ...options };
}

/** @param {number} value @param {Axis} along @returns {string} */
function valueText(value, along) {
  return along.words?.(value) ?? measured(value, /\(([^()]*)\)$/.exec(along.title.text)?.[1] ?? "");
}

/** @param {string} title @returns {Axis} */
function countAxis(title) {
  return axis(title, { beginAtZero: true, suggestedMax: 1, ticks: { precision: 0 } });
}

/**
 * For money whose sign matters: it reaches zero, and marks it.
 * @param {string} title @param {object} options @returns {Axis}
 */
function signedAxis(title, options = {}) {
  /** @param {{tick?: {value: number}}} gridLine @returns {string} */
  const color = ({ tick }) => (tick?.value === 0 ? "#39424e" : "#e4e8ed");
  return axis(title, { beginAtZero: true, grid: { color }, ...options });
}

/** @param {string} title @returns {Axis} the one that priceShade() is drawn on */
function priceAxis(title) {
  return axis(title, { position: "right", beginAtZero: true, grid: { display: false } });
}

/** @param {string[]} days the chart's labels @returns {Axis} */
function dayAxis(days, title = "Day") {
  /** @param {number} index @returns {string} */
  const callback = (index) => DAY_TICK_FORMAT.format(Date.parse(days[index]));
  return axis(title, { ticks: { maxTicksLimit: ticksThatFit(85), callback }, grid: { display: false } });
}

/**
 * Whole numbers from `first` on, each shown by its name.
 * @param {string} title @param {string[]} names @param {number} first @param {object} options @returns {Axis}
 */
function namedAxis(title, names, first, options = {}) {
  /** @param {number} value @returns {string} */
  const words = (value) => names[value - first] ?? "";
  /** @param {{ticks: {value: number}[]}} scale */
  const afterBuildTicks = (scale) => {
    scale.ticks = names.map((_, i) => ({ value: first + i }));
  };
  return axis(title, {
    min: first - 0.5,
    max: first + names.length - 0.5,
    words,
    afterBuildTicks,
    ticks: { autoSkip: false, callback: words },
    ...options,
  });
}

/**
 * Rows from the top down, the first at 0. Give the chart rowsHeight().
 * @param {string} title @param {string[]} names @returns {Axis}
 */
function rowAxis(title, names, letters = 20) {
  return namedAxis(
    title,
    names.map((name) => shortened(name, letters)),
    0,
    { reverse: true },
  );
}

/** @param {number} rows @returns {number} */
function rowsHeight(rows) {
  return Math.max(300, 100 + 22 * rows);
}
