// Whether the plant pays, and whether an asset is worth adding to it. The section needs the case's [economics].
"use strict";

/** @type {Record<string, string | undefined>} */
const ASSET_NAMES = { wind: "wind farm", solar: "solar park" };

/** @param {string[]} assets @returns {string} */
function assetsText(assets) {
  return assets
    .map((asset) => `the ${ASSET_NAMES[asset] ?? asset}`)
    .join(", ")
    .replace(/, (?=[^,]*$)/, " and ");
}

/** @param {string} subject @param {Appraised} one @returns {string} */
function resampledText(subject, { npv_p90_eur: p90 }) {
  return p90 == null ? "" : `In nine of ten resamples of the days, ${subject} is at least ${signed(p90)} EUR.`;
}

/** @param {Appraised} best @param {Settings} economics @returns {string} */
function paysVerdict(best, economics) {
  return phrases(
    `Under ${markedName(best.policy)} the plant ${best.npv_eur >= 0 ? "pays" : "does not pay"}:`,
    `its net present value is ${signed(best.npv_eur)} EUR over ${counted(economics.life_years, "year")},`,
    `at a discount rate of ${percent(economics.discount_rate, 1)} %.`,
    `That is extrapolated from ${counted(best.from_days, "day")}.`,
    resampledText("the value", best),
  );
}

/** @param {Appraised & Addition} added @returns {string} */
function worthVerdict(added) {
  const { assets, npv_eur: value, payback_years: payback } = added;
  const answer = value < 0 ? "No" : (added.npv_p90_eur ?? 0) < 0 ? "Probably" : "Yes";
  return phrases(
    `${assets.length > 1 ? "Are" : "Is"} ${assetsText(assets)} worth it?`,
    `${answer}, going by ${counted(added.from_days, "day")}.`,
    `The net present value under ${markedName(added.policy)} is ${grouped(Math.abs(value))} EUR`,
    `${value < 0 ? "lower" : "higher"} than under ${added.against}, which does without.`,
    resampledText("the difference", added),
    `The added capital of ${grouped(added.capital_eur)} EUR`,
    `changes the profit by ${signed(added.yearly_profit_eur)} EUR a year,`,
    payback === null ? "and never pays back." : `and pays back in ${grouped(payback, 1)} years, before discounting.`,
  );
}

/**
 * The first of these, unless that has hindsight and another does not.
 * @template {Appraised} T @param {T[]} appraised @returns {T}
 */
function firstPlayable(appraised) {
  return appraised.find(({ policy }) => !hasHindsight(policy)) ?? appraised[0];
}

/**
 * The value, and the cash flow behind it. They are two tables, since one would be too wide.
 * @template {Appraised} T
 * @param {Element} parent @param {T[]} appraised @param {TableColumn<T>[]} names @param {number} lifeYears
 */
function addAppraisalTables(parent, appraised, names, lifeYears) {
  /** @param {Figure} years @returns {string} */
  const payback = (years) => (years === null ? `over ${lifeYears}` : grouped(years, 1));
  /** @param {TableColumn<T>[]} figures */
  const addFigures = (figures) => addRecords(parent, appraised, [...names, ...figures], names.length);
  addFigures([
    ["Net present value (EUR)", (one) => signed(one.npv_eur)],
    ["Its P50 (EUR)", (one) => signed(one.npv_p50_eur)],
    ["Its P90 (EUR)", (one) => signed(one.npv_p90_eur)],
    ["Rate of return (%)", (one) => (one.irr === null ? "none" : percent(one.irr, 1))],
    ["Payback (years)", (one) => payback(one.payback_years)],
    ["Discounted payback (years)", (one) => payback(one.discounted_payback_years)],
  ]);
  addFigures([
    ["From days", (one) => grouped(one.from_days)],
    ["Profit (EUR/year)", (one) => grouped(one.yearly_profit_eur)],
    ["Its P50 (EUR/year)", (one) => grouped(one.yearly_profit_p50_eur)],
    ["Its P90 (EUR/year)", (one) => grouped(one.yearly_profit_p90_eur)],
    ["Wear added back (EUR/year)", (one) => (one.yearly_wear_eur ? grouped(one.yearly_wear_eur) : NO_FIGURE)],
    ["Running costs (EUR/year)", (one) => grouped(one.running_eur_per_year)],
    ["Capital (EUR)", (one) => grouped(one.capital_eur)],
    ["New batteries", (one) => (one.replacements ? grouped(one.replacements) : NO_FIGURE)],
  ]);
}

/** @param {Element} parent @param {string} title @param {Appraised[]} appraised @param {PolicyResults[]} drawn */
function addCashChart(parent, title, appraised, drawn) {
  const datasets = drawn.flatMap((policy, index) => {
    const own = appraised.find((one) => one.policy === policy);
    return own ? [line(policy.name, own.worth_eur, look(index))] : [];
  });
  if (datasets.length === 0) return;
  addChart(parent, title, {
    type: "line",
    labels: appraised[0].worth_eur.map((_, year) => String(year)),
    datasets,
    scales: { x: axis("Year"), y: signedAxis("Present value (EUR)") },
    heading: (year) => `Up to year ${year}`,
  });
}

/**
 * What policies gain over one that does without some assets, grouped by those assets.
 * @param {Appraised[]} appraised @returns {(Appraised & Addition)[][]}
 */
function additionsOf(appraised) {
  const additions = appraised.flatMap(({ policy, added }) => (added ?? []).map((one) => ({ ...one, policy })));
  return [...new Set(additions.map(({ assets }) => assets.join()))].map((key) =>
    additions.filter(({ assets }) => assets.join() === key),
  );
}

/** @param {BacktestResults} results @param {Standings} standings */
function showEconomics(results, { ranked, drawn }) {
  const appraised = ranked
    .flatMap((policy) => (policy.economics ? [{ policy, ...policy.economics }] : []))
    .sort((a, b) => b.npv_eur - a.npv_eur);
  const section = optionalSection("economics", appraised.length > 0);
  if (!section) return;
  const { economics } = results.settings;
  const additions = additionsOf(appraised);
  for (const added of additions) add(section, "p", worthVerdict(firstPlayable(added)), "verdict");
  add(section, "p", paysVerdict(firstPlayable(appraised), economics), "verdict");
  for (const warning of results.economics_warnings) add(section, "p", warning, "alert");
  /** @type {TableColumn<Appraised>} */
  const name = ["Policy", ({ policy }) => markedName(policy)];
  for (const added of additions) {
    add(section, "h3", `What is added by ${assetsText(added[0].assets)}`);
    addAppraisalTables(section, added, [name, ["Against", ({ against }) => against]], economics.life_years);
  }
  if (additions.length > 0) add(section, "h3", "The whole plant");
  addAppraisalTables(section, appraised, [name], economics.life_years);
  addNote(section, results.notes?.resampling);
  for (const { policy, why_no_irr: why } of appraised)
    addNote(section, why && `${policy.name} has no rate of return: ${why}.`);
  const charts = add(section, "div", "", "charts");
  addCashChart(charts, "Discounted cash, added up", appraised, drawn);
  for (const added of additions)
    addCashChart(charts, `Discounted cash from ${assetsText(added[0].assets)}, added up`, added, drawn);
}
