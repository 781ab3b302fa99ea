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
  if (ranked.length === 0) return "No day has finished, so no winner is named.";
  const idle = results.policies.filter((policy) => policy.days === 0);
  if (idle.length > 0)
    return `${idle.length === 1 ? `${idle[0].name} has` : `${idle.length} policies have`} no finished day, so no winner is named.`;
  if (ranked.some((policy) => policy.days < results.days.length)) return "Some days are missing, so no winner is named.";
  if (playable.length > 0) return null;
  return `${ranked[0].name} earned ${earnings(ranked[0])}. It has hindsight, so it is a yardstick and no winner is named.`;
}

/** @param {BacktestResults} results @param {Standings} standings @returns {string} */
function winnerText(results, { ranked, playable }) {
  const [best, second] = playable;
  if (!second) return `${best.name} earned ${earnings(best)}.`;
  const among = playable.length < ranked.length ? " of the policies without hindsight" : "";
  const { margin, luck } = comparison(results, best, second);
  if (margin === "the same as") return `${best.name} and ${second.name} tie for the most${among}: ${grouped(best.profit_eur)} EUR.`;
  return `${best.name} earned most${among}: ${earnings(best)}. It made ${margin} the runner-up, ${second.name}. ${luck}`;
}

/** @param {BacktestResults} results @param {Standings} standings @returns {string} */
function verdict(results, standings) {
  const excuse = whyNoWinner(results, standings);
  if (excuse) return excuse;
  const [best] = standings.playable;
  const sentences = [winnerText(results, standings)];
  if (best.share_of_perfect != null)
    sentences.push(`${best.name} captured ${percent(best.share_of_perfect)} % of what ${results.perfect} earned with hindsight.`);
  const safest = standings.playable.reduce((a, b) => ((b.violations ?? 0) < (a.violations ?? 0) ? b : a));
  if (safest !== best)
    sentences.push(`${safest.name} had the fewest violations, ${grouped(safest.violations)}, and earned ${grouped(safest.profit_eur)} EUR.`);
  return sentences.join(" ");
}

/** @param {Element} parent @param {BacktestResults} results @param {Standings} standings */
function addRankingTable(parent, results, { ranked, shared, isEven }) {
  /** @param {(policy: PolicyResults) => string} cell @returns {(policy: PolicyResults) => string} */
  const ifStarted = (cell) => (policy) => (policy.days > 0 ? cell(policy) : NO_FIGURE);
  addRecords(parent, [...ranked, ...results.policies.filter((policy) => policy.days === 0)], [
    ["Policy", markedName],
    ["Days", (policy) => grouped(policy.days)],
    ["Profit (EUR)", ifStarted((policy) => grouped(policy.profit_eur))],
    ["On the shared days (EUR)", ifStarted((policy) => (isEven || shared.length === 0 ? "" : grouped(totalOn(policy, "profit_eur", shared))))],
    ["Share of perfect (%)", (policy) => percent(policy.share_of_perfect)],
    ["Violations (steps)", ifStarted((policy) => grouped(policy.violations))],
    ...leadColumns("Lead (EUR)", (/** @type {PolicyResults} */ policy) => (policy.name === results.benchmark ? null : policy.lead)),
    ["Volatility (EUR/day)", (policy) => grouped(policy.volatility_eur)],
    ["Worst day (EUR)", (policy) => grouped(policy.worst_day_eur)],
    ["Sharpe", (policy) => grouped(policy.sharpe, 2)],
    ["Days without loss (%)", (policy) => percent(policy.profitable_share)],
  ]);
  if (!isEven) {
    addNote(parent, shared.length > 0
      ? `The totals cover different days. The order is by profit on the ${counted(shared.length, "day")} that these policies share.`
      : "The totals cover different days, and no day is shared by all, so the order is by name.");
  }
  addNote(parent, ranked.some((policy) => policy.name === results.benchmark)
    ? `The lead is the profit less that of ${results.benchmark}, on the days that both have. Its interval comes from a ` +
      "block bootstrap over days, and needs ten of them. A violation is a step in which a promise could not be kept."
    : `The benchmark, ${results.benchmark}, has no results here, so the table has no leads.`);
}

/** @param {BacktestResults} results @param {Standings} standings */
function showRanking(results, standings) {
  const { ranked, drawn, vast, shared, isEven } = standings;
  const section = byId("ranking");
  add(section, "p", verdict(results, standings), "verdict");
  addRankingTable(section, results, standings);
  addComparison(section, results, standings);
  if (vast.length > 0) addNote(section, "Hindsight earned over twice as much as any other policy, so the charts leave it out.");
  if (drawn.length + vast.length < ranked.length)
    addNote(section, `The charts show the benchmark and the best others, ${drawn.length} policies in all.`);
  const charts = add(section, "div", "", "charts");
  if (shared.length > 0) {
    addProfitAgainstViolations(charts, drawn.map((policy, index) => ({
      name: policy.name,
      style: look(index),
      results: [{ label: policy.name, profit: totalOn(policy, "profit_eur", shared), violations: totalOn(policy, "violations", shared) }],
    })), isEven ? undefined : "Profit against violations, on the shared days");
  }
  addLeadChart(charts, results.benchmark, drawn);
}
