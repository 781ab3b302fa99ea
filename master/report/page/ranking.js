// Which policy earned most, and whether that could be luck.
"use strict";

/** @param {PolicyResults} policy @returns {boolean} */
function hasHindsight(policy) {
  return policy.method === "perfect";
}

/**
 * Hindsight of prices can earn so much that the other policies would merge on a chart.
 * @param {PolicyResults} policy @param {PolicyResults[]} ranked @returns {boolean}
 */
function isOffTheScale(policy, ranked) {
  const best = ranked.find((other) => !hasHindsight(other));
  return hasHindsight(policy) && best !== undefined && (policy.profit_eur ?? 0) > 2 * Math.abs(best.profit_eur ?? 0);
}

/** @param {PolicyResults} policy @returns {string} */
function markedName(policy) {
  return policy.name + (hasHindsight(policy) ? " (hindsight)" : "");
}

/** @param {BacktestResults} results @param {PolicyResults[]} ranked @returns {string} */
function verdict(results, ranked) {
  if (ranked.length === 0) return "No day has finished.";
  if (ranked.some((policy) => policy.days < results.days.length))
    return "Some days are missing, so no winner is named. Each lead covers only the days that both policies have.";
  const playable = ranked.filter((policy) => !hasHindsight(policy));
  const best = playable[0] ?? ranked[0];
  const among = playable.length < ranked.length ? " of the policies without hindsight" : "";
  let text = `${best.name} earned${playable.length > 1 ? ` most${among}:` : ""} ${grouped(best.profit_eur)} EUR`;
  text += best.violations === null ? "." : `, with ${counted(best.violations, "violation")}.`;
  if (best.name !== results.benchmark && best.lead.eur !== null) {
    text += ` Against ${results.benchmark} that is ${signed(best.lead.eur)} EUR: ${leadReading(best.lead)}.`;
  }
  const safest = playable.reduce((a, b) => ((b.violations ?? 0) < (a.violations ?? 0) ? b : a), best);
  if (safest === best) return text;
  return `${text} ${safest.name} had the fewest, ${grouped(safest.violations)}, and earned ${grouped(safest.profit_eur)} EUR.`;
}

/** @param {Element} parent @param {BacktestResults} results @param {PolicyResults[]} ranked */
function addRankingTable(parent, results, ranked) {
  const headings = ["Policy", "Days", "Profit (EUR)", "Violations (steps)", "Lead (EUR)", "95 % interval (EUR)",
                    "Reading", "Volatility (EUR/day)", "Worst day (EUR)", "Sharpe", "Days without loss (%)"];
  addTable(parent, headings, ranked.map((policy) => [
    markedName(policy),
    grouped(policy.days),
    grouped(policy.profit_eur),
    grouped(policy.violations),
    ...(policy.name === results.benchmark
      ? ["", "", "benchmark"]
      : [signed(policy.lead.eur), intervalText(policy.lead), leadReading(policy.lead)]),
    grouped(policy.volatility_eur),
    grouped(policy.worst_day_eur),
    grouped(policy.sharpe, 2),
    percent(policy.profitable_share),
  ]));
  const ran = ranked.some((policy) => policy.name === results.benchmark);
  add(parent, "p", ran
    ? `The lead is the profit less that of ${results.benchmark}. Its interval comes from a block bootstrap over days, ` +
      "and needs ten of them. A violation is a step in which a promise could not be kept; no fine is charged for it."
    : `The benchmark, ${results.benchmark}, has no results here, so there are no leads.`, "note");
}

/** @param {Element} parent @param {string} benchmark @param {PolicyResults[]} drawn */
function addLeadChart(parent, benchmark, drawn) {
  const rivals = drawn.filter((policy) => policy.name !== benchmark && policy.lead.eur !== null);
  if (rivals.length === 0) return;
  const datasets = rivals.map((policy, row) => {
    const { eur, low_eur: low, high_eur: high } = policy.lead;
    const style = look(drawn.indexOf(policy));
    const ends = [low, eur, high].map((x) => ({ x, y: row }));
    return { ...points(policy.name, ends, style), showLine: true, borderWidth: 2.5, pointRadius: [0, 7, 0] };
  });
  /** @param {number} row @returns {string} */
  const rowName = (row) => shortened(rivals[row]?.name ?? "", 20);
  addChart(parent, `Lead over ${shortened(benchmark)}, with its 95 % interval`, {
    type: "scatter",
    datasets,
    legend: false,
    scales: {
      x: axis("Lead (EUR)", { beginAtZero: true, grace: "5%", grid: { color: darkAtZero },
                              ticks: { autoSkip: false, maxTicksLimit: 6, maxRotation: 50 } }),
      y: axis("Policy", { min: -1, max: rivals.length, reverse: true, ticks: { stepSize: 1, autoSkip: false, callback: rowName } }),
    },
    tooltip: ({ datasetIndex: row }) => `${signed(rivals[row].lead.eur)} EUR (${intervalText(rivals[row].lead)})`,
  });
}

/** @param {BacktestResults} results @param {PolicyResults[]} ranked @param {PolicyResults[]} drawn */
function showRanking(results, ranked, drawn) {
  const section = byId("ranking");
  add(section, "p", verdict(results, ranked), "verdict");
  addRankingTable(section, results, ranked);
  const vast = ranked.filter((policy) => isOffTheScale(policy, ranked));
  if (vast.length > 0) add(section, "p", "Hindsight earned over twice as much as any other policy, so the charts leave it out.", "note");
  if (drawn.length + vast.length < ranked.length)
    add(section, "p", `The charts show the benchmark and the best others, ${drawn.length} policies in all.`, "note");
  const charts = add(section, "div", "", "charts");
  addProfitAgainstViolations(charts, drawn.map((policy, index) => ({
    name: policy.name,
    style: look(index),
    results: [{ label: policy.name, profit: policy.profit_eur, violations: policy.violations }],
  })));
  addLeadChart(charts, results.benchmark, drawn);
}
