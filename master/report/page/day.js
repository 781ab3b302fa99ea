// One day of one policy, step by step.
"use strict";

// A column goes on the first chart that takes its name, so that a new scheme's columns appear by their units. One that
// none takes gets a chart of its own. Charts are shown by `place`.
const DAY_CHARTS = [
  { place: 1, title: "Energy prices", unit: "Price (EUR/MWh)", takes: /^(?!reserve_|fcr_).*_price$/ },
  { place: 2, title: "Generation", unit: "Power (MW)", takes: /^(forecast|.*_bound|interval_.*|available|generation|curtailed)_mw$/ },
  { place: 4, title: "Calls", unit: "Power (MW)", takes: /^(fcr_called|called_.*|undelivered)_mw$/ },
  { place: 6, title: "Reserve that the electrolyzer backs", unit: "Power (MW)", takes: /_by_electrolyzer_mw$/ },
  { place: 4, title: "Activations", unit: "Direction", takes: /^activation$/ },
  { place: 5, title: "Battery level at the step's end", unit: "Energy (MWh)", takes: /^battery_mwh$/ },
  { place: 6, title: "Battery output and electrolyzer load", unit: "Power (MW)", takes: /^(battery|electrolyzer|compressor)_mw$/ },
  { place: 7, title: "Imbalance and shortfall", unit: "Power (MW)", takes: /^(imbalance|shortfall|deviation|.*_missing)_mw$/ },
  { place: 3, title: "Bids", unit: "Power (MW)", takes: /_mw$/ },
  { place: 9, title: "Energy", unit: "Energy (MWh)", takes: /_mwh$/ },
  { place: 10, title: "Hydrogen", unit: "Hydrogen (kg)", takes: /_kg$/ },
  { place: 11, title: "Profit", unit: "Money (EUR/step)", takes: /_eur$/ },
  { place: 12, title: "Capacity prices", unit: "Price (EUR/MW/h)", takes: /_price$/ },
];
const OWN_CHART_PLACE = 8;

/** @param {DaySteps} steps @param {number} minutes @returns {string[]} */
function clockTimes(steps, minutes) {
  return steps.clock ??
    Array.from({ length: steps.count }, (_, step) => new Date(step * minutes * 60000).toISOString().slice(11, 16));
}

/** @param {DaySteps} steps @param {string} name @returns {Figure[]} */
function stepFigures(steps, name) {
  const column = steps.columns[name] ?? null;
  return Array.isArray(column) ? column : Array(steps.count).fill(column);
}

/**
 * A plugin of Chart.js that shades these steps.
 * @param {Figure[]} violations @returns {object}
 */
function violationShading(violations) {
  return {
    id: "violations",
    /** @param {Chart} chart */
    beforeDatasetsDraw({ ctx: pen, chartArea: area, scales: { x } }) {
      const width = x.getPixelForValue(1) - x.getPixelForValue(0);
      pen.save();
      pen.fillStyle = "#d55e0024";
      violations.forEach((violated, step) => {
        if (violated) pen.fillRect(x.getPixelForValue(step) - width / 2, area.top, width, area.height);
      });
      pen.restore();
    },
  };
}

/** @param {string} title @param {string[]} names @param {number} first @returns {Axis} */
function namedAxis(title, names, first) {
  /** @param {number} value @returns {string | undefined} */
  const callback = (value) => names[value - first];
  return axis(title, { min: first, max: first + names.length - 1, offset: true, ticks: { stepSize: 1, callback } });
}

/** @param {string} column @param {Settings} plant @returns {boolean} */
function isOfAbsentAsset(column, plant) {
  return (column.startsWith("battery_") && !plant.battery) || (/(^|_)(electrolyzer|hydrogen)_/.test(column) && !plant.electrolyzer);
}

/**
 * @param {DaySteps} steps @param {Settings} plant
 * @returns {{place: number, title: string, unit: string, columns: string[]}[]}
 */
function chartsOfDay(steps, plant) {
  const charts = DAY_CHARTS.map((chart) => ({ ...chart, columns: /** @type {string[]} */ ([]) }));
  const own = [];
  for (const [name, figures] of Object.entries(steps.columns)) {
    if (figures === null || name === "violation" || isOfAbsentAsset(name, plant)) continue;
    const chart = charts.find(({ takes }) => takes.test(name));
    const title = titled(name);
    if (chart && name.startsWith("day_ahead")) chart.columns.unshift(name); // it gets the solid line
    else if (chart) chart.columns.push(name);
    else own.push({ place: OWN_CHART_PLACE, title, unit: title, columns: [name] });
  }
  return [...charts, ...own].filter(({ columns }) => columns.length > 0).sort((a, b) => a.place - b.place);
}

