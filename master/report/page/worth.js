// A sweep's settings by net present value. The section needs the case's [economics].
"use strict";

const MOST_CHARTED_SETTINGS = 30;

/**
 * A row of the chart for each setting, in the grid's order, so that a size too small or too large shows as such.
 * @param {Element} parent @param {SweepResults} results @param {NamedRow[]} ranked @param {string[]} policies
 * @param {{title: string, column: string, p90: string}} figure
 */
function addWorthChart(parent, results, ranked, policies, { title, column, p90 }) {
  const best = ranked.find((row) => row.isBest);
  const nameOf = new Map(ranked.map((row) => [row.twin, rowName(row)]));
  /** @param {SweepRow} row @returns {string} */
  const setting = (row) => results.axes.map(({ values }, i) => valuesText(values[row.place[i]])).join(" · ") || "the case";
  const valued = results.rows.filter((row) => row[column] != null);
  if (valued.length === 0) return;
  const leading = new Set([...(best ? [best] : []), ...ranked].filter((row) => row[column] != null).map(setting));
  const all = [...new Set(valued.map(setting))];
  const kept = all.length > MOST_CHARTED_SETTINGS ? new Set([...leading].slice(0, MOST_CHARTED_SETTINGS)) : new Set(all);
  const settings = all.filter((name) => kept.has(name));
  const groups = policies.map((policy) => valued.filter((row) => row.policy === policy && kept.has(setting(row))));
  /** @param {SweepRow} row @returns {Point} */
  const point = (row) => ({ x: row[column], y: settings.indexOf(setting(row)) });
  const series = groups.flatMap((rows, i) => (rows.length > 0 ? [{ rows, set: points(policies[i], rows.map(point), look(i), 6) }] : []));
  if (best && best[column] != null) {
    const ring = points("the best", [point(best)], { ...look(6), shape: "circle" }, 13);
    series.push({ rows: [best], set: { ...ring, backgroundColor: "transparent", borderWidth: 2 } });
  }
  addChart(parent, `${title} by setting${settings.length < all.length ? `, for the best ${settings.length}` : ""}`, {
    type: "scatter",
    height: rowsHeight(settings.length),
    datasets: series.map(({ set }) => set),
    scales: { x: signedAxis(`${title} (EUR)`, { grace: "5%", beginAtZero: column !== "npv_eur" }), y: rowAxis("Setting", settings) },
    tooltip: ({ datasetIndex, dataIndex }) => {
      const row = series[datasetIndex].rows[dataIndex];
      const name = series[datasetIndex].rows[0] === best ? "The best" : nameOf.get(row.twin);
      return `${name}: ${signed(row[column])} EUR${row[p90] == null ? "" : `, with a P90 of ${signed(row[p90])} EUR`}`;
    },
  });
}

/** @param {SweepResults} results @param {NamedRow[]} ranked @param {string[]} policies */
function showWorth(results, ranked, policies) {
  const section = optionalSection("worth", isAppraised(results));
  if (!section) return;
  for (const warning of results.economics_warnings) add(section, "p", warning, "alert");
  const keys = results.axes.length > 0 ? `A setting gives ${results.axes.map((varied) => keysText(varied.keys)).join(" · ")}.` : "";
  const charts = add(section, "div", "", "charts");
  charts.dataset.scope = `${results.from} to ${results.to}. ${keys}`;
  addWorthChart(charts, results, ranked, policies, { title: "Net present value", column: "npv_eur", p90: "npv_p90_eur" });
  addWorthChart(charts, results, ranked, policies, { title: "Added value", column: "added_npv_eur", p90: "added_npv_p90_eur" });
  addNote(section, keys);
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
    addNote(section, "The added value is the net present value less that of the policy that does without the asset, at the same setting.");
  addNote(section, results.notes?.resampling);
}
