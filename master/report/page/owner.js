// Whether the plant pays, and how its battery ages. Each section is there only if the case asks for it.
"use strict";

/** @param {string} id @param {boolean} wanted @returns {HTMLElement | null} */
function optionalSection(id, wanted) {
  if (wanted) return byId(id);
  byId(id).remove();
  document.querySelector(`nav a[href="#${id}"]`)?.remove();
  return null;
}

/** @param {string} name @param {Appraisal} best @param {Settings} economics @returns {string} */
function paysVerdict(name, best, economics) {
  return `Under ${name} the plant ${best.npv_eur >= 0 ? "pays" : "does not pay"}: its net present value is ` +
    `${signed(best.npv_eur)} EUR over ${counted(economics.life_years, "year")}, at a discount rate of ` +
    `${percent(economics.discount_rate, 1)} %. That is extrapolated from ${counted(best.from_days, "day")}.`;
}

/** @param {BacktestResults} results @param {PolicyResults[]} ranked @param {PolicyResults[]} drawn */
function showEconomics(results, ranked, drawn) {
  const appraised = ranked.flatMap((policy) => (policy.economics ? [{ policy, ...policy.economics }] : []))
    .sort((a, b) => b.npv_eur - a.npv_eur);
  const section = optionalSection("economics", appraised.length > 0);
  if (!section) return;
  const { economics } = results.settings;
  const best = appraised.find(({ policy }) => !hasHindsight(policy)) ?? appraised[0];
  add(section, "p", paysVerdict(markedName(best.policy), best, economics), "verdict");
  for (const warning of results.economics_warnings) add(section, "p", warning, "alert");
  /** @param {Figure} years @returns {string} */
  const payback = (years) => (years === null ? `over ${economics.life_years}` : grouped(years, 1));
  addTable(section, ["Policy", "From days", "Profit (EUR/year)", "Wear added back (EUR/year)", "Running costs (EUR/year)",
                     "Capital (EUR)", "New batteries", "Net present value (EUR)", "Rate of return (%)", "Payback (years)",
                     "Discounted payback (years)"],
           appraised.map((one) => [
             markedName(one.policy), grouped(one.from_days), grouped(one.yearly_profit_eur), grouped(one.yearly_wear_eur),
             grouped(one.running_eur_per_year), grouped(one.capital_eur), grouped(one.replacements), signed(one.npv_eur),
             one.irr === null ? "none" : percent(one.irr, 1), payback(one.payback_years), payback(one.discounted_payback_years)]));
  for (const { policy, why_no_irr: why } of appraised)
    if (why) add(section, "p", `${policy.name} has no rate of return: ${why}.`, "note");
  addChart(add(section, "div", "", "charts"), "Discounted cash, added up", {
    type: "line",
    labels: best.worth_eur.map((_, year) => String(year)),
    datasets: drawn.map((policy, i) => line(policy.name, policy.economics?.worth_eur ?? [], look(i))),
    scales: { x: axis("Year"), y: axis("Present value (EUR)", { beginAtZero: true, grid: { color: darkAtZero } }) },
  });
}

/** @param {BacktestResults} results @param {PolicyResults[]} ranked @param {PolicyResults[]} drawn */
function showAgeing(results, ranked, drawn) {
  const aged = ranked.flatMap((policy) => (policy.ageing ? [{ policy, ...policy.ageing }] : []));
  const section = optionalSection("ageing", aged.length > 0);
  if (!section) return;
  const { energy_mwh: size, ageing } = results.settings.plant.battery;
  addTable(section, ["Policy", "Full cycles", "Cycle fade (%)", "Calendar fade (%)", "Capacity left (MWh)", "Life used (%)",
                     "Life (years)", "Cost of the cycles (EUR)"],
           aged.map((one) => [
             markedName(one.policy), grouped(one.full_cycles, 1), percent(one.cycle_fade, 2), percent(one.calendar_fade, 2),
             grouped(one.capacity_mwh, 2), percent(one.life_used, 2),
             one.life_years === null ? "over 100" : grouped(one.life_years, 1), grouped(one.cycle_cost_eur)]));
  add(section, "p", `The battery starts new, with ${size} MWh, and its life ends at a fade of ${percent(ageing.end_of_life_fade)} %. ` +
    "The life in years assumes that it goes on being used like this. " +
    (ageing.shrink ? "Each day was planned for the capacity then left." : "Every day was planned for the full capacity."), "note");
  const charts = add(section, "div", "", "charts");
  addChart(charts, "Cycles by depth, counted by rainflow", {
    type: "bar",
    labels: aged[0].cycles_by_depth.map((_, i) => `${10 * i}–${10 * i + 10}`),
    datasets: drawn.flatMap((policy, i) => (policy.ageing
      ? [{ label: shortened(policy.name), data: policy.ageing.cycles_by_depth, backgroundColor: hatching(i) }] : [])),
    scales: { x: axis("Depth (% of the new capacity)"), y: countAxis("Cycles") },
  });
  if (!ageing.shrink) return;
  addChart(charts, "Capacity planned for", {
    type: "line",
    labels: results.days,
    datasets: drawn.flatMap(({ name, daily }, i) => (daily.battery_capacity_mwh ? [line(name, daily.battery_capacity_mwh, look(i))] : [])),
    scales: { x: dayAxis(), y: axis("Capacity (MWh)") },
  });
}
