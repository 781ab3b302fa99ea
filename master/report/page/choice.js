// How the settings that were best before a day did after it.
"use strict";

/** @param {Element} parent @param {NamedRow[]} rows @param {string[]} policies */
function addBeforeAndAfter(parent, rows, policies) {
  const judged = rows.filter((row) => row.before_days > 0 && row.after_days > 0);
  const groups = policies.map((policy) => judged.filter((row) => row.policy === policy));
  /** @param {NamedRow} row @returns {Point} */
  const point = (row) => ({ x: row.before_profit_eur / row.before_days, y: row.after_profit_eur / row.after_days });
  addChart(add(parent, "div", "", "charts"), "Each setting before and after; the chosen ones are large", {
    type: "scatter",
    datasets: groups.map((own, index) => ({
      ...points(policies[index], own.map(point), look(index)),
      pointRadius: own.map((row) => (row.chosen ? 10 : 4)),
    })),
    scales: {
      x: axis("Profit before (EUR/day)", { grace: "10%" }),
      y: axis("Profit after (EUR/day)", { grace: "10%" }),
    },
    tooltip: ({ datasetIndex, dataIndex, parsed: { x, y } }) =>
      `${rowName(groups[datasetIndex][dataIndex])}: ${grouped(x)} EUR/day before, and ${grouped(y)} EUR/day after`,
  });
}

/**
 * How its later profit compares with those of its policy's other settings that have as many days.
 * @param {NamedRow} row @param {NamedRow[]} rows @returns {{rank: string, best: string}}
 */
function amongRivals(row, rows) {
  if (row.after_days === 0) return { rank: NO_FIGURE, best: NO_FIGURE };
  const rivals = rows.filter((rival) => rival.policy === row.policy && rival.after_days === row.after_days);
  const profits = rivals.map((rival) => rival.after_profit_eur);
  const better = profits.filter((eur) => eur > row.after_profit_eur).length;
  return { rank: `${better + 1} of ${profits.length}`, best: grouped(Math.max(...profits)) };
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
  const before = `the ${counted(chosen[0].before_days, "day")} before ${results.choose_until}`;
  add(section, "p", `Each policy's ${best} on ${before}, judged on the days after it.`);
  addSettingTable(section, results, chosen, [
    ["Profit before (EUR)", (row) => grouped(row.before_profit_eur)],
    ...outcomeColumns(results, "after_"),
    ["Rank after, by profit", (row) => amongRivals(row, rows).rank],
    ["Best profit after (EUR)", (row) => amongRivals(row, rows).best],
  ]);
  addNote(
    section,
    "Violations play no part in the choice.",
    isAppraised(results) &&
      "These figures are profits. They leave out the price of the assets, which the choice did not.",
  );
  addBeforeAndAfter(section, rows, policies);
}
