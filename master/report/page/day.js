// Picks a policy, a day and one of its violations, and keeps the first two in the page's address.
"use strict";

/** @param {BacktestResults} results @param {PolicyResults} policy @param {number} index @returns {string} */
function dayFacts(results, policy, index) {
  /** @param {string} name @returns {Figure} */
  const figure = (name) => policy.daily[name]?.[index] ?? null;
  if (figure("profit_eur") === null) {
    const failure = results.failed.find((note) => note.policy === policy.name && note.day === results.days[index]);
    return failure ? `This day failed: ${failure.reason}` : "This day has not been run yet.";
  }
  const facts = [`Profit ${grouped(figure("profit_eur"))} EUR`];
  if (figure("planned_eur") !== null) facts.push(`planned ${grouped(figure("planned_eur"))} EUR`);
  if (figure("gap") !== null) facts.push(`proved gap ${percent(figure("gap"), 2)} %`);
  facts.push(figure("violations") ? counted(figure("violations") ?? 0, "violation") : "no violations");
  return `${facts.join(", ")}.`;
}

/**
 * @param {BacktestResults} results @param {PolicyResults} policy @param {number} index
 * @param {number | null} spell the one to point out; -1 is the last
 * @returns {{spell: number | null, spells: number}}
 */
function showDay(results, policy, index, spell) {
  const day = dayOf(results, policy, index);
  const spells = day ? spellsOf(day) : [];
  const chosen = spell === null ? undefined : spells.slice(spell)[0];
  const facts = [dayFacts(results, policy, index)];
  if (!day && policy.daily.profit_eur?.[index] != null)
    facts.push("The page had no room for this day's steps; steps.csv holds them.");
  if (spells.length > 0) facts.push("The times in the table are shaded in the charts.");
  if (day && chosen) facts.push(`The darker one is ${spanText(day, chosen.first, chosen.end)}. ${spellText(chosen)}`);
  byId("day-facts").textContent = facts.join(" ");
  const details = byId("day-details");
  details.dataset.scope = `${policy.name}, ${results.days[index]}`;
  redraw(details, () => {
    if (!day) return;
    addSpellTable(details, day, spells, chosen);
    addDayCharts(add(details, "div", "", "charts"), day, violationShading(spells, chosen));
    addBids(details, day);
  });
  return { spell: chosen ? spells.indexOf(chosen) : null, spells: spells.length };
}

/**
 * The day on which a column is highest, or with a `sign` of -1 lowest.
 * @param {PolicyResults} policy @param {string} column @param {number} sign @returns {number}
 */
function extremeDay(policy, column, sign) {
  const figures = (policy.daily[column] ?? []).map((figure) => (figure === null ? -Infinity : sign * figure));
  return figures.reduce((best, figure, day) => (figure > figures[best] ? day : best), 0);
}

/**
 * The day and the spell of the policy's next violation, or with a `way` of -1 its previous one. Null if there is none.
 * @param {PolicyResults} policy @param {number} day @param {ReturnType<typeof showDay>} shown @param {number} way
 * @returns {[number, number] | null}
 */
function neighbouringViolation(policy, day, { spell, spells }, way) {
  const onThisDay = (spell ?? -1) + way;
  if (onThisDay >= 0 && onThisDay < spells) return [day, onThisDay];
  const counts = policy.daily.violations ?? [];
  for (let other = day + way; other >= 0 && other < counts.length; other += way)
    if (counts[other]) return [other, way > 0 ? 0 : -1];
  return null;
}

/**
 * They go into the query, which the page's own links to its sections leave alone.
 * @param {string} policy @param {string} day
 */
function keepInAddress(policy, day) {
  const address = new URL(location.href);
  address.searchParams.set("policy", policy);
  address.searchParams.set("day", day);
  address.hash = "day";
  history.replaceState(null, "", address);
}

/** @param {BacktestResults} results @param {PolicyResults} usual the policy to show unless the address names one */
function showDayPicker(results, usual) {
  if (!optionalSection("day", results.days.length > 0)) return;
  const policies = /** @type {HTMLSelectElement} */ (byId("day-policy"));
  const dates = /** @type {HTMLSelectElement} */ (byId("day-date"));
  const asked = new URLSearchParams(location.search);
  const first = results.policies.find(({ name }) => name === asked.get("policy")) ?? usual;
  for (const one of results.policies) policies.add(new Option(one.name, undefined, false, one === first));
  for (const day of results.days) dates.add(new Option(day));
  const policy = () => results.policies[policies.selectedIndex];
  /** @param {string} id @param {[number, number?] | null} target */
  const aim = (id, target) => {
    byId(id).toggleAttribute("disabled", !target);
    byId(id).onclick = target && (() => go(...target));
  };
  /** @param {number} day @param {number} [spell] */
  const show = (day, spell) => {
    dates.selectedIndex = day;
    const shown = showDay(results, policy(), day, spell ?? null);
    aim("day-previous", day > 0 ? [day - 1] : null);
    aim("day-next", day + 1 < dates.length ? [day + 1] : null);
    aim("day-best", [extremeDay(policy(), "profit_eur", 1)]);
    aim("day-worst", [extremeDay(policy(), "profit_eur", -1)]);
    aim("day-violations", policy().violations ? [extremeDay(policy(), "violations", 1)] : null);
    aim("violation-previous", neighbouringViolation(policy(), day, shown, -1));
    aim("violation-next", neighbouringViolation(policy(), day, shown, 1));
  };
  /** @param {number} day @param {number} [spell] */
  const go = (day, spell) => {
    show(day, spell);
    keepInAddress(policy().name, results.days[day]);
  };
  policies.onchange = dates.onchange = () => go(dates.selectedIndex);
  const askedDay = results.days.indexOf(asked.get("day") ?? "");
  show(askedDay >= 0 ? askedDay : extremeDay(first, "profit_eur", -1));
}
