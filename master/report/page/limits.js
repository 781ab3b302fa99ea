// The limits of the assets and of the grid connection, as lines on a day's charts.
"use strict";

// These columns are drawn as limits, and not as series.
const LIMIT_COLUMNS = ["export_limit_mw", "import_limit_mw", "battery_availability", "electrolyzer_availability"];

/** @param {ShownDay} day @param {string} label @param {(step: number) => number} limit @returns {Dataset} */
function upperLimit(day, label, limit) {
  return stepLine(label, eachStep(day, limit), GREY, { borderWidth: 1.3, order: 2, clip: false });
}

/** @param {ShownDay} day @param {string} label @param {(step: number) => number} limit @returns {Dataset} */
function lowerLimit(day, label, limit) {
  return { ...upperLimit(day, label, limit), borderDash: [1.5, 2.5] };
}

/**
 * An ageing battery may have less than it was built with.
 * @param {ShownDay} day @returns {number}
 */
function capacityMwh(day) {
  return day.total("battery_capacity_mwh") ?? day.results.settings.plant.battery.energy_mwh;
}

/** @param {ShownDay} day @returns {Dataset[]} */
function levelLimits(day) {
  const { soc_min: least, soc_max: most } = day.results.settings.plant.battery;
  return [
    upperLimit(day, "highest allowed", () => most * capacityMwh(day)),
    lowerLimit(day, "lowest allowed", () => least * capacityMwh(day)),
  ];
}

/** @param {ShownDay} day @returns {Dataset[]} */
function outputLimits(day) {
  const { charge_mw: charge, discharge_mw: discharge } = day.results.settings.plant.battery;
  /** @param {number} step @returns {number} */
  const share = (step) => day.at("battery_availability", step) ?? 1;
  return [
    upperLimit(day, "discharge limit", (step) => discharge * share(step)),
    lowerLimit(day, "charge limit", (step) => -charge * share(step)),
  ];
}

/** @param {ShownDay} day @returns {Dataset[]} */
function loadLimits(day) {
  const { curve } = day.results.settings.plant.electrolyzer;
  const [fullMw] = curve[curve.length - 1];
  return [upperLimit(day, "load limit", (step) => fullMw * (day.at("electrolyzer_availability", step) ?? 1))];
}

/**
 * The plant's exchange with the grid between its limits. There is none on a day with the whole connection.
 * @param {ShownDay} day @returns {Dataset[]}
 */
function gridLines(day) {
  const { grid } = day.results.settings.plant;
  /** @param {string} way @param {number} step @returns {number} */
  const limit = (way, step) => Math.min(grid[`${way}_mw`], day.at(`${way}_limit_mw`, step) ?? Infinity);
  const isLimited = ["export", "import"].some((way) =>
    eachStep(day, (step) => limit(way, step)).some((mw) => mw < grid[`${way}_mw`] - 1e-3),
  );
  if (!isLimited) return [];
  /** @param {number} step @returns {number} */
  const exported = (step) =>
    total([day.at("generation_mw", step), day.at("battery_mw", step)]) - (day.at("electrolyzer_mw", step) ?? 0);
  return [
    stepLine("net export", eachStep(day, exported), look(0)),
    upperLimit(day, "export limit", (step) => limit("export", step)),
    lowerLimit(day, "import limit", (step) => -limit("import", step)),
  ];
}
