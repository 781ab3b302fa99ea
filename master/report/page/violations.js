// Why a step was a violation, and by how much. A step records only that it was one, so its other columns must tell.
"use strict";

const VIOLATION_MW = 1e-6;
const ROUNDING = 5e-4; // of the stored steps

/**
 * By scheme, the targets that make the last step a violation if they are missed.
 * @type {Record<string, string[] | undefined>}
 */
const COUNTED_AT_THE_END = {
  portfolio: ["hydrogen"],
  reserve: ["hydrogen", "battery"],
  single_price: ["hydrogen", "tank", "battery"],
  intraday: ["hydrogen", "tank", "battery"],
};

/** @param {ShownDay} day @param {number} step @returns {Cause[]} */
function marketCauses(day, step) {
  const { scheme, passive_imbalance: mayDeviate } = day.results.settings.market;
  const isCalled = Boolean(day.at("activation", step));
  /** @type {[string, string, boolean][]} */
  const candidates = [
    ["fcr_missing_mw", "headroom for FCR was missing", true],
    ["up_missing_mw", "headroom for aFRR up was missing", true],
    ["down_missing_mw", "headroom for aFRR down was missing", true],
    ["shortfall_mw", "headroom for the reserve was missing", !day.has("up_missing_mw")],
    ["undelivered_mw", "a call was not delivered", true],
    ["deviation_mw", "the output missed a called offer", isCalled],
    ["imbalance_mw", "an imbalance was not allowed", scheme === "reserve" && (isCalled || !mayDeviate)],
  ];
  return candidates.flatMap(([column, what, counts]) => {
    const size = Math.abs(day.at(column, step) ?? 0);
    return counts && size >= VIOLATION_MW ? [{ what, size, unit: "MW" }] : [];
  });
}

/**
 * Only some schemes record it. In the others, the day's income tells how much was delivered.
 * @param {ShownDay} day @returns {number}
 */
function missingHydrogenKg(day) {
  const { daily_minimum_kg: minimum, hydrogen_eur_per_kg: price } = day.results.settings.plant.electrolyzer;
  const delivered = price > 0 ? (day.total("hydrogen_eur") ?? 0) / price : total(stepFigures(day, "hydrogen_kg"));
  return day.total("hydrogen_missing_kg") ?? minimum - delivered;
}

/**
 * What the day's last step missed.
 * @param {ShownDay} day @returns {Cause[]}
 */
function endCauses(day) {
  const { results, policy } = day;
  const { battery, hydrogen_storage: tank } = results.settings.plant;
  const missable = COUNTED_AT_THE_END[results.settings.market.scheme] ?? [];
  /** @param {string} column @param {number} level @returns {number} */
  const below = (column, level) => level - (day.at(column, day.count - 1) ?? level);
  /** @type {Cause[]} */
  const causes = [];
  /** @param {string} what @param {number} size @param {string} unit */
  const note = (what, size, unit) => size > ROUNDING && causes.push({ what, size, unit });
  if (missable.includes("hydrogen") && hasAsset(results, policy, "electrolyzer"))
    note("the daily minimum of hydrogen was missed", missingHydrogenKg(day), "kg");
  if (missable.includes("tank") && tank && hasAsset(results, policy, "electrolyzer"))
    note("the tank ended below its end level", below("hydrogen_stored_kg", tank.end_kg), "kg");
  if (missable.includes("battery") && hasAsset(results, policy, "battery"))
    note("the battery ended below its end level", below("battery_mwh", battery.soc_end * capacityMwh(day)), "MWh");
  return causes;
}

/**
 * The one cause that leaves no figure behind, as the planned state is not among the results.
 * @param {ShownDay} day @param {number} step @returns {string}
 */
function remainingCause({ results, policy, at }, step) {
  const { market, plant } = results.settings;
  const isRunning = results.labels.electrolyzer_state?.[at("electrolyzer_state", step) ?? 0] === "on";
  if (isRunning || !hasAsset(results, policy, "electrolyzer") || !["reserve", "intraday"].includes(market.scheme))
    return "the results do not record the cause";
  const [leastMw] = plant.electrolyzer.curve[0];
  return `the electrolyzer lacked the power to follow its plan; it needs ${measured(leastMw, "MW")} to run`;
}

/**
 * None if the step is no violation.
 * @param {ShownDay} day @param {number} step @returns {Cause[]}
 */
function causesIn(day, step) {
  if (!day.at("violation", step)) return [];
  const causes = [...marketCauses(day, step), ...(step === day.count - 1 ? endCauses(day) : [])];
  return causes.length > 0 ? causes : [{ what: remainingCause(day, step), size: 0 }];
}

/** @param {Cause[]} causes @param {boolean} isMost the sizes are the largest of several steps @returns {string} */
function causesText(causes, isMost = false) {
  const text = causes.map(({ what, size, unit }) => {
    if (!unit) return what;
    return `${what}, by ${size < 0.001 ? `under 0.001 ${unit}` : `${isMost ? "up to " : ""}${measured(size, unit)}`}`;
  });
  return `${capitalised(text.join("; "))}.`;
}

/**
 * Steps in a row with the same causes are one spell, which has the largest size of each.
 * @param {ShownDay} day @returns {Spell[]}
 */
function spellsOf(day) {
  /** @param {Cause[]} causes @returns {string} */
  const kinds = (causes) => causes.map(({ what }) => what).join();
  /** @type {Spell[]} */
  const spells = [];
  eachStep(day, (step) => causesIn(day, step)).forEach((causes, step) => {
    const last = spells[spells.length - 1];
    if (last?.end === step && kinds(last.causes) === kinds(causes)) {
      last.end += 1;
      last.causes = causes.map((cause, i) => (cause.size > last.causes[i].size ? cause : last.causes[i]));
    } else if (causes.length > 0) {
      spells.push({ first: step, end: step + 1, causes });
    }
  });
  return spells;
}

/** @param {Spell} spell @returns {string} */
function spellText({ first, end, causes }) {
  return causesText(causes, end - first > 1);
}

/** @param {Element} parent @param {ShownDay} day @param {Spell[]} spells @param {Spell | undefined} chosen */
function addSpellTable(parent, day, spells, chosen) {
  if (spells.length === 0) return;
  const table = addProseTable(
    parent,
    ["Violation", "Cause and size"],
    spells.map((spell) => [spanText(day, spell.first, spell.end), spellText(spell)]),
  );
  if (!chosen) return;
  const row = table.tBodies[0].rows[spells.indexOf(chosen)];
  row.className = "marked";
  table.parentElement?.scrollTo(0, row.offsetTop - 2 * table.rows[0].offsetHeight);
}

/**
 * A plugin of Chart.js that shades the spells, and the chosen one more.
 * @param {Spell[]} spells @param {Spell | undefined} chosen @returns {object}
 */
function violationShading(spells, chosen) {
  return {
    id: "violations",
    /** @param {Chart} chart */
    beforeDatasetsDraw({ ctx: pen, chartArea: area, scales: { x } }) {
      pen.save();
      for (const spell of spells) {
        const left = x.getPixelForValue(spell.first);
        pen.fillStyle = spell === chosen ? "#d55e0070" : "#d55e0024";
        pen.fillRect(left, area.top, x.getPixelForValue(spell.end) - left, area.height);
      }
      pen.restore();
    },
  };
}
