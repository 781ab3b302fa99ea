// When and where the money was made, on all days or in one month.
"use strict";

const NO_SOURCE = ["profit_eur", "first_stage_eur", "second_stage_eur", "planned_eur"];

/** @param {Figure[]} daily @returns {Figure[]} */
function cumulative(daily) {
  let sum = 0;
  return daily.map((figure) => (figure === null ? null : (sum += figure)));
}

/**
 * The sources add up to the profit: what the columns leave open is "other". They are those of the whole backtest, so
 * that each keeps its colour from month to month.
 * @param {BacktestResults} results @returns {IncomeSource[]}
 */
function incomeSources(results) {
  /** @type {IncomeSource[]} */
  const named = results.day_columns
    .filter((name) => name.endsWith("_eur") && !NO_SOURCE.includes(name))
    .map((name) => ({
      name: spoken(name),
      eur: ({ daily }, period) => (period.sum(daily[name]) ?? 0) * (/(^|_)cost_eur$/.test(name) ? -1 : 1),
    }));
  /** @type {IncomeSource["eur"]} */
  const rest = (policy, period) =>
    (period.sum(policy.daily.profit_eur) ?? 0) - total(named.map(({ eur }) => eur(policy, period)));
  const whole = periodOf(results);
  return [...named, { name: "other", eur: rest }].filter(({ eur }) =>
    results.policies.some((policy) => Math.abs(eur(policy, whole)) >= 0.5),
  );
}

/** @param {PolicyResults} policy @param {Period} period @returns {number} */
function finishedDays(policy, period) {
  return period.pick(policy.daily.profit_eur).filter((profit) => profit !== null).length;
}

/** @param {Element} parent @param {IncomeSource[]} sources @param {Period} period @param {Standings} standings */
function addTotalCharts(parent, sources, period, { drawn, isEven }) {
  addChart(parent, "Cumulative profit", {
    type: "line",
    labels: period.days,
    datasets: drawn.map(({ name, daily }, index) => line(name, cumulative(period.pick(daily.profit_eur)), look(index))),
    scales: { x: dayAxis(period.days), y: axis("Profit (EUR)") },
  });
  const amounts = sources.map(({ eur }) => drawn.map((policy) => eur(policy, period)));
  addChart(parent, "Income by source", {
    type: "bar",
    horizontal: true,
    height: rowsHeight(drawn.length * (isEven ? 1 : 1.5)),
    labels: drawn.map((policy) => [
      shortened(policy.name, 20),
      ...(isEven ? [] : [counted(finishedDays(policy, period), "day")]),
    ]),
    datasets: sources.map(({ name }, index) => bars(name, amounts[index], index)),
    scales: {
      x: signedAxis("Income (EUR)", { stacked: true }),
      y: axis("Policy", { stacked: true, ticks: { autoSkip: false } }),
    },
    heading: (index) => drawn[index].name,
  });
}

/**
 * @param {Element} parent @param {BacktestResults} results @param {IncomeSource[]} sources @param {Period} period
 * @param {Standings} standings
 */
function addTotalTables(parent, results, sources, period, { ranked, isEven }) {
  /** @type {TableColumn<PolicyResults>[]} */
  const names = [
    ["Policy", (policy) => policy.name],
    ["Days", (policy) => (isEven ? "" : grouped(finishedDays(policy, period)))],
  ];
  add(parent, "h3", "Income by source (EUR)");
  addRecords(parent, ranked, [
    ...names,
    ...sources.map(
      ({ name, eur }) => /** @type {TableColumn<PolicyResults>} */ ([name, (policy) => grouped(eur(policy, period))]),
    ),
    ["profit", ({ daily }) => grouped(period.sum(daily.profit_eur))],
  ]);
  if (!ranked.some(({ daily }) => daily.imbalance_mwh)) return;
  /** @param {PolicyResults} policy @param {string} column @returns {Figure} */
  const generation = (policy, column) => (generates(results, policy) ? period.sum(policy.daily[column]) : null);
  add(parent, "h3", "Energy");
  addRecords(parent, ranked, [
    ...names,
    ["Generated (MWh)", (policy) => grouped(generation(policy, "generated_mwh"), 1)],
    ["Curtailed (MWh)", (policy) => grouped(generation(policy, "curtailed_mwh"), 1)],
    [
      "Curtailed (%)",
      (policy) => curtailedPercent(generation(policy, "generated_mwh"), generation(policy, "curtailed_mwh")),
    ],
    ["Imbalance (MWh)", ({ daily }) => grouped(period.sum(daily.imbalance_mwh), 1)],
    ["Battery cycles", ({ daily }) => grouped(period.sum(daily.battery_cycles), 1)],
  ]);
}

/** @param {Element} parent @param {Period} period @param {PolicyResults[]} drawn */
function addDailyCharts(parent, period, drawn) {
  /** @param {string} column @returns {Dataset[]} */
  const lines = (column) => drawn.map(({ name, daily }, index) => meanLine(name, period, daily[column], look(index)));
  addPeriodChart(parent, "Profit", period, lines("profit_eur"), { y: axis("Profit (EUR/day)") });
  if (drawn.some(({ daily }) => daily.violations))
    addPeriodChart(parent, "Violations", period, lines("violations"), { y: countAxis("Violations (steps/day)") });
  addOffers(parent, period, drawn);
}

/** @param {BacktestResults} results @param {Standings} standings */
function showMoney(results, standings) {
  const section = optionalSection("money", standings.ranked.length > 0);
  if (!section) return;
  const sources = incomeSources(results);
  const months = [...new Set(results.days.map((day) => day.slice(0, 7)))];
  const chooser = addSelect(add(section, "div", "", "controls"), "Period", ["all days", ...months]);
  const content = add(section, "div");
  const show = () =>
    redraw(content, () => {
      const period = periodOf(results, months[chooser.selectedIndex - 1]);
      content.dataset.scope = `${period.days[0]} to ${period.days[period.days.length - 1]}`;
      addTotalCharts(add(content, "div", "", "charts"), sources, period, standings);
      if (standings.drawn.some((policy) => finishedDays(policy, period) < period.days.length)) {
        addNote(
          content,
          "Lines break at days that were skipped, failed or have not been run.",
          period.isWeekly && "A week with such a day is a point apart: the mean of its other days.",
        );
      }
      addTotalTables(content, results, sources, period, standings);
      addDailyCharts(add(content, "div", "", "charts"), period, standings.drawn);
    });
  chooser.onchange = show;
  show();
}
