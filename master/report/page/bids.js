// A day's bids against the prices at which their auctions cleared.
"use strict";

const CAPACITY_MARKETS = [
  { market: "fcr", name: "FCR", column: "fcr_price", price: "clearing price" },
  { market: "afrr_up", name: "aFRR up", column: "reserve_up_price", price: "average price" },
  { market: "afrr_down", name: "aFRR down", column: "reserve_down_price", price: "average price" },
];

/**
 * Each block's ladder stands in the middle of the block. A larger mark is a bid of more MW.
 * @param {Element} parent @param {ShownDay} day @param {typeof CAPACITY_MARKETS[0]} capacity
 */
function addLadderChart(parent, day, { market, name, column, price }) {
  const bids = (day.bids[market] ?? []).flatMap(([first, end, ladder]) =>
    ladder.map(([y, mw, paid]) => ({ x: (first + end) / 2, y, mw, paid, block: spanText(day, first, end) })),
  );
  if (bids.length === 0) return;
  const mostMw = Math.max(...bids.map(({ mw }) => mw), 1e-9);
  /** @param {string} label @param {typeof bids} own @param {Look} style @returns {Dataset} */
  const marks = (label, own, style) => ({
    ...points(label, own, style),
    pointRadius: own.map(({ mw }) => 3 + 6 * Math.sqrt(mw / mostMw)),
  });
  const outcomes = [bids.filter(({ paid }) => paid !== undefined), bids.filter(({ paid }) => paid === undefined)];
  const prices = day.times.map((_, x) => ({ x, y: day.at(column, Math.min(x, day.count - 1)) }));
  const y = axis("Price (EUR/MW/h)", { beginAtZero: true });
  addChart(parent, `${name} bids against the ${price}`, {
    type: "scatter",
    height: DAY_CHART_HEIGHT,
    datasets: [
      marks("won", outcomes[0], { ...look(2), shape: "triangle" }),
      marks("lost", outcomes[1], { ...look(1), shape: "crossRot" }),
      line(price, prices, look(0), { stepped: "before", pointHitRadius: 4 }),
    ],
    scales: { x: clockAxis(day), y },
    tooltip: ({ datasetIndex, dataIndex, parsed }) => {
      const bid = outcomes[datasetIndex]?.[dataIndex];
      if (!bid) return `${day.times[dataIndex]}: ${price} ${valueText(parsed.y, y)}`;
      const outcome = bid.paid === undefined ? "lost" : `won, and was paid ${valueText(bid.paid, y)}`;
      return `${bid.block}: ${measured(bid.mw, "MW")} at ${valueText(bid.y, y)} ${outcome}`;
    },
  });
}

/** @param {BidBlock} interval @returns {boolean} */
function dependsOnPrice([, , curve]) {
  return curve[0][1] !== curve[curve.length - 1][1];
}

/** @param {Element} parent @param {ShownDay} day @param {BidBlock[]} intervals */
function addVolumeChart(parent, day, intervals) {
  const curves = eachStep(day, (step) => intervals.find(([first, end]) => first <= step && step < end)?.[2]);
  const most = curves.map((curve) => curve?.[curve.length - 1][1] ?? null);
  const least = curves.map((curve) => curve?.[0][1] ?? null);
  const range = [
    stepLine("bid at the highest price", most, look(1)),
    stepLine("bid at the lowest price", least, look(2)),
  ];
  const datasets = [
    stepLine("cleared", stepFigures(day, "day_ahead_mw"), look(0)),
    ...(intervals.some(dependsOnPrice) ? range : []),
    priceShade("clearing price", stepFigures(day, "day_ahead_price")),
  ];
  const scales = { y: axis("Sold (MW)", { beginAtZero: true }), price: priceAxis("Price (EUR/MWh)") };
  addChart(parent, "Day-ahead bids against the clearing price", stepPlan(day, datasets, scales));
}

/** @param {Element} parent @param {ShownDay} day @param {BidBlock} interval */
function addCurveChart(parent, day, [first, end, curve]) {
  const bid = curve.map(([x, y]) => ({ x, y }));
  const volumes = stepFigures(day, "day_ahead_mw").slice(first, end);
  const cleared = volumes.map((y, i) => ({ x: day.at("day_ahead_price", first + i) ?? 0, y }));
  // A curve's ends lie at the auction's limits, so the chart keeps to where it bends and where it cleared.
  const near = [...bid.slice(1, -1), ...cleared].map(({ x }) => x);
  const [min, max] = [10 * Math.floor(Math.min(...near) / 10) - 20, 10 * Math.ceil(Math.max(...near) / 10) + 20];
  // Beyond its ends a curve is flat.
  const [low, high] = [bid[0], bid[bid.length - 1]];
  const drawn = [{ ...low, x: Math.min(min, low.x) }, ...bid, { ...high, x: Math.max(max, high.x) }];
  const pointRadius = drawn.map((point) => (bid.includes(point) ? 2.5 : 0));
  addChart(parent, `Day-ahead curve for ${spanText(day, first, end)}`, {
    id: "curve",
    type: "scatter",
    height: DAY_CHART_HEIGHT,
    datasets: [
      line("bid", drawn, look(0), { pointRadius }),
      points("cleared", cleared, { ...look(1), shape: "triangle" }),
    ],
    scales: {
      x: axis("Price (EUR/MWh)", { min, max, ticks: { includeBounds: false } }),
      y: axis("Sold (MW)", { beginAtZero: true, grace: "5%" }),
    },
    tooltip: ({ dataset, parsed }) =>
      `${dataset.label}: ${measured(parsed.y, "MW")} at ${measured(parsed.x, "EUR/MWh")}`,
  });
}

/**
 * It starts at the first interval in which the price held some volume back, where there is one.
 * @param {Element} parent @param {ShownDay} day @param {BidBlock[]} intervals
 */
function addCurvePicker(parent, day, intervals) {
  const telling = intervals.findIndex(
    ([first, , curve]) => (day.at("day_ahead_mw", first) ?? 0) < curve[curve.length - 1][1] - 1e-3,
  );
  const holder = add(parent, "div");
  const chart = add(holder, "div");
  const chooser = addSelect(
    add(holder, "div", "", "controls"),
    "Interval",
    intervals.map(([first, end]) => spanText(day, first, end)),
    telling >= 0 ? telling : intervals.findIndex(dependsOnPrice),
  );
  const show = () => redraw(chart, () => addCurveChart(chart, day, intervals[chooser.selectedIndex]));
  chooser.onchange = show;
  show();
}

/** @param {Element} parent @param {ShownDay} day */
function addBids(parent, day) {
  if (Object.keys(day.bids).length === 0) return;
  add(parent, "h3", "The auctions");
  if (day.bids.afrr_up || day.bids.afrr_down)
    addNote(parent, "An aFRR bid wins up to the marginal price, which can lie above the average that is drawn.");
  const charts = add(parent, "div", "", "charts");
  for (const capacity of CAPACITY_MARKETS) addLadderChart(charts, day, capacity);
  const intervals = day.bids.day_ahead ?? [];
  if (intervals.length > 0) addVolumeChart(charts, day, intervals);
  if (intervals.some(dependsOnPrice)) addCurvePicker(charts, day, intervals);
}
