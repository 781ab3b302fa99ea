// How charts look. Colour never stands alone: lines also differ in their dashes, points in shape and bars in hatching.
"use strict";

// Okabe and Ito's palette, from "Color Universal Design", without its yellow, which is faint on white.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const DASHES = [[], [7, 3], [2, 2], [9, 3, 2, 3], [13, 4]];
const SHAPES = ["circle", "rect", "triangle", "rectRot", "crossRot", "star"];
/** @type {Look} */
const GREY = { colour: "#7b8491", dash: [4, 4], shape: "line" };
const MOST_SERIES = 12;

Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.scale.ticks.maxRotation = 0;
Chart.defaults.locale = "en";
Chart.defaults.color = "#39424e";
Chart.defaults.borderColor = "#e4e8ed";
Chart.defaults.font.family = "system-ui, sans-serif";

/** @param {number} index @returns {Look} */
function look(index) {
  return {
    colour: COLOURS[index % COLOURS.length],
    dash: DASHES[index % DASHES.length],
    shape: SHAPES[index % SHAPES.length],
  };
}

/** @param {string} text @returns {string} */
function shortened(text, length = 40) {
  const letters = [...text];
  return letters.length <= length ? text : `${letters.slice(0, length / 2).join("")}…${letters.slice(1 - length / 2).join("")}`;
}

/** @param {string} title with the unit @param {object} options @returns {Axis} */
function axis(title, options = {}) {
  return { title: { display: true, text: title }, ...options };
}

/** @param {string} title @returns {Axis} */
function countAxis(title) {
  return axis(title, { beginAtZero: true, suggestedMax: 1, ticks: { precision: 0 } });
}

/** @param {{tick?: {value: number}}} gridLine @returns {string} */
function darkAtZero({ tick }) {
  return tick?.value === 0 ? "#39424e" : "#e4e8ed";
}

/** @returns {Axis} */
function dayAxis() {
  return axis("Day", { ticks: { autoSkipPadding: 24 }, grid: { display: false } });
}

/**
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
    label: shortened(label), data, pointRadius, borderColor: style.colour, backgroundColor: "transparent",
    pointBackgroundColor: style.colour, borderDash: style.dash, borderWidth: data.length > 120 ? 1.3 : 2,
    order: style.dash.length > 0 ? 0 : 1, // or a solid line would hide its dashed twin
    ...options,
  };
}

/** @param {string} label @param {Point[]} data @param {Look} style @returns {Dataset} */
function points(label, data, style, radius = 8) {
  return {
    label: shortened(label), data, borderColor: style.colour, backgroundColor: `${style.colour}99`, borderWidth: 1.5,
    pointStyle: style.shape, pointRadius: radius, pointHoverRadius: radius + 2, clip: false,
  };
}

/** @param {number} index @returns {CanvasPattern | string} */
function hatching(index) {
  const tile = Object.assign(document.createElement("canvas"), { width: 8, height: 8 });
  const pen = /** @type {CanvasRenderingContext2D} */ (tile.getContext("2d"));
  pen.fillStyle = look(index).colour;
  pen.fillRect(0, 0, 8, 8);
  pen.strokeStyle = "#ffffffa0";
  pen.stroke(new Path2D(["", "M0 8L8 0", "M0 4H8", "M0 0L8 8", "M4 0V8", "M3 4H5M4 3V5"][index % 6]));
  return pen.createPattern(tile, "repeat") ?? look(index).colour;
}

/** @param {Element} parent @param {string} title @param {ChartPlan} plan */
function addChart(parent, title, plan) {
  const figure = add(parent, "figure");
  add(figure, "figcaption", title);
  const plot = add(figure, "div", "", "plot");
  if (plan.height) plot.style.height = `${plan.height}px`;
  const canvas = /** @type {HTMLCanvasElement} */ (add(plot, "canvas"));
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", title);
  const labels = { usePointStyle: plan.type === "scatter", boxWidth: plan.type === "scatter" ? 9 : 26,
                   boxHeight: plan.type === "line" ? 0 : 10 };
  /** @param {{datasetIndex: number}} a @param {{datasetIndex: number}} b @returns {number} */
  const byDataset = (a, b) => a.datasetIndex - b.datasetIndex;
  new Chart(canvas, {
    type: plan.type,
    data: { labels: plan.labels, datasets: plan.datasets },
    plugins: plan.plugins,
    options: {
      scales: plan.scales,
      interaction: plan.type === "line" ? { mode: "index", intersect: false } : { mode: "nearest", intersect: true },
      plugins: {
        legend: { display: plan.legend ?? true, position: "bottom", labels: { ...labels, sort: byDataset } },
        tooltip: plan.tooltip ? { callbacks: { label: plan.tooltip } } : {},
      },
      ...plan.options,
    },
  });
}

/** @param {HTMLElement} parent @param {() => void} addCharts */
function redraw(parent, addCharts) {
  parent.style.minHeight = `${parent.offsetHeight}px`; // or the page would jump
  for (const canvas of parent.querySelectorAll("canvas")) Chart.getChart(canvas)?.destroy();
  parent.replaceChildren();
  addCharts();
  parent.style.minHeight = "";
}

/**
 * @param {Element} parent
 * @param {{name: string, style: Look, results: {label: string, profit: Figure, violations: Figure}[]}[]} groups
 */
function addProfitAgainstViolations(parent, groups) {
  addChart(parent, "Profit against violations", {
    type: "scatter",
    datasets: groups.map(({ name, style, results }) =>
      points(name, results.map((one) => ({ x: one.violations ?? 0, y: one.profit })), style)),
    scales: { x: { ...countAxis("Violations (steps)"), grace: "5%" }, y: axis("Profit (EUR)", { grace: "10%" }) },
    tooltip: (item) => {
      const { label, profit, violations } = groups[item.datasetIndex].results[item.dataIndex];
      return `${label}: ${grouped(profit)} EUR, ${counted(violations ?? 0, "violation")}`;
    },
  });
}
