// Figures that compare across plants: income for each MW and year, and the share of hydrogen that was matched.
"use strict";

/** @param {BacktestResults} results @param {Standings} standings */
function showYields(results, { ranked, isEven }) {
  const rated = ranked.filter((policy) => policy.eur_per_mw_year);
  const section = optionalSection("yields", rated.length > 0 && results.rated_mw != null);
  if (!section) return;
  const sources = [...new Set(rated.flatMap((policy) => Object.keys(policy.eur_per_mw_year ?? {})))]
    .filter((name) => !NO_SOURCE.includes(`${name}_eur`) && rated.some((policy) => Math.abs(policy.eur_per_mw_year?.[name] ?? 0) >= 0.5));
  add(section, "p", `In EUR per MW and year, for the ${measured(results.rated_mw ?? 0, "MW")} of ${results.rated_by}, ` +
    "as though the whole year were like the backtest's days.");
  addRecords(section, rated, [
    ["Policy", markedName],
    ["Days", (policy) => (isEven ? "" : grouped(policy.days))],
    ...[...sources, "profit"].map((name) => /** @type {TableColumn<PolicyResults>} */ (
      [spoken(name), (policy) => grouped(policy.eur_per_mw_year?.[name])])),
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
