// How the settings that were best before a day did after it.
"use strict";

/** @param {Element} parent @param {NamedRow[]} rows @param {string[]} policies */
function addBeforeAndAfter(parent, rows, policies) {
  const groups = policies.map((policy) => rows.filter((row) => row.policy === policy && row.before_days * row.after_days > 0));
  addChart(add(parent, "div", "", "charts"), "Each setting before and after; the chosen ones are large", {
    type: "scatter",
    datasets: groups.map((own, index) => ({
      ...points(policies[index], own.map((row) => (
        { x: row.before_profit_eur / row.before_days, y: row.after_profit_eur / row.after_days })), look(index)),
      pointRadius: own.map((row) => (row.chosen ? 10 : 4)),
    })),
    scales: { x: axis("Profit before (EUR/day)", { grace: "10%" }), y: axis("Profit after (EUR/day)", { grace: "10%" }) },
    tooltip: ({ datasetIndex, dataIndex, parsed }) =>
      `${rowName(groups[datasetIndex][dataIndex])}: ${grouped(parsed.x)} EUR/day before, and ${grouped(parsed.y)} EUR/day after`,
  });
}

/** @param {SweepResults} results @param {NamedRow[]} rows @param {string[]} policies */
function showChoice(results, rows, policies) {
  const section = optionalSection("choice", results.choose_until !== null);
  if (!section) return;
  const chosen = rows.filter((row) => row.chosen);
  if (chosen.length === 0) {
    add(section, "p", "Nothing is chosen until every day has been run, and only among settings without a failed day.");
    return;
  }
  const best = isAppraised(results) ? "setting with the highest net present value" : "most profitable setting";
  add(section, "p", `Each policy's ${best} on the ${counted(chosen[0].before_days, "day")} before ` +
    `${results.choose_until}, judged on the days after it. Violations play no part in the choice.`);
  /** @param {NamedRow} row @returns {number[]} the later profits of its policy's settings that have as many days */
  const rivals = (row) => rows.filter((rival) => rival.policy === row.policy && rival.after_days === row.after_days && row.after_days > 0)
    .map((rival) => rival.after_profit_eur);
  /** @param {(profits: number[], row: NamedRow) => string} cell @returns {(row: NamedRow) => string} */
  const amongRivals = (cell) => (row) => (row.after_days > 0 ? cell(rivals(row), row) : NO_FIGURE);
  addSettingTable(section, results, chosen, [
    ["Profit before (EUR)", (row) => grouped(row.before_profit_eur)],
    ...outcomeColumns(results, "after_"),
    ["Rank after, by profit", amongRivals((profits, row) => `${1 + profits.filter((eur) => eur > row.after_profit_eur).length} of ${profits.length}`)],
    ["Best profit after (EUR)", amongRivals((profits) => grouped(Math.max(...profits)))],
  ]);
  if (isAppraised(results)) addNote(section, "These figures are profits. They leave out the price of the assets, which the choice did not.");
  addBeforeAndAfter(section, rows, policies);
}
