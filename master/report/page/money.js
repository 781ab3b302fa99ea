// When and where the money was made.
"use strict";

const NO_SOURCE = ["profit_eur", "first_stage_eur", "second_stage_eur", "planned_eur"];
const MOST_DAILY_POINTS = 92;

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
  return /^(reserve_|fcr)/.test(column) ? "EUR/MW/h" : "EUR/MWh";
}

/**
 * A long span is drawn by the week, or its lines would merge.
 * @param {string[]} allDays @param {string} month as 2021-03, or empty for all @returns {Period}
 */
function periodOf(allDays, month) {
  const chosen = allDays.flatMap((day, index) => (day.startsWith(month) ? [index] : []));
  const length = chosen.length > MOST_DAILY_POINTS ? 7 : 1;
  /** @type {number[][]} */
  const bins = [];
  for (const index of chosen) {
    const last = bins[bins.length - 1];
    if (last && Date.parse(allDays[index]) - Date.parse(allDays[last[0]]) < length * 86400000) last.push(index);
    else bins.push([index]);
  }
  return {
    days: chosen.map((index) => allDays[index]),
    labels: bins.map((bin) => allDays[bin[0]]),
    unit: length === 1 ? "day" : "week",
    pick: (daily) => chosen.map((index) => daily?.[index] ?? null),
    means: (daily) => bins.map((bin) => {
      const figures = bin.flatMap((index) => daily?.[index] ?? []);
      return figures.length > 0 ? total(figures) / figures.length : null;
    }),
  };
}

/**
 * An offer such as "reserve_up", over time and against its price.
 * @param {Element} parent @param {string} offer @param {Period} period @param {PolicyResults[]} drawn
 */
function addOfferCharts(parent, offer, period, drawn) {
  const sold = drawn.map((policy) => policy.daily[`mean_${offer}_mw`]);
  const quotes = drawn.map((policy) => policy.daily[`mean_${offer}_price`] ?? []);
  const prices = quotes[0].map((_, day) => quotes.map((own) => own[day] ?? null).find((price) => price !== null) ?? null);
  if (prices.every((price) => price === null)) return;
  const priceTitle = `Price (${priceUnit(offer)})`;
  const soldAxis = axis("Sold (MW)", { beginAtZero: true });
  addChart(parent, `${titled(offer)} and its price, as means by ${period.unit}`, {
    type: "line",
    labels: period.labels,
    datasets: [
      ...drawn.map((policy, i) => line(policy.name, period.means(sold[i]), look(i))),
      line("price (shaded)", period.means(prices), GREY,
           { yAxisID: "price", stepped: "middle", fill: true, backgroundColor: "#7b849130", borderWidth: 1, order: 2 }),
    ],
    scales: {
      x: dayAxis(),
      y: soldAxis,
      price: axis(priceTitle, { position: "right", beginAtZero: true, grid: { display: false } }),
    },
  });
  const xs = period.pick(prices);
  addChart(parent, `${titled(offer)} against its price, one point a day`, {
    type: "scatter",
    datasets: drawn.map((policy, i) => points(policy.name, period.pick(sold[i]).map((y, day) => ({ x: xs[day], y })), look(i), 3.5)),
    scales: { x: axis(priceTitle), y: soldAxis },
    tooltip: (item) => `${item.dataset.label}, ${period.days[item.dataIndex]}: ${item.formattedValue}`,
  });
}

/**
 * @param {Element} parent @param {string} title @param {string[]} labels @param {Axis} y
 * @param {PolicyResults[]} drawn @param {(policy: PolicyResults) => Figure[]} figures
 */
function addTimeChart(parent, title, labels, y, drawn, figures) {
  const datasets = drawn.map((policy, index) => line(policy.name, figures(policy), look(index)));
  addChart(parent, title, { type: "line", labels, datasets, scales: { x: dayAxis(), y } });
}

/** @param {Element} parent @param {Period} period @param {PolicyResults[]} drawn */
function addPeriodCharts(parent, period, drawn) {
  const { labels, unit, means } = period;
  addTimeChart(parent, `Profit by ${unit}`, labels, axis("Profit (EUR/day)"), drawn, ({ daily }) => means(daily.profit_eur));
  if (drawn.some(({ daily }) => daily.violations)) {
    addTimeChart(parent, `Violations by ${unit}`, labels, countAxis("Violations (steps/day)"), drawn,
                 ({ daily }) => means(daily.violations));
  }
  const offers = drawn.flatMap(({ daily }) => Object.keys(daily).flatMap((name) => /^mean_(.*)_mw$/.exec(name)?.[1] ?? []));
  for (const offer of [...new Set(offers)].sort().reverse()) addOfferCharts(parent, offer, period, drawn);
}

/** @param {BacktestResults} results @param {PolicyResults[]} ranked @param {PolicyResults[]} drawn */
function showMoney(results, ranked, drawn) {
  const section = byId("money");
  const totals = add(section, "div", "", "charts");
  addTimeChart(totals, "Cumulative profit", results.days, axis("Profit (EUR)"), drawn,
               ({ daily }) => cumulative(daily.profit_eur ?? []));
  addIncomeChart(totals, results.day_columns, drawn);
  add(section, "h3", "Income by source (EUR)");
  const sources = incomeSources(results.day_columns, ranked);
  addTable(section, ["Policy", ...sources.map(({ name }) => name), "profit"], ranked.map((policy, i) =>
    [policy.name, ...sources.map(({ amounts }) => grouped(amounts[i])), grouped(policy.profit_eur)]));
  add(section, "h3", "Energy");
  addTable(section, ["Policy", "Generated (MWh)", "Curtailed (MWh)", "Curtailed (%)", "Imbalance (MWh)", "Battery cycles"],
           ranked.map((one) => [one.name, grouped(one.generated_mwh, 1), grouped(one.curtailed_mwh, 1),
                                curtailedPercent(one.generated_mwh, one.curtailed_mwh), grouped(one.imbalance_mwh, 1),
                                grouped(one.battery_cycles, 1)]));

  const months = /** @type {HTMLSelectElement} */ (add(add(add(section, "p"), "label", "Period "), "select"));
  months.add(new Option("all days", ""));
  for (const month of new Set(results.days.map((day) => day.slice(0, 7)))) months.add(new Option(month));
  const charts = add(section, "div", "", "charts");
  const show = () => redraw(charts, () => addPeriodCharts(charts, periodOf(results.days, months.value), drawn));
  months.onchange = show;
  show();
}
