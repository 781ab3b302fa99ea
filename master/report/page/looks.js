// How series look. Colour never stands alone: lines also differ in their dashes, points in shape and bars in hatching.
"use strict";

// Okabe and Ito's palette, from "Color Universal Design", without its yellow, which is faint on white.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const DASHES = [[], [7, 3], [2, 2], [9, 3, 2, 3], [13, 4]];
const SHAPES = ["circle", "rect", "triangle", "rectRot", "crossRot", "star"];
/** @type {Look} */
const GREY = { colour: "#7b8491", dash: [4, 4], shape: "line" };
const MOST_SERIES = 12;

/** @param {number} index @returns {Look} */
function look(index) {
  return {
    colour: COLOURS[index % COLOURS.length],
    dash: DASHES[index % DASHES.length],
    shape: SHAPES[index % SHAPES.length],
  };
}

/**
 * It breaks where a value is null.
 * @param {string} label
 * @param {Dataset["data"]} data
 * @param {Look} style
 * @param {object} options
 * @returns {Dataset}
 */
function line(label, data, style, options = {}) {
  // A value between two gaps has no line to show it.
  const pointRadius = data.map((_, i) => ((data[i - 1] ?? data[i + 1] ?? null) === null ? 3.5 : 0));
  return {
    label: shortened(label),
    data,
    pointRadius,
    borderColor: style.colour,
    backgroundColor: "transparent",
    showLine: true,
    pointBackgroundColor: style.colour,
    borderDash: style.dash,
    borderWidth: data.length > 120 ? 1.3 : 2,
    order: style.dash.length > 0 ? 0 : 1, // or a solid line would hide its dashed twin
    ...options,
  };
}

/**
 * A price behind the lines, on the chart's axis `price`.
 * @param {string} label @param {Figure[]} prices @returns {Dataset}
 */
function priceShade(label, prices) {
  return line(label, prices, GREY, {
    yAxisID: "price",
    stepped: "middle",
    fill: true,
    backgroundColor: "#7b849130",
    borderWidth: 1,
    order: 2,
  });
}

/** @param {string} label @param {Point[]} data @param {Look} style @returns {Dataset} */
function points(label, data, style, radius = 8) {
  return {
    label: shortened(label),
    data,
    borderColor: style.colour,
    backgroundColor: `${style.colour}99`,
    borderWidth: 1.5,
    pointStyle: style.shape,
    pointRadius: radius,
    pointHoverRadius: radius + 2,
    clip: false,
  };
}

/** @param {string} label @param {Figure[]} data @param {number} index of its look @returns {Dataset} */
function bars(label, data, index) {
  const tile = Object.assign(document.createElement("canvas"), { width: 8, height: 8 });
  const pen = /** @type {CanvasRenderingContext2D} */ (tile.getContext("2d"));
  pen.fillStyle = look(index).colour;
  pen.fillRect(0, 0, 8, 8);
  pen.strokeStyle = "#ffffffa0";
  pen.stroke(new Path2D(["", "M0 8L8 0", "M0 4H8", "M0 0L8 8", "M4 0V8", "M3 4H5M4 3V5"][index % 6]));
  return { label: shortened(label), data, backgroundColor: pen.createPattern(tile, "repeat"), maxBarThickness: 44 };
}
