// A backtest's policies: their order, which of them the charts show, and what they have.
"use strict";

/** @param {BacktestResults} results @param {PolicyResults} policy @param {Asset} asset @returns {boolean} */
function hasAsset(results, policy, asset) {
  return Boolean(results.settings.plant[asset]) && !policy.left_out.includes(asset);
}

/** @param {BacktestResults} results @param {PolicyResults} policy @returns {boolean} */
function generates(results, policy) {
  return hasAsset(results, policy, "wind") || hasAsset(results, policy, "solar");
}

/**
 * The indices of the days that all of these policies finished.
 * @param {BacktestResults} results @param {PolicyResults[]} policies @returns {number[]}
 */
function sharedDays(results, policies) {
  return [...results.days.keys()].filter((day) => policies.every(({ daily }) => daily.profit_eur?.[day] != null));
}

/** @param {PolicyResults} policy @param {string} column @param {number[]} days @returns {number} */
function totalOn(policy, column, days) {
  return total(days.map((day) => policy.daily[column]?.[day] ?? null));
}

/**
 * Totals over different days do not compare, so policies are ranked on the days that they share.
 * @param {BacktestResults} results @returns {Standings}
 */
function standingsOf(results) {
  const started = results.policies.filter((policy) => policy.days > 0);
  const shared = started.length > 0 ? sharedDays(results, started) : [];
  const profits = new Map(started.map((policy) => [policy, totalOn(policy, "profit_eur", shared)]));
  /** @param {PolicyResults} policy @returns {number} */
  const profit = (policy) => profits.get(policy) ?? 0;
  const ranked = started.sort((a, b) => profit(b) - profit(a));
  const playable = ranked.filter((policy) => !hasHindsight(policy));
  // Hindsight of prices can earn so much that the other policies would merge on a chart.
  const vast = ranked.filter(
    (policy) => hasHindsight(policy) && playable.length > 0 && profit(policy) > 2 * Math.abs(profit(playable[0])),
  );
  const inScale = ranked.filter((policy) => !vast.includes(policy));
  const rivals = inScale.filter((policy) => policy.name !== results.benchmark).slice(0, MOST_SERIES - 1);
  return {
    ranked,
    playable,
    vast,
    shared,
    isEven: ranked.every((policy) => policy.days === shared.length),
    // By name, so that a policy keeps its colour from one report to the next.
    drawn: results.policies.filter(
      (policy) => rivals.includes(policy) || (policy.name === results.benchmark && inScale.includes(policy)),
    ),
  };
}
