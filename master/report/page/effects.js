// Value, profit and violations along each axis of a sweep.
"use strict";

/**
 * A plugin of Chart.js that draws a bar through each point.
 * @param {{low: number, high: number, x: number, colour: string, dataset: number}[]} spreads @returns {object}
 */
function spreadBars(spreads) {
  return {
    id: "spread",
    /** @param {Chart} chart */
    afterDatasetsDraw(chart) {
      const {
        ctx: pen,
        scales: { x, y },
      } = chart;
      pen.save();
      pen.lineWidth = 1.5;
      for (const bar of spreads.filter(({ dataset }) => chart.isDatasetVisible(dataset))) {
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
 * @param {Effect} effect
 */
function addEffectChart(parent, varied, lines, { title, y, mean, spread }) {
  const spreads = lines.flatMap((rows, dataset) =>
    rows.flatMap((row, x) => {
      const [middle, half] = [mean(row), spread?.(row)];
      return middle !== null && half
        ? [{ low: middle - half, high: middle + half, x, dataset, colour: look(dataset).colour }]
        : [];
    }),
  );
  const room =
    spreads.length === 0
      ? {}
      : {
          suggestedMin: Math.min(...spreads.map((bar) => bar.low)),
          suggestedMax: Math.max(...spreads.map((bar) => bar.high)),
        };
  const keys = keysText(varied.keys);
  addChart(parent, `${title} by ${keys}`, {
    type: "line",
    labels: varied.values.map((values) => shortened(valuesText(values), 28)),
    datasets: lines.map((rows, index) =>
      line(rows[0].policy, rows.map(mean), look(index), { pointRadius: 5, pointStyle: look(index).shape, clip: false }),
    ),
    scales: { x: axis(shortened(keys, 44), { offset: true, ticks: { maxRotation: 50 } }), y: { ...y, ...room } },
    heading: (index) => `${keys} = ${valuesText(varied.values[index])}`,
    plugins: [spreadBars(spreads)],
  });
}

/** @param {SweepResults} results @returns {Effect[]} */
function effectsOf(results) {
  /** @param {string} column @returns {(row: SweepRow) => Figure} */
  const onAllDays = (column) => (row) => (row.days === results.days ? row[column] : null);
  /** @type {Effect} */
  const value = { title: "Net present value", y: axis("Net present value (EUR)"), mean: (row) => row.npv_eur ?? null };
  return [
    ...(isAppraised(results) ? [value] : []),
    { title: "Profit", y: axis("Profit (EUR)"), mean: onAllDays("profit_eur"), spread: onAllDays("profit_sd_eur") },
    {
      title: "Violations",
      y: countAxis("Violations (steps)"),
      mean: onAllDays("violations"),
      spread: onAllDays("violations_sd"),
    },
  ];
}

/** @param {SweepResults} results @param {string[]} policies */
function showEffects(results, policies) {
  const section = optionalSection("effects", results.axes.length > 0);
  if (!section) return;
  const controls = add(section, "div", "", "controls");
  controls.style.display = results.axes.length > 1 ? "" : "none";
  add(controls, "span", "With the other keys held at:");
  const best = results.rows[results.best_row ?? 0];
  const held = results.axes.map(({ keys, values }, i) =>
    addSelect(controls, keysText(keys), values.map(valuesText), best.place[i]),
  );
  if (results.rows.some((row) => row.seeds > 1)) addNote(section, "Bars are one standard deviation over seeds.");
  const charts = add(section, "div", "", "charts");
  const show = () =>
    redraw(charts, () => {
      results.axes.forEach((varied, own) => {
        const rows = results.rows.filter(({ place }) =>
          place.every((at, i) => i === own || at === held[i].selectedIndex),
        );
        const lines = policies.map((policy) => rows.filter((row) => row.policy === policy));
        for (const effect of effectsOf(results)) addEffectChart(charts, varied, lines, effect);
      });
    });
  controls.onchange = show;
  show();
}
