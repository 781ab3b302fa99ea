// Fills the page of a backtest.
"use strict";

/** @param {Element} parent @param {BacktestResults} results @param {PolicyResults[]} ranked */
function addGapTable(parent, results, ranked) {
  add(parent, "p", "A gap is the most by which a plan can fall short of the best one, under its own policy's model.", "note");
  addTable(parent, ["Policy", "Asked (%)", "Mean (%)", "Worst (%)", "Days above the asked gap", "Days with a wide gap"], ranked.map((policy) => {
    const asked = results.settings.policy[policy.name].solver?.gap ?? results.settings.solver.gap;
    const above = policy.daily.gap?.filter((gap) => gap !== null && gap > asked + 1e-6).length;
    return [policy.name, percent(asked, 2), percent(policy.mean_gap, 2), percent(policy.worst_gap, 2), grouped(above),
            grouped(policy.wide_gap_days)];
  }));
}

/** @param {BacktestResults} results */
function showBacktest(results) {
  const ranked = results.policies.filter((policy) => policy.days > 0).sort((a, b) => (b.profit_eur ?? 0) - (a.profit_eur ?? 0));
  const inScale = ranked.filter((policy) => !isOffTheScale(policy, ranked));
  const rivals = inScale.filter((policy) => policy.name !== results.benchmark).slice(0, MOST_SERIES - 1);
  // By name, so that a policy keeps its colour from one report to the next.
  const drawn = results.policies.filter((policy) => rivals.includes(policy) || (policy.name === results.benchmark && inScale.includes(policy)));
  showHeader(results, counted(results.days.length, "day"));
  showTrust(results, (section) => addGapTable(section, results, ranked));
  showRanking(results, ranked, drawn);
  showMoney(results, ranked, drawn);
  showEconomics(results, ranked, drawn);
  showAgeing(results, ranked, drawn);
  showDayPicker(results, ranked.find((policy) => !hasHindsight(policy)) ?? results.policies[0]);
}

showBacktest(stored("results"));
