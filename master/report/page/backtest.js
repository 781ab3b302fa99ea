// Fills the page of a backtest.
"use strict";

/** @param {Element} parent @param {BacktestResults} results @param {PolicyResults[]} ranked */
function addGapTable(parent, results, ranked) {
  addNote(parent, "A gap is the most by which a plan can fall short of the best one, under its own policy's model.");
  addTable(parent, ["Policy", "Asked (%)", "Mean (%)", "Worst (%)", "Days above the asked gap", "Days with a wide gap"], ranked.map((policy) => {
    const asked = results.settings.policy[policy.name].solver?.gap ?? results.settings.solver.gap;
    const above = policy.daily.gap?.filter((gap) => gap !== null && gap > asked + 1e-6).length;
    return [policy.name, percent(asked, 2), percent(policy.mean_gap, 2), percent(policy.worst_gap, 2), grouped(above),
            grouped(policy.wide_gap_days)];
  }));
}

/** @param {BacktestResults} results */
function showBacktest(results) {
  const standings = standingsOf(results);
  showHeader(results, counted(results.days.length, "day"));
  showTrust(results, (section) => addGapTable(section, results, standings.ranked));
  for (const show of [showRanking, showEconomics, showMoney, showYields, showHydrogen, showAgeing]) show(results, standings);
  showDayPicker(results, standings.playable[0] ?? standings.ranked[0] ?? results.policies[0]);
}

showBacktest(stored("results"));
