// A sweep's settings by net present value. The section needs the case's [economics].
"use strict";

const MOST_CHARTED_SETTINGS = 30;
const WORTH_CHARTS = [
  { title: "Net present value", column: "npv_eur", p90: "npv_p90_eur", beginAtZero: false },
  { title: "Added value", column: "added_npv_eur", p90: "added_npv_p90_eur", beginAtZero: true },
];

/** @param {SweepResults} results @param {SweepRow} row @returns {string} */
function settingText({ axes }, row) {
  return axes.map(({ values }, i) => valuesText(values[row.place[i]])).join(" · ") || "the case";
}

/**
 * In the grid's order, so that a size too small or too large shows as such. Of too many, the best are kept.
 * @param {SweepResults} results @param {NamedRow[]} ranked @returns {{settings: string[], areAll: boolean}}
 */
function chartedSettings(results, ranked) {
  const all = [...new Set(results.rows.map((row) => settingText(results, row)))];
  if (all.length <= MOST_CHARTED_SETTINGS) return { settings: all, areAll: true };
  const leading = new Set([...ranked.filter((row) => row.isBest), ...ranked].map((row) => settingText(results, row)));
  const kept = [...leading].slice(0, MOST_CHARTED_SETTINGS);
  return { settings: all.filter((name) => kept.includes(name)), areAll: false };
}

/**
 * A row for each setting, with a point for each policy and a ring round the best.
 * @param {Element} parent @param {SweepResults} results @param {NamedRow[]} ranked @param {string[]} policies
 * @param {typeof WORTH_CHARTS[0]} figure
 */
function addWorthChart(parent, results, ranked, policies, { title, column, p90, beginAtZero }) {
  const { settings, areAll } = chartedSettings(results, ranked);
  const valued = results.rows
    .map((row, index) => ({ row, index, x: row[column], y: settings.indexOf(settingText(results, row)) }))
    .filter(({ x, y }) => x != null && y >= 0);
  if (valued.length === 0) return;
  const groups = policies.map((policy) => valued.filter(({ row }) => row.policy === policy));
  const best = valued.filter(({ index }) => index === results.best_row);
  const ring = { ...points("the best", best, { ...look(6), shape: "circle" }, 13), backgroundColor: "transparent" };
  addChart(parent, `${title} by setting${areAll ? "" : `, for the best ${settings.length}`}`, {
    type: "scatter",
    height: rowsHeight(settings.length),
    datasets: [...groups.map((own, i) => points(policies[i], own, look(i), 6)), ring].filter(({ data }) => data.length),
    scales: { x: signedAxis(`${title} (EUR)`, { grace: "5%", beginAtZero }), y: rowAxis("Setting", settings, 28) },
    tooltip: ({ dataset, dataIndex }) => {
      const { row, x, y } = /** @type {typeof valued[0]} */ (dataset.data[dataIndex]);
      const resampled = row[p90] == null ? "" : `, with a P90 of ${signed(row[p90])} EUR`;
      return `${dataset.label} at ${settings[y]}: ${signed(x)} EUR${resampled}`;
    },
  });
}

/** @param {SweepResults} results @param {NamedRow[]} ranked @param {string[]} policies */
function showWorth(results, ranked, policies) {
  const section = optionalSection("worth", isAppraised(results));
  if (!section) return;
  for (const warning of results.economics_warnings) add(section, "p", warning, "alert");
  const keys = results.axes.map((varied) => keysText(varied.keys)).join(" · ");
  const key = keys && `A setting gives ${keys}.`;
  const charts = add(section, "div", "", "charts");
  charts.dataset.scope = phrases(`${results.from} to ${results.to}.`, key);
  for (const figure of WORTH_CHARTS) addWorthChart(charts, results, ranked, policies, figure);
  addNote(section, key);
  const table = addSettingTable(section, results, ranked, [
    ["Net present value (EUR)", (row) => signed(row.npv_eur)],
    ["Its P50 (EUR)", (row) => signed(row.npv_p50_eur)],
    ["Its P90 (EUR)", (row) => signed(row.npv_p90_eur)],
    ["Added value (EUR)", (row) => signed(row.added_npv_eur)],
    ["Added P90 (EUR)", (row) => signed(row.added_npv_p90_eur)],
    ["Rate of return (%)", (row) => percent(row.irr, 1)],
    ["Payback (years)", (row) => grouped(row.payback_years, 1)],
    ["Battery life (years)", (row) => grouped(row.battery_life_years, 1)],
  ]);
  markRows(table, ranked, (row) => row.isBest);
  if (ranked.some((row) => row.added_npv_eur != null))
    addNote(section, "The added value is the net present value less that of the policy without the asset.");
  addNote(section, results.notes?.resampling);
}
