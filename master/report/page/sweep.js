// Fills the page of a sweep.
"use strict";

const MOST_SWEEP_ROWS = 2000;

/** @param {SweepResults} results @returns {string[]} */
function settingHeadings(results) {
  return ["Policy", ...results.axes.map(({ keys }) => keys.join(", ").replace(/\./g, ".\u200b"))];
}

/**
 * An axis along which the row only repeats itself shows as "any".
 * @param {SweepResults} results @param {SweepRow} row @returns {string[]}
 */
function settingCells(results, row) {
  const twins = results.rows.filter(({ twin }) => twin === row.twin);
  return [row.policy + (row.method === "perfect" ? " (hindsight)" : ""), ...results.axes.map(({ values }, i) => {
    const places = new Set(twins.map(({ place }) => place[i])).size;
    return places > 1 && places === values.length ? "any" : valuesText(values[row.place[i]]);
  })];
}

/** @param {SweepRow} row @param {string} prefix @returns {string[]} */
function profitAndViolations(row, prefix) {
  /** @param {Figure} mean @param {Figure} spread @param {number} decimals @returns {string} */
  const withSpread = (mean, spread, decimals) =>
    (spread === null ? grouped(mean) : `${grouped(mean, decimals)} ± ${grouped(spread, decimals)}`);
  return [withSpread(row[`${prefix}profit_eur`], row[`${prefix}profit_sd_eur`], 0),
          withSpread(row[`${prefix}violations`], row[`${prefix}violations_sd`], 1)];
}

/** @param {SweepResults} results @param {SweepRow} row @param {string} prefix @returns {string[]} */
function leadCells(results, row, prefix) {
  if (row.policy === results.benchmark) return ["", "", "benchmark"];
  const [eur, low_eur, high_eur] = ["eur", "low_eur", "high_eur"].map((name) => row[`${prefix}lead_${name}`]);
  const lead = { days: row[`${prefix}days`], eur, low_eur, high_eur };
  return [signed(eur), intervalText(lead), leadReading(lead)];
}

/** @param {SweepResults} results @param {SweepRow[]} rows @param {string[]} policies */
function showSettings(results, rows, policies) {
  const section = byId("ranking");
  const ranked = rows.filter((row) => row.days > 0).sort((a, b) => b.profit_eur - a.profit_eur).slice(0, MOST_SWEEP_ROWS);
  const appraised = ranked.some((row) => row.npv_eur != null);
  const headings = ["Seeds", "Days", "Profit (EUR)", "Violations (steps)", "Lead (EUR)", "95 % interval (EUR)", "Reading",
                    "Worst day (EUR)", "Curtailed (%)", ...(appraised ? ["Net present value (EUR)"] : []), "Details"];
  const table = addTable(section, [...settingHeadings(results), ...headings], ranked.map((row) => [
    ...settingCells(results, row), grouped(row.seeds), grouped(row.days), ...profitAndViolations(row, ""),
    ...leadCells(results, row, ""), grouped(row.worst_day_eur), curtailedPercent(row.generated_mwh, row.curtailed_mwh),
    ...(appraised ? [signed(row.npv_eur)] : []), "",
  ]), 1 + results.axes.length);
  [...table.tBodies[0].rows].forEach((line, i) => {
    line.classList.toggle("marked", ranked[i].chosen === 1);
    const address = `./${ranked[i].folder.split("/").map(encodeURIComponent).join("/")}/report.html`;
    add(line.cells[line.cells.length - 1], "a", "report").setAttribute("href", address);
  });
  add(section, "p", `The lead is over ${results.benchmark} at the same setting. ± is the standard deviation over seeds. ` +
    "The best of many settings is partly luck, and its interval does not allow for that; --choose-until tests it on " +
    "days that it has not seen. The links need the sweep's folder.", "note");
  for (const warning of results.economics_warnings) add(section, "p", warning, "alert");
  if (ranked.length === MOST_SWEEP_ROWS) add(section, "p", "These are the best rows; sweep.csv holds them all.", "note");
  addProfitAgainstViolations(add(section, "div", "", "charts"), policies.map((name, index) => ({
    name,
    style: look(index),
    results: ranked.filter((row) => row.policy === name).map((row) => (
      { label: settingCells(results, row).join(", "), profit: row.profit_eur, violations: row.violations })),
  })));
}

/** @param {SweepResults} results */
function showSweep(results) {
  const rows = results.rows.filter((row, index) => row.twin === index);
  const policies = [...new Set(rows.map((row) => row.policy))];
  const drawn = policies.slice(0, MOST_SERIES);
  showHeader(results, `${counted(results.days, "day")} · ${counted(results.rows.length / policies.length, "setting")}`);
  showTrust(results, (section) => addTable(section, ["Policy", "Worst at any setting (%)"], policies.map((policy) => {
    const gaps = rows.flatMap((row) => (row.policy === policy ? row.worst_gap ?? [] : []));
    return [policy, percent(gaps.length > 0 ? Math.max(...gaps) : null, 2)];
  })));
  add(byId("trust"), "p", "These are the first setting's; the assumptions and data above are those of any setting.", "note");
  showChoice(results, rows, drawn);
  showSettings(results, rows, drawn);
  if (drawn.length < policies.length) add(byId("ranking"), "p", `The charts show the first ${drawn.length} policies.`, "note");
  showEffects(results, drawn);
}

showSweep(stored("results"));
