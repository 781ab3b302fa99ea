// How the battery ages. The section needs the case's [plant.battery.ageing].
"use strict";

/** @param {Element} parent @param {number} bins of 10 % each @param {PolicyResults[]} drawn */
function addDepthChart(parent, bins, drawn) {
  const depths = Array.from({ length: bins }, (_, i) => `${10 * i}–${10 * i + 10}`);
  addChart(parent, "Cycles by depth, counted by rainflow", {
    type: "bar",
    labels: depths,
    datasets: drawn.flatMap(({ name, ageing }, i) => (ageing ? [bars(name, ageing.cycles_by_depth, i)] : [])),
    scales: { x: axis("Depth (% of the new capacity)"), y: countAxis("Number (cycles)") },
    heading: (index) => `${depths[index]} % deep`,
  });
}

/** @param {Element} parent @param {Period} period @param {PolicyResults[]} drawn */
function addCapacityChart(parent, { days, pick }, drawn) {
  const datasets = drawn.flatMap(({ name, daily }, i) =>
    daily.battery_capacity_mwh ? [line(name, pick(daily.battery_capacity_mwh), look(i))] : [],
  );
  const scales = { x: dayAxis(days), y: axis("Capacity (MWh)") };
  addChart(parent, "Capacity planned for", { type: "line", labels: days, datasets, scales });
}

/** @param {BacktestResults} results @param {Standings} standings */
function showAgeing(results, { ranked, drawn }) {
  const aged = ranked.flatMap((policy) => (policy.ageing ? [{ policy, ...policy.ageing }] : []));
  const section = optionalSection("ageing", aged.length > 0);
  if (!section) return;
  const { energy_mwh: size, ageing } = results.settings.plant.battery;
  addRecords(section, aged, [
    ["Policy", (one) => markedName(one.policy)],
    ["Full cycles", (one) => grouped(one.full_cycles, 1)],
    ["Cycle fade (%)", (one) => percent(one.cycle_fade, 2)],
    ["Calendar fade (%)", (one) => percent(one.calendar_fade, 2)],
    ["Capacity left (MWh)", (one) => grouped(one.capacity_mwh, 2)],
    ["Life used (%)", (one) => percent(one.life_used, 2)],
    ["Life (years)", (one) => (one.life_years === null ? "over 100" : grouped(one.life_years, 1))],
    ["Cost of the cycles (EUR)", (one) => grouped(one.cycle_cost_eur)],
  ]);
  addNote(
    section,
    `The battery starts new, with ${size} MWh, and its life ends at a fade of ${percent(ageing.end_of_life_fade)} %.`,
    "The life in years assumes that it goes on being used like this.",
    ageing.shrink ? "Each day was planned for the capacity then left." : "Every day was planned for the full capacity.",
  );
  const charts = add(section, "div", "", "charts");
  addDepthChart(charts, aged[0].cycles_by_depth.length, drawn);
  if (ageing.shrink) addCapacityChart(charts, periodOf(results), drawn);
}