/** @param {BacktestResults} results @param {DaySteps} steps */
function addDayCharts(results, steps) {
  for (const { title, unit, columns } of chartsOfDay(steps, results.settings.plant)) {
    const states = results.labels[columns[0]];
    let y = states ? namedAxis("State", states, 0) : axis(unit, { beginAtZero: true, suggestedMax: 1 });
    if (columns[0] === "activation") y = namedAxis(unit, ["down", "none", "up"], -1);
    addChart(byId("day-charts"), title, {
      type: "line",
      labels: clockTimes(steps, results.settings.step_minutes),
      datasets: columns.map((name, index) => line(spoken(name), stepFigures(steps, name), look(index), { stepped: "middle" })),
      legend: columns.length > 1 || /\(MW\)/.test(unit),
      scales: { x: { ...dayAxis(), ...axis("Start of the step (local time)"), offset: true }, y },
      plugins: [violationShading(stepFigures(steps, "violation"))],
    });
  }
}

/**
 * @param {BacktestResults} results
 * @param {PolicyResults} policy
 * @param {number} day
 * @param {DaySteps | null} steps
 * @returns {string}
 */
function dayFacts(results, policy, day, steps) {
  /** @param {string} name @returns {Figure} */
  const figure = (name) => policy.daily[name]?.[day] ?? null;
  if (figure("profit_eur") === null) {
    const failure = results.failed.find((note) => note.policy === policy.name && note.day === results.days[day]);
    return failure ? `This day failed: ${failure.reason}` : "This day has not been run yet.";
  }
  const facts = [`Profit ${grouped(figure("profit_eur"))} EUR`];
  if (figure("planned_eur") !== null) facts.push(`planned ${grouped(figure("planned_eur"))} EUR`);
  if (figure("gap") !== null) facts.push(`proved gap ${percent(figure("gap"), 2)} %`);
  if (!steps) return `${facts.join(", ")}. The page had no room for this day's steps; steps.csv holds them.`;
  const violations = stepFigures(steps, "violation");
  const times = clockTimes(steps, results.settings.step_minutes).filter((_, step) => violations[step]);
  return `${facts.join(", ")}. ` +
    (times.length > 0 ? `${counted(times.length, "violation")}, shaded below: ${times.join(", ")}.` : "No violations.");
}

/** @param {BacktestResults} results @param {PolicyResults} first */
function showDayPicker(results, first) {
  const policies = /** @type {HTMLSelectElement} */ (byId("day-policy"));
  const dates = /** @type {HTMLSelectElement} */ (byId("day-date"));
  for (const policy of results.policies) policies.add(new Option(policy.name, undefined, false, policy === first));
  for (const day of results.days) dates.add(new Option(day));
  const show = (day = dates.selectedIndex) => {
    dates.selectedIndex = Math.max(0, Math.min(day, dates.length - 1));
    const steps = stored(`steps-${policies.selectedIndex}-${dates.selectedIndex}`);
    byId("day-facts").textContent = dayFacts(results, results.policies[policies.selectedIndex], dates.selectedIndex, steps);
    redraw(byId("day-charts"), () => steps && addDayCharts(results, steps));
  };
  /** @param {string} column @param {number} sign */
  const showExtreme = (column, sign) => {
    const figures = (results.policies[policies.selectedIndex].daily[column] ?? []).map((x) => (x === null ? -Infinity : sign * x));
    show(figures.reduce((best, figure, day) => (figure > figures[best] ? day : best), 0));
  };
  policies.onchange = dates.onchange = () => show();
  byId("day-previous").onclick = () => show(dates.selectedIndex - 1);
  byId("day-next").onclick = () => show(dates.selectedIndex + 1);
  byId("day-best").onclick = () => showExtreme("profit_eur", 1);
  byId("day-worst").onclick = () => showExtreme("profit_eur", -1);
  byId("day-violations").onclick = () => showExtreme("violations", 1);
  showExtreme("profit_eur", -1);
}
