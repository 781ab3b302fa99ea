// Fills the page of a backtest.
"use strict";

/** @param {Element} parent @param {BacktestResults} results @param {PolicyResults[]} ranked */
function addGapTable(parent, { settings }, ranked) {
  /** @param {PolicyResults} policy @returns {number} */
  const asked = ({ name }) => settings.policy[name].solver?.gap ?? settings.solver.gap;
  /** @param {PolicyResults} policy @returns {number | undefined} */
  const daysAbove = (policy) => policy.daily.gap?.filter((gap) => gap !== null && gap > asked(policy) + 1e-6).length;
  addNote(parent, "A gap is the most by which a plan can fall short of the best one, under its own policy's model.");
  addRecords(parent, ranked, [
    ["Policy", (policy) => policy.name],
    ["Asked (%)", (policy) => percent(asked(policy), 2)],
    ["Mean (%)", (policy) => percent(policy.mean_gap, 2)],
    ["Worst (%)", (policy) => percent(policy.worst_gap, 2)],
    ["Days above the asked gap", (policy) => grouped(daysAbove(policy))],
    ["Days with a wide gap", (policy) => grouped(policy.wide_gap_days)],
  ]);
}

/** @param {BacktestResults} results */
function showBacktest(results) {
  const standings = standingsOf(results);
  showHeader(results, counted(results.days.length, "day"));
  showTrust(results, (section) => addGapTable(section, results, standings.ranked));
  for (const show of [showRanking, showEconomics, showMoney, showYields, showHydrogen, showAgeing])
    show(results, standings);
  showDayPicker(results, standings.playable[0] ?? standings.ranked[0] ?? results.policies[0]);
}

showBacktest(stored("results"));
