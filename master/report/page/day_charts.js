// The charts of a day's steps.
"use strict";

const POWER = "Power (MW)";
const OWN_CHART_PLACE = 8;

/**
 * A column goes on the first chart that takes its name, so that a new scheme's columns appear by their units. One that
 * none takes gets a chart of its own. Charts are shown by `place`.
 * @type {DayChart[]}
 */
const DAY_CHARTS = [
  { place: 1, title: "Energy prices", unit: "Price (EUR/MWh)", takes: /^(?!reserve_|fcr_).*_price$|_tariff$/ },
  {
    place: 2,
    title: "Generation",
    unit: POWER,
    takes: /^(forecast|.*_bound|interval_.*|available|generation|curtailed)_mw$/,
    needs: "generation",
  },
  { place: 4, title: "Calls", unit: POWER, takes: /^(fcr_called|called_.*|undelivered)_mw$/ },
  { place: 4, title: "Activations", unit: "Direction", takes: /^activation$/ },
  {
    place: 5,
    title: "Battery level at the step's end",
    unit: "Energy (MWh)",
    takes: /^battery_mwh$/,
    needs: "battery",
    more: levelLimits,
  },
  { place: 5, title: "Battery output", unit: POWER, takes: /^battery_mw$/, needs: "battery", more: outputLimits },
  {
    place: 6,
    title: "Electrolyzer load",
    unit: POWER,
    takes: /^(electrolyzer|compressor)_mw$/,
    needs: "electrolyzer",
    more: loadLimits,
  },
  { place: 6, title: "Electrolyzer state", unit: "State", takes: /^electrolyzer_state$/, needs: "electrolyzer" },
  {
    place: 6,
    title: "Reserve that the electrolyzer backs",
    unit: POWER,
    takes: /_by_electrolyzer_mw$/,
    needs: "electrolyzer",
  },
  { place: 7, title: "Grid connection", unit: POWER, more: gridLines },
  { place: 7, title: "Imbalance and shortfall", unit: POWER, takes: /^(imbalance|shortfall|deviation|.*_missing)_mw$/ },
  { place: 3, title: "Bids and positions", unit: POWER, takes: /_mw$/ },
  { place: 9, title: "Energy", unit: "Energy (MWh)", takes: /_mwh$/ },
  { place: 10, title: "Hydrogen", unit: "Hydrogen (kg)", takes: /_kg$/, needs: "electrolyzer" },
  { place: 11, title: "Profit", unit: "Money (EUR/step)", takes: /_eur$/ },
  { place: 12, title: "Capacity prices", unit: "Price (EUR/MW/h)", takes: /_price$/ },
];

/**
 * Columns are dealt for the whole backtest and not for the day, so that each keeps its colour from day to day.
 * @param {BacktestResults} results @returns {(DayChart & {columns: string[]})[]}
 */
function chartsWithColumns(results) {
  const charts = DAY_CHARTS.map((chart) => ({ ...chart, columns: /** @type {string[]} */ ([]) }));
  for (const name of results.step_columns) {
    if (name === "violation" || LIMIT_COLUMNS.includes(name)) continue;
    const chart = charts.find(({ takes }) => takes?.test(name));
    if (!chart) charts.push({ place: OWN_CHART_PLACE, title: titled(name), unit: titled(name), columns: [name] });
    else if (/^day_ahead|^imbalance_mw$/.test(name))
      chart.columns.unshift(name); // it gets the solid line
    else chart.columns.push(name);
  }
  return charts.sort((a, b) => a.place - b.place);
}

/** @param {number} share of the reserve that was called; negative if downward @returns {string} */
function activationText(share) {
  if (share === 0) return "none";
  return `${share > 0 ? "up" : "down"}, ${measured(100 * Math.abs(share), "%")} of what was sold`;
}

/** @param {BacktestResults} results @param {string} unit @param {string} column the chart's first @returns {Axis} */
function stepAxis(results, unit, column) {
  if (column === "activation")
    return namedAxis(unit, ["down", "none", "up"], -1, { min: -1.1, max: 1.1, words: activationText });
  const states = results.labels[column];
  return states ? namedAxis("State", states, 0) : axis(unit, { beginAtZero: true, suggestedMax: 1 });
}

/** @param {ShownDay} day @param {string} column @returns {boolean} */
function saysSomething(day, column) {
  return column.endsWith("_tariff") ? stepFigures(day, column).some(Boolean) : day.has(column);
}

/** @param {Element} parent @param {ShownDay} day @param {object} shading a plugin of Chart.js */
function addDayCharts(parent, day, shading) {
  const { results, policy } = day;
  /** @param {number} step @returns {string} */
  const heading = (step) =>
    spanText(day, step, step + 1) +
    (day.at("violation", step) ? `, a violation. ${causesText(causesIn(day, step))}` : "");
  for (const { title, unit, columns, needs, more } of chartsWithColumns(results)) {
    if (needs && !(needs === "generation" ? generates(results, policy) : hasAsset(results, policy, needs))) continue;
    const series = columns.flatMap((name, index) =>
      saysSomething(day, name) ? [stepLine(spoken(name), stepFigures(day, name), look(index))] : [],
    );
    const datasets = [...series, ...(more?.(day) ?? [])];
    if (datasets.length === 0) continue;
    const plan = stepPlan(day, datasets, { y: stepAxis(results, unit, columns[0]) });
    addChart(parent, title, {
      ...plan,
      legend: columns.length > 1 || datasets.length > 1 || unit === POWER,
      heading,
      plugins: [shading],
    });
  }
}
