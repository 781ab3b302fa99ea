// Draws charts with Chart.js: on the page, and as pictures to save or print.
"use strict";

Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.locale = "en";
Chart.defaults.color = "#39424e";
Chart.defaults.borderColor = "#e4e8ed";
Chart.defaults.font.family = "system-ui, sans-serif";

const TOOLTIP_LETTERS = 42; // as many as fit a phone
const SAVED_WIDTH = 900;

/**
 * The series that the reader has hidden. They stay so when their chart is drawn anew.
 * @type {Set<string>}
 */
const hiddenSeries = new Set();
/** @type {WeakMap<Element, TitledPlan>} */
const planOfFigure = new WeakMap();

/** @param {TitledPlan} plan @param {number} index @returns {string} */
function seriesKey(plan, index) {
  return `${plan.id ?? plan.title}\n${plan.datasets[index].label}`;
}

/**
 * Chart.js shows a line as a box, whose two edges fill each other's dashes. This legend draws a piece of the line.
 * @param {TitledPlan} plan @returns {object}
 */
function legendOf(plan) {
  const shapes = plan.datasets.map((set) =>
    plan.type === "bar" || set.fill ? "rect" : set.borderDash ? "line" : set.pointStyle,
  );
  /** @param {Chart} chart */
  const generateLabels = (chart) =>
    plan.datasets.map((set, datasetIndex) => ({
      text: set.label,
      datasetIndex,
      hidden: !chart.isDatasetVisible(datasetIndex),
      fontColor: Chart.defaults.color,
      pointStyle: shapes[datasetIndex],
      lineDash: set.borderDash,
      lineWidth: set.fill ? 1 : 2,
      strokeStyle: set.borderColor ?? "transparent",
      fillStyle: set.backgroundColor,
    }));
  /** @param {Event} _ @param {{datasetIndex: number, hidden: boolean}} item @param {{chart: Chart}} legend */
  const onClick = (_, { datasetIndex, hidden }, { chart }) => {
    hiddenSeries[hidden ? "delete" : "add"](seriesKey(plan, datasetIndex));
    chart.setDatasetVisibility(datasetIndex, hidden);
    chart.update();
  };
  const pointStyleWidth = plan.type === "bar" || shapes.includes("line") ? 32 : undefined;
  return {
    display: plan.legend ?? true,
    position: "bottom",
    onClick,
    labels: { usePointStyle: true, pointStyleWidth, boxHeight: 9, generateLabels },
  };
}

/**
 * Unless the plan has words of its own, a series gives its name, its value and the unit of its axis.
 * @param {TitledPlan} plan @returns {object}
 */
function tooltipOf(plan) {
  const direction = plan.horizontal ? "x" : "y";
  /** @param {TooltipItem} item @returns {string} */
  const usual = ({ dataset, parsed }) =>
    `${dataset.label}: ${valueText(parsed[direction], plan.scales[dataset.yAxisID ?? direction])}`;
  /** @param {TooltipItem[]} items @returns {string[]} */
  const title = ([item]) =>
    wrapped(item && plan.labels ? (plan.heading?.(item.dataIndex) ?? item.label) : "", TOOLTIP_LETTERS);
  /** @param {TooltipItem} item @returns {string[]} */
  const label = (item) => wrapped((plan.tooltip ?? usual)(item), TOOLTIP_LETTERS);
  /** @param {TooltipItem} a @param {TooltipItem} b @returns {number} */
  const itemSort = (a, b) => a.datasetIndex - b.datasetIndex;
  /** @param {TooltipItem} item @returns {boolean} */
  const filter = (item) => item.parsed[direction] !== null;
  return { itemSort, filter, callbacks: { title, label } };
}

/** @param {HTMLCanvasElement} canvas @param {TitledPlan} plan @param {Settings} options @returns {Chart} */
function drawChart(canvas, plan, options = {}) {
  const datasets = plan.datasets.map((set, index) => ({ ...set, hidden: hiddenSeries.has(seriesKey(plan, index)) }));
  return new Chart(canvas, {
    type: plan.type,
    data: { labels: plan.labels, datasets },
    plugins: plan.plugins,
    options: {
      scales: plan.scales,
      indexAxis: plan.horizontal ? "y" : "x",
      interaction: plan.type === "line" ? { mode: "index", intersect: false } : { mode: "nearest", intersect: true },
      ...options,
      plugins: { legend: legendOf(plan), tooltip: tooltipOf(plan), ...options.plugins },
    },
  });
}

