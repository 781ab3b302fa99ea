// Fills the page of a sweep.
"use strict";

/** @param {Element} parent @param {SweepResults} results @param {NamedRow[]} ranked */
function addOutcomeTable(parent, results, ranked) {
  const hasSeeds = ranked.some((row) => row.seeds > 1);
  const table = addSettingTable(parent, results, ranked, [
    ["Seeds", (row) => (hasSeeds ? grouped(row.seeds) : "")],
    ...outcomeColumns(results, ""),
    ["Share of perfect (%)", (row) => percent(row.share_of_perfect)],
    ["Worst day (EUR)", (row) => grouped(row.worst_day_eur)],
    ["Curtailed (%)", (row) => curtailedPercent(row.generated_mwh, row.curtailed_mwh)],
    ["Hydrogen matched by hour (%)", (row) => percent(row.hydrogen_hourly_share, 1)],
    ["Hydrogen matched by month (%)", (row) => percent(row.hydrogen_monthly_share, 1)],
    ["Details", () => "report"],
  ]);
  markRows(table, ranked, (row) => row.chosen === 1);
  [...table.tBodies[0].rows].forEach((line, i) => {
    const cell = line.cells[line.cells.length - 1];
    cell.replaceChildren();
    const folder = ranked[i].folder.split("/").map(encodeURIComponent).join("/");
    add(cell, "a", "report").setAttribute("href", `./${folder}/report.html`);
  });
  addNote(
    parent,
    `The order is by ${isAppraised(results) ? "net present value" : "profit"}, until a heading is clicked.`,
    ranked.some(hasHindsight) && "Policies with hindsight follow the others.",
    ranked.some((row) => row.chosen) && "The chosen settings are marked.",
    `The lead is over ${results.benchmark} at the same setting.`,
    hasSeeds && "± is the standard deviation over seeds.",
    "The best of many settings is partly luck, and its interval does not allow for that;",
    "--choose-until tests it on days that it has not seen. The links need the sweep's folder.",
  );
  addNote(parent, results.notes?.hydrogen);
}

/** @param {SweepResults} results @param {NamedRow[]} ranked @param {string[]} policies */
function showOutcomes(results, ranked, policies) {
  const section = byId("ranking");
  const whole = ranked.filter((row) => row.days === results.days);
  if (whole.length < ranked.length) {
    const short = counted(ranked.length - whole.length, "row");
    add(section, "p", `Days are missing in ${short}. Such a row's profit is neither ranked nor drawn.`, "alert");
  }
  addOutcomeTable(section, results, ranked);
  if (whole.length === 0) return;
  const drawn = whole.slice(0, MOST_SWEEP_ROWS);
  /** @param {NamedRow} row */
  const outcome = (row) => ({ label: rowName(row), profit: row.profit_eur, violations: row.violations });
  const groups = policies.map((name) => ({ name, results: drawn.filter((row) => row.policy === name).map(outcome) }));
  addProfitAgainstViolations(add(section, "div", "", "charts"), groups);
}

/** @param {Element} parent @param {NamedRow[]} rows @param {string[]} policies */
function addWorstGaps(parent, rows, policies) {
  const cells = policies.map((policy) => {
    const gaps = rows.flatMap((row) => (row.policy === policy ? (row.worst_gap ?? []) : []));
    return [policy, percent(gaps.length > 0 ? Math.max(...gaps) : null, 2)];
  });
  addTable(parent, ["Policy", "Worst at any setting (%)"], cells);
}

/** @param {SweepResults} results */
function showSweep(results) {
  const rows = namedRows(results);
  const ranked = rankedRows(results, rows);
  const policies = [...new Set(rows.map((row) => row.policy))];
  const drawn = policies.slice(0, MOST_SERIES);
  showHeader(results, `${counted(results.days, "day")} · ${counted(results.rows.length / policies.length, "setting")}`);
  byId("verdict").textContent = results.verdict ?? "";
  showTrust(results, (section) => addWorstGaps(section, rows, policies));
  addNote(byId("trust"), "These are the first setting's; the assumptions and data above are those of any setting.");
  showWorth(results, ranked, drawn);
  showChoice(results, rows, drawn);
  showOutcomes(results, ranked, drawn);
  if (drawn.length < policies.length) addNote(byId("ranking"), `The charts show the first ${drawn.length} policies.`);
  showEffects(results, drawn);
  for (const table of document.querySelectorAll("table")) makeSortable(table);
}

showSweep(stored("results"));
