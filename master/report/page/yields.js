// Figures that compare across plants: income for each MW and year, and the share of hydrogen that was matched.
"use strict";

/** @param {BacktestResults} results @param {Standings} standings */
function showYields(results, { ranked, isEven }) {
  const rated = ranked.filter((policy) => policy.eur_per_mw_year?.profit != null);
  const section = optionalSection("yields", rated.length > 0);
  if (!section) return;
  const yields = rated.flatMap((policy) => Object.entries(policy.eur_per_mw_year ?? {}));
  const sources = [...new Set(yields.map(([name]) => name))].filter(
    (name) => name !== "profit" && yields.some(([own, eur]) => own === name && Math.abs(eur ?? 0) >= 0.5),
  );
  /** @param {string} name @returns {TableColumn<PolicyResults>} */
  const column = (name) => [spoken(name), (policy) => grouped(policy.eur_per_mw_year?.[name])];
  const rating = `the ${measured(results.rated_mw ?? 0, "MW")} of ${results.rated_by}`;
  add(section, "p", `In EUR per MW and year, for ${rating}, as though the whole year were like the backtest's days.`);
  addRecords(section, rated, [
    ["Policy", markedName],
    ["Days", (policy) => (isEven ? "" : grouped(policy.days))],
    ...[...sources, "profit"].map(column),
  ]);
}

/** @param {BacktestResults} results @param {Standings} standings */
function showHydrogen(results, { ranked }) {
  const makers = ranked.filter((policy) => policy.hydrogen);
  const section = optionalSection("hydrogen", makers.length > 0);
  if (!section) return;
  addRecords(section, makers, [
    ["Policy", markedName],
    ["The electrolyzer's electricity (MWh)", ({ hydrogen }) => grouped(hydrogen?.electricity_mwh, 1)],
    ["Matched by hour (%)", ({ hydrogen }) => percent(hydrogen?.hourly_share, 1)],
    ["Matched by month (%)", ({ hydrogen }) => percent(hydrogen?.monthly_share, 1)],
  ]);
  addNote(section, results.notes?.hydrogen);
}