/**
 * A legend of several lines gets room of its own, or it would squeeze the plot.
 * @param {TitledPlan} plan @param {number} width @returns {number}
 */
function chartHeight(plan, width) {
  let [lines, filled] = [1, 0];
  for (const { label } of plan.legend === false ? [] : plan.datasets) {
    const entry = 48 + 7 * label.length;
    [lines, filled] = filled > 0 && filled + entry > width ? [lines + 1, entry] : [lines, filled + entry];
  }
  // Chart.js gives a legend half of the height at most.
  return Math.max((plan.height ?? 300) + 22 * (lines - 1), 2 * 22 * (lines + 1));
}

/**
 * The chart as it stands, on white, and sharp enough for paper.
 * @param {TitledPlan} plan @param {number} width @param {string[]} heading its lines @returns {HTMLCanvasElement}
 */
function pictureOf(plan, width, heading = []) {
  const height = chartHeight(plan, width) * (heading.length > 0 ? 1.5 : 1);
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const title = { display: heading.length > 0, text: heading, font: { size: 15 } };
  const chart = drawChart(canvas, plan, {
    responsive: false,
    devicePixelRatio: 2,
    layout: { padding: 8 },
    plugins: { title },
  });
  const picture = Object.assign(document.createElement("canvas"), { width: canvas.width, height: canvas.height });
  const pen = /** @type {CanvasRenderingContext2D} */ (picture.getContext("2d"));
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, picture.width, picture.height);
  pen.drawImage(canvas, 0, 0);
  chart.destroy();
  return picture;
}

/**
 * Away from the page, a chart must say what days it shows. The nearest element with a `data-scope` does.
 * @param {Element} figure @param {TitledPlan} plan
 */
function saveChart(figure, plan) {
  const scope = figure.closest("[data-scope]")?.getAttribute("data-scope") ?? "";
  const link = document.createElement("a");
  link.href = pictureOf(
    plan,
    SAVED_WIDTH,
    [plan.title, scope].flatMap((text) => wrapped(text, 90)),
  ).toDataURL();
  link.download = `${`${plan.title} ${scope}`
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .slice(0, 120)}.png`;
  link.click();
}

/** @param {Element} parent @param {string} title @param {ChartPlan} untitled @returns {HTMLElement} the figure */
function addChart(parent, title, untitled) {
  const plan = { ...untitled, title };
  const figure = add(parent, "figure");
  planOfFigure.set(figure, plan);
  add(figure, "figcaption", title);
  const save = add(figure, "button", "Save", "save");
  save.setAttribute("aria-label", `Save as a picture: ${title}`);
  save.onclick = () => saveChart(figure, plan);
  const plot = add(figure, "div", "", "plot");
  plot.style.height = `${chartHeight(plan, plot.clientWidth)}px`;
  const canvas = /** @type {HTMLCanvasElement} */ (add(plot, "canvas"));
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", title);
  drawChart(canvas, plan);
  return figure;
}

/** @param {HTMLElement} parent @param {() => void} fill */
function redraw(parent, fill) {
  parent.style.minHeight = `${parent.offsetHeight}px`; // or the page would jump
  for (const canvas of parent.querySelectorAll("canvas")) Chart.getChart(canvas)?.destroy();
  parent.replaceChildren();
  fill();
  parent.style.minHeight = "";
}

/**
 * @param {Element} parent
 * @param {{name: string, results: {label: string, profit: Figure, violations: Figure}[]}[]} groups
 */
function addProfitAgainstViolations(parent, groups, titleEnd = "") {
  const spots = groups.map(({ results }) => results.map((one) => ({ x: one.violations ?? 0, y: one.profit })));
  addChart(parent, `Profit against violations${titleEnd}`, {
    type: "scatter",
    datasets: groups.map(({ name }, index) => points(name, spots[index], look(index))),
    scales: { x: { ...countAxis("Violations (steps)"), grace: "5%" }, y: axis("Profit (EUR)", { grace: "10%" }) },
    tooltip: (item) => {
      const { label, profit, violations } = groups[item.datasetIndex].results[item.dataIndex];
      return `${label}: ${grouped(profit)} EUR, ${counted(violations ?? 0, "violation")}`;
    },
  });
}
