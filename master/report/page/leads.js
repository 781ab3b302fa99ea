// One policy's lead over another, and whether that could be luck. The program makes the intervals.
"use strict";

/** @param {Lead} lead @returns {Lead} */
function turnedRound({ days, eur, low_eur: low, high_eur: high }) {
  /** @param {Figure} figure @returns {Figure} */
  const negated = (figure) => (figure === null ? null : -figure);
  return { days, eur: negated(eur), low_eur: negated(high), high_eur: negated(low) };
}

/**
 * Null for a pair whose interval the page does not hold.
 * @param {BacktestResults} results @param {PolicyResults} policy @param {PolicyResults} other @returns {Lead | null}
 */
function storedLead(results, policy, other) {
  /** @param {PolicyResults} a @param {PolicyResults} b @returns {Lead | undefined} */
  const inThisOrder = (a, b) =>
    b.name === results.benchmark
      ? a.lead
      : results.pair_leads[`${results.policies.indexOf(a)}-${results.policies.indexOf(b)}`];
  const opposite = inThisOrder(other, policy);
  return inThisOrder(policy, other) ?? (opposite ? turnedRound(opposite) : null);
}

/** @param {BacktestResults} results @param {Lead | null} lead @returns {string} */
function luckText(results, lead) {
  if (!lead) {
    return phrases(
      "This pair has no interval: the page holds those against the benchmark,",
      `and those among the ${results.most_paired} best policies without hindsight.`,
    );
  }
  const reading = leadReading(lead);
  if (reading === "the same") return "They earned the same on every day.";
  if (reading === "too few days to tell")
    return "There are too few days on which they differ to tell whether that is luck.";
  const judgement = reading === "could be luck" ? reading : "is unlikely to be luck";
  return `That ${judgement}: the lead's 95 % interval is ${intervalText(lead)} EUR.`;
}

/**
 * @param {BacktestResults} results @param {PolicyResults} policy @param {PolicyResults} other
 * @returns {{days: number, isTie: boolean, margin: string, luck: string}} the margin reads "12 EUR more than"
 */
function comparison(results, policy, other) {
  const days = sharedDays(results, [policy, other]);
  const lead = storedLead(results, policy, other);
  const eur = lead?.eur ?? totalOn(policy, "profit_eur", days) - totalOn(other, "profit_eur", days);
  const isTie = Math.abs(eur) < 0.5;
  const margin = isTie ? "the same as" : `${grouped(Math.abs(eur))} EUR ${eur > 0 ? "more" : "less"} than`;
  return { days: days.length, isTie, margin, luck: luckText(results, lead) };
}

/** @param {BacktestResults} results @param {PolicyResults} policy @param {PolicyResults} other @returns {string} */
function comparisonText(results, policy, other) {
  if (policy === other) return "Choose two different policies.";
  const { days, margin, luck } = comparison(results, policy, other);
  if (days === 0) return `${policy.name} and ${other.name} have no finished day in common.`;
  const span = `on the ${counted(days, "day")} that both have`;
  return `${markedName(policy)} earned ${margin} ${markedName(other)} ${span}. ${luck}`;
}

/** @param {Element} parent @param {BacktestResults} results @param {Standings} standings */
function addComparison(parent, results, { ranked, playable }) {
  if (ranked.length < 2) return;
  const first = playable[0] ?? ranked[0];
  const others = [...playable, ...ranked].filter((policy) => policy !== first);
  const second = others.find((policy) => policy.name === results.benchmark) ?? others[0];
  add(parent, "h3", "Any two policies");
  const controls = add(parent, "div", "", "controls");
  const names = ranked.map(markedName);
  const own = addSelect(controls, "Compare", names, ranked.indexOf(first));
  const other = addSelect(controls, "with", names, ranked.indexOf(second));
  const answer = add(parent, "p");
  answer.id = "comparison";
  answer.setAttribute("aria-live", "polite");
  const show = () => {
    answer.textContent = comparisonText(results, ranked[own.selectedIndex], ranked[other.selectedIndex]);
  };
  controls.onchange = show;
  show();
}

/** @param {Element} parent @param {string} benchmark @param {PolicyResults[]} drawn */
function addLeadChart(parent, benchmark, drawn) {
  const rivals = drawn.filter((policy) => policy.name !== benchmark && policy.lead.eur !== null);
  if (rivals.length === 0) return;
  const datasets = rivals.map((policy, row) => {
    const { eur, low_eur: low, high_eur: high } = policy.lead;
    const ends = [low, eur, high].map((x) => ({ x, y: row }));
    return {
      ...points(policy.name, ends, look(drawn.indexOf(policy))),
      showLine: true,
      borderWidth: 2.5,
      pointRadius: [0, 7, 0],
    };
  });
  const names = rivals.map(({ name }) => name);
  const hasInterval = rivals.some(({ lead }) => intervalText(lead) !== NO_FIGURE);
  addChart(parent, `Lead over ${shortened(benchmark)}${hasInterval ? ", with its 95 % interval" : ""}`, {
    type: "scatter",
    datasets,
    legend: false,
    height: rowsHeight(rivals.length),
    scales: { x: signedAxis("Lead (EUR)", { grace: "5%" }), y: rowAxis("Policy", names) },
    tooltip: ({ datasetIndex: row }) => {
      const { name, lead } = rivals[row];
      const interval = intervalText(lead) === NO_FIGURE ? "" : `, with an interval of ${intervalText(lead)} EUR`;
      return `${name}: ${signed(lead.eur)} EUR in ${counted(lead.days, "day")}${interval}`;
    },
  });
}
