// When and where the money was made.
"use strict";

const NO_SOURCE = ["profit_eur", "first_stage_eur", "second_stage_eur", "planned_eur"];

/** @param {Figure[]} daily @returns {Figure[]} */
function cumulative(daily) {
  let sum = 0;
  return daily.map((figure) => (figure === null ? null : (sum += figure)));
}

/**
 * Each policy's income by source. They add up to its profit: what the columns leave open is "other".
 * @param {string[]} columns @param {PolicyResults[]} policies @returns {{name: string, amounts: number[]}[]}
 */
function incomeSources(columns, policies) {
  const sources = columns.filter((name) => name.endsWith("_eur") && !NO_SOURCE.includes(name)).map((name) => ({
    name: spoken(name),
    amounts: policies.map((policy) => total(policy.daily[name]) * (/(^|_)cost_eur$/.test(name) ? -1 : 1)),
  }));
  const rest = policies.map((policy, i) => (policy.profit_eur ?? 0) - total(sources.map(({ amounts }) => amounts[i])));
  return [...sources, { name: "other", amounts: rest }].filter(({ amounts }) => amounts.some((eur) => Math.abs(eur) >= 0.5));
}

/** @param {Element} parent @param {string[]} columns @param {PolicyResults[]} drawn */
function addIncomeChart(parent, columns, drawn) {
  addChart(parent, "Income by source", {
    type: "bar",
    labels: drawn.map((policy) => shortened(policy.name, 20)),
    datasets: incomeSources(columns, drawn).map(({ name, amounts }, index) => (
      { label: name, data: amounts, backgroundColor: hatching(index), maxBarThickness: 44 })),
    scales: { x: axis("Income (EUR)", { stacked: true }), y: axis("Policy", { stacked: true, ticks: { autoSkip: false } }) },
    options: { indexAxis: "y" },
  });
}

/**
 * The price of capacity, or of energy.
 * @param {string} column @returns {string}
 */
function priceUnit(column) {
  return column.startsWith("reserve_") ? "EUR/MW/h" : "EUR/MWh";
}

/**
 * An offer such as "reserve_up", by the day and against its price.
 * @param {Element} parent @param {string} offer @param {string[]} days @param {PolicyResults[]} drawn
 */
function addOfferCharts(parent, offer, days, drawn) {
  const sold = drawn.map((policy) => policy.daily[`mean_${offer}_mw`] ?? []);
  const prices = days.map((_, day) =>
    drawn.map((policy) => policy.daily[`mean_${offer}_price`]?.[day] ?? null).find((price) => price !== null) ?? null);
  if (prices.every((price) => price === null)) return;
  const name = titled(offer);
  const priceTitle = `Price (${priceUnit(offer)})`;
  const soldAxis = axis("Sold (MW)", { beginAtZero: true });
  addChart(parent, `${name} and its price, as daily means`, {
    type: "line",
    labels: days,
    datasets: [
      ...drawn.map((policy, i) => line(policy.name, sold[i], look(i), { stepped: "middle" })),
      line("price (shaded)", prices, GREY,
           { yAxisID: "price", stepped: "middle", fill: true, backgroundColor: "#7b849130", borderWidth: 1, order: 2 }),
    ],
    scales: {
      x: dayAxis(),
      y: soldAxis,
      price: axis(priceTitle, { position: "right", beginAtZero: true, grid: { display: false } }),
    },
  });
  addChart(parent, `${name} against its price, one point a day`, {
    type: "scatter",
    datasets: drawn.map((policy, i) => points(policy.name, sold[i].map((y, day) => ({ x: prices[day], y })), look(i), 3.5)),
    scales: { x: axis(priceTitle), y: soldAxis },
    tooltip: (item) => `${item.dataset.label}, ${days[item.dataIndex]}: ${item.formattedValue}`,
  });
}

/** @param {BacktestResults} results @param {PolicyResults[]} ranked @param {PolicyResults[]} drawn */
function showMoney(results, ranked, drawn) {
  const section = byId("money");
  const charts = add(section, "div", "", "charts");
  /** @param {string} title @param {Axis} y @param {(policy: PolicyResults) => Figure[]} figures */
  const addDailyChart = (title, y, figures) => addChart(charts, title, {
    type: "line",
    labels: results.days,
    datasets: drawn.map((policy, index) => line(policy.name, figures(policy), look(index))),
    scales: { x: dayAxis(), y },
  });
  addDailyChart("Cumulative profit", axis("Profit (EUR)"), (policy) => cumulative(policy.daily.profit_eur ?? []));
  addIncomeChart(charts, results.day_columns, drawn);
  addDailyChart("Profit by day", axis("Profit (EUR/day)"), (policy) => policy.daily.profit_eur ?? []);
  if (drawn.some((policy) => policy.daily.violations))
    addDailyChart("Violations by day", countAxis("Violations (steps/day)"), (policy) => policy.daily.violations ?? []);
  const offers = drawn.flatMap((policy) => Object.keys(policy.daily).flatMap((name) => /^mean_(.*)_mw$/.exec(name)?.[1] ?? []));
  for (const offer of [...new Set(offers)].sort().reverse()) addOfferCharts(charts, offer, results.days, drawn);

  add(section, "h3", "Income by source (EUR)");
  const sources = incomeSources(results.day_columns, ranked);
  addTable(section, ["Policy", ...sources.map(({ name }) => name), "profit"], ranked.map((policy, i) =>
    [policy.name, ...sources.map(({ amounts }) => grouped(amounts[i])), grouped(policy.profit_eur)]));
}
