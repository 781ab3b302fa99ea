// How the settings that were best before a day did after it.
"use strict";

/** @param {Element} parent @param {SweepRow[]} rows @param {string[]} policies @param {(row: SweepRow) => string} describe */
function addBeforeAndAfter(parent, rows, policies, describe) {
  const groups = policies.map((policy) => rows.filter((row) => row.policy === policy && row.before_days * row.after_days > 0));
  addChart(add(parent, "div", "", "charts"), "Each setting before and after; the chosen ones are large", {
    type: "scatter",
    datasets: groups.map((own, index) => ({
      ...points(policies[index], own.map((row) => (
        { x: row.before_profit_eur / row.before_days, y: row.after_profit_eur / row.after_days })), look(index)),
      pointRadius: own.map((row) => (row.chosen ? 10 : 4)),
    })),
    scales: { x: axis("Profit before (EUR/day)", { grace: "10%" }), y: axis("Profit after (EUR/day)", { grace: "10%" }) },
    tooltip: (item) => describe(groups[item.datasetIndex][item.dataIndex]),
  });
}

/** @param {SweepResults} results @param {SweepRow[]} rows @param {string[]} policies */
function showChoice(results, rows, policies) {
  if (results.choose_until === null) return;
  const section = byId("choice");
  section.hidden = false;
  const chosen = rows.filter((row) => row.chosen);
  if (chosen.length === 0) {
    add(section, "p", "Nothing is chosen until every day has been run, and only among settings without a failed day.");
    return;
  }
  add(section, "p", `Each policy's most profitable setting on the ${counted(chosen[0].before_days, "day")} before ` +
    `${results.choose_until}, judged on the days after it. Violations play no part in the choice.`);
  const headings = ["Profit before (EUR)", "Days after", "Profit after (EUR)", "Violations after (steps)", "Rank after",
                    "Best in hindsight (EUR)", "Lead after (EUR)", "95 % interval (EUR)", "Reading"];
  addTable(section, [...settingHeadings(results), ...headings], chosen.map((row) => {
    const profits = rows.filter(({ policy }) => policy === row.policy).map((rival) => rival.after_profit_eur ?? -Infinity);
    const rank = 1 + profits.filter((profit) => profit > row.after_profit_eur).length;
    return [
      ...settingCells(results, row),
      grouped(row.before_profit_eur),
      grouped(row.after_days),
      ...profitAndViolations(row, "after_"),
      ...(row.after_days > 0 ? [`${rank} of ${profits.length}`, grouped(Math.max(...profits))] : ["–", "–"]),
      ...leadCells(results, row, "after_"),
    ];
  }), 1 + results.axes.length);
  addBeforeAndAfter(section, rows, policies, (row) => settingCells(results, row).join(", "));
}
