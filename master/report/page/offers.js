// Reserve and regulating power that was sold, against its price.
"use strict";

/**
 * The price of capacity, or of energy.
 * @param {string} offer @returns {string}
 */
function priceUnit(offer) {
  return /^(reserve_|fcr)/.test(offer) ? "EUR/MW/h" : "EUR/MWh";
}

/**
 * An offer such as "reserve_up", over time and against its price.
 * @param {Element} parent @param {string} offer @param {Period} period @param {PolicyResults[]} drawn
 */
function addOfferCharts(parent, offer, period, drawn) {
  const sold = drawn.map((policy) => policy.daily[`mean_${offer}_mw`]);
  const quotes = drawn.map((policy) => policy.daily[`mean_${offer}_price`] ?? []);
  const prices = quotes[0].map(
    (_, day) => quotes.map((own) => own[day] ?? null).find((price) => price !== null) ?? null,
  );
  if (prices.every((price) => price === null)) return;
  const x = axis(`Mean price (${priceUnit(offer)})`);
  const y = axis("Mean sold (MW)", { beginAtZero: true });
  const meanPrices = period.means(prices).map(({ mean }) => mean);
  const lines = [
    ...drawn.map(({ name }, i) => meanLine(name, period, sold[i], look(i))),
    priceShade("price", meanPrices),
  ];
  addPeriodChart(parent, `${titled(offer)} and its price`, period, lines, { y, price: priceAxis(x.title.text) });
  const xs = period.pick(prices);
  const days = sold.map((mw) => period.pick(mw).map((own, day) => ({ x: xs[day], y: own })));
  addChart(parent, `${titled(offer)} against its price, one point a day`, {
    type: "scatter",
    datasets: drawn.map((policy, i) => points(policy.name, days[i], look(i), 3.5)),
    scales: { x, y },
    tooltip: ({ dataset, dataIndex, parsed }) =>
      `${dataset.label}, ${period.days[dataIndex]}: sold ${valueText(parsed.y, y)} at ${valueText(parsed.x, x)}`,
  });
}

/** @param {Element} parent @param {Period} period @param {PolicyResults[]} drawn */
function addOffers(parent, period, drawn) {
  const offers = drawn.flatMap(({ daily }) =>
    Object.keys(daily).flatMap((name) => /^mean_(.*)_mw$/.exec(name)?.[1] ?? []),
  );
  for (const offer of [...new Set(offers)].sort().reverse()) addOfferCharts(parent, offer, period, drawn);
}
