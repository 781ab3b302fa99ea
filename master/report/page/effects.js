// Profit and violations along each axis of a sweep.
"use strict";

/** @param {unknown[]} values @returns {string} */
function valuesText(values) {
  return values.map((value) => (typeof value === "string" ? value : JSON.stringify(value).replace(/"/g, ""))).join(", ");
}

/**
 * A plugin of Chart.js that draws a bar through each point.
 * @param {{low: number, high: number, x: number, colour: string, dataset: number}[]} bars @returns {object}
 */
function spreadBars(bars) {
  return {
    id: "spread",
    /** @param {Chart} chart */
    afterDatasetsDraw(chart) {
      const { ctx: pen, scales: { x, y } } = chart;
      pen.save();
      pen.lineWidth = 1.5;
      for (const bar of bars.filter(({ dataset }) => chart.isDatasetVisible(dataset))) {
        const [low, high] = [y.getPixelForValue(bar.low), y.getPixelForValue(bar.high)];
        pen.strokeStyle = bar.colour;
        pen.stroke(new Path2D(`M${x.getPixelForValue(bar.x) - 5} ${low}h10h-5V${high}h-5h10`));
      }
      pen.restore();
    },
  };
}

/**
 * @param {Element} parent @param {SweepResults["axes"][0]} varied
 * @param {SweepRow[][]} lines each policy's rows along that axis
 * @param {{title: string, y: Axis, mean: string, spread: string}} figure
 */
function addEffectChart(parent, varied, lines, { title, y, mean, spread }) {
  const bars = lines.flatMap((rows, dataset) => rows.flatMap((row, x) => (row[spread] > 0
    ? [{ low: row[mean] - row[spread], high: row[mean] + row[spread], x, dataset, colour: look(dataset).colour }]
    : [])));
  const room = bars.length === 0 ? {} : {
    suggestedMin: Math.min(...bars.map((bar) => bar.low)),
    suggestedMax: Math.max(...bars.map((bar) => bar.high)),
  };
  const keys = varied.keys.join(", ");
  addChart(parent, `${title} by ${keys}`, {
    type: "line",
    labels: varied.values.map((values) => shortened(valuesText(values), 28)),
    datasets: lines.map((rows, index) => line(rows[0].policy, rows.map((row) => row[mean]), look(index),
                                              { pointRadius: 5, pointStyle: look(index).shape, clip: false })),
    scales: { x: axis(shortened(keys, 60), { offset: true, ticks: { maxRotation: 50 } }), y: { ...y, ...room } },
    plugins: [spreadBars(bars)],
  });
}

/** @param {SweepResults} results @param {string[]} policies */
function showEffects(results, policies) {
  const section = byId("effects");
  section.hidden = results.axes.length === 0;
  const controls = add(section, "div", "", "controls");
  controls.style.display = results.axes.length > 1 ? "" : "none";
  add(controls, "span", "With the other keys held at:");
  const held = results.axes.map(({ keys, values }) => {
    const select = /** @type {HTMLSelectElement} */ (add(add(controls, "label", `${keys.join(", ")} `), "select"));
    for (const place of values) select.add(new Option(valuesText(place)));
    return select;
  });
  if (results.rows.some((row) => row.seeds > 1)) add(section, "p", "Bars are one standard deviation over seeds.", "note");
  const charts = add(section, "div", "", "charts");
  const show = () => redraw(charts, () => {
    results.axes.forEach((varied, own) => {
      const rows = results.rows.filter(({ place }) => place.every((at, i) => i === own || at === held[i].selectedIndex));
      const lines = policies.map((policy) => rows.filter((row) => row.policy === policy));
      addEffectChart(charts, varied, lines, { title: "Profit", y: axis("Profit (EUR)"), mean: "profit_eur", spread: "profit_sd_eur" });
      addEffectChart(charts, varied, lines,
                     { title: "Violations", y: countAxis("Violations (steps)"), mean: "violations", spread: "violations_sd" });
    });
  });
  controls.onchange = show;
  show();
}
