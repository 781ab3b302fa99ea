// Which policy earned most, and at what risk.
"use strict";

/** @param {PolicyResults} policy @returns {string} */
function earnings({ profit_eur: profit, violations }) {
  return `${grouped(profit)} EUR${violations === null ? "" : `, with ${counted(violations, "violation")}`}`;
}

/**
 * Null if there is a winner.
 * @param {BacktestResults} results @param {Standings} standings @returns {string | null}
 */
function whyNoWinner(results, { ranked, playable }) {
  if (ranked.length === 0) return "No day has finished";
  const idle = results.policies.filter((policy) => policy.days === 0);
  if (idle.length === 1) return `${idle[0].name} has no finished day`;
  if (idle.length > 1) return `${idle.length} policies have no finished day`;
  if (ranked.some((policy) => policy.days < results.days.length)) return "Some days are missing";
  if (playable.length === 0) return `${ranked[0].name} earned ${earnings(ranked[0])}. Hindsight is only a yardstick`;
  return null;
}

/** @param {BacktestResults} results @param {Standings} standings @returns {string} */
function winnerText(results, { ranked, playable }) {
  const [best, second] = playable;
  if (!second) return `${best.name} earned ${earnings(best)}.`;
  const most = playable.length < ranked.length ? "most of the policies without hindsight" : "most";
  const { isTie, margin, luck } = comparison(results, best, second);
  if (isTie) return `${best.name} and ${second.name} tie, and earned ${most}: ${grouped(best.profit_eur)} EUR.`;
  return `${best.name} earned ${most}: ${earnings(best)}. It made ${margin} the runner-up, ${second.name}. ${luck}`;
}

/** @param {BacktestResults} results @param {Standings} standings @returns {string} */
function verdict(results, standings) {
  const reason = whyNoWinner(results, standings);
  if (reason) return `${reason}, so no winner is named.`;
  const [best] = standings.playable;
  const share = best.share_of_perfect;
  const safest = standings.playable.reduce((a, b) => ((b.violations ?? 0) < (a.violations ?? 0) ? b : a));
  return phrases(
    winnerText(results, standings),
    share != null && `${best.name} captured ${percent(share)} % of what ${results.perfect} earned with hindsight.`,
    safest !== best && `${safest.name} had the fewest violations: it earned ${earnings(safest)}.`,
  );
}

/** @param {Element} parent @param {BacktestResults} results @param {Standings} standings */
function addRankingTable(parent, results, { ranked, shared, isEven }) {
  const listed = [...ranked, ...results.policies.filter((policy) => policy.days === 0)];
  /** @param {PolicyResults} policy @param {Figure} sum @returns {string} */
  const ifStarted = (policy, sum) => grouped(policy.days > 0 ? sum : null);
  /** @param {PolicyResults} policy @returns {Figure} */
  const sharedProfit = (policy) => (isEven || shared.length === 0 ? null : totalOn(policy, "profit_eur", shared));
  /** @param {PolicyResults} policy @returns {Lead | null} */
  const leadOf = (policy) => (policy.name === results.benchmark ? null : policy.lead);
  addRecords(parent, listed, [
    ["Policy", markedName],
    ["Days", (policy) => grouped(policy.days)],
    ["Profit (EUR)", (policy) => ifStarted(policy, policy.profit_eur)],
    ["On the shared days (EUR)", (policy) => ifStarted(policy, sharedProfit(policy))],
    ["Share of perfect (%)", (policy) => percent(policy.share_of_perfect)],
    ["Violations (steps)", (policy) => ifStarted(policy, policy.violations)],
    ...leadColumns("Lead (EUR)", leadOf),
    ["Volatility (EUR/day)", (policy) => grouped(policy.volatility_eur)],
    ["Worst day (EUR)", (policy) => grouped(policy.worst_day_eur)],
    ["Sharpe", (policy) => grouped(policy.sharpe, 2)],
    ["Days without loss (%)", (policy) => percent(policy.profitable_share, 1)],
  ]);
}

/** @param {Element} parent @param {string} benchmark @param {Standings} standings */
function addRankingNotes(parent, benchmark, { ranked, shared, isEven }) {
  const order = shared.length > 0 ? `profit on the ${counted(shared.length, "day")} that they share` : "name";
  if (!isEven) addNote(parent, `The policies' totals cover different days, so their order is by ${order}.`);
  const hasLeads = ranked.some((policy) => policy.name === benchmark);
  addNote(
    parent,
    !hasLeads && `The benchmark, ${benchmark}, has no results here, so the table has no leads.`,
    hasLeads && `The lead is the profit less that of ${benchmark}, on the days that both have.`,
    "A lead's interval comes from a block bootstrap over days, and needs ten of them.",
    "A violation is a step in which a promise could not be kept.",
  );
}

/** @param {Element} parent @param {Standings} standings */
function addRiskChart(parent, { drawn, shared, isEven }) {
  if (shared.length === 0 || drawn.length < 2) return;
  const groups = drawn.map((policy) => {
    const [profit, violations] = ["profit_eur", "violations"].map((column) => totalOn(policy, column, shared));
    return { name: policy.name, results: [{ label: policy.name, profit, violations }] };
  });
  addProfitAgainstViolations(parent, groups, isEven ? "" : ", on the shared days");
}

/** @param {BacktestResults} results @param {Standings} standings */
function showRanking(results, standings) {
  const { ranked, drawn, vast } = standings;
  const section = byId("ranking");
  add(section, "p", verdict(results, standings), "verdict");
  addRankingTable(section, results, standings);
  addRankingNotes(section, results.benchmark, standings);
  addComparison(section, results, standings);
  if (vast.length > 0)
    addNote(section, "Hindsight earned over twice as much as any other policy, so the charts leave it out.");
  if (drawn.length + vast.length < ranked.length)
    addNote(section, `The charts show the benchmark and the best others, ${drawn.length} policies in all.`);
  const charts = add(section, "div", "", "charts");
  addRiskChart(charts, standings);
  addLeadChart(charts, results.benchmark, drawn);
}
