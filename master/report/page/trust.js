// What a reader must know before believing the figures. Backtests and sweeps share it.
"use strict";

/** @param {Provenance} run @param {string} scope */
function showHeader(run, scope) {
  const { market, step_minutes: minutes, timezone } = run.settings;
  document.title = `hppsolve: ${run.from} to ${run.to}`;
  document.body.dataset.scope = `${run.from} to ${run.to}`;
  byId("subtitle").textContent =
    `${run.from} to ${run.to} · ${scope} · ${market.scheme} scheme · ` +
    `steps of ${minutes} min · ${timezone} · hppsolve ${run.version}`;
  /** @param {string} text */
  const warn = (text) => add(byId("alerts"), "p", text, "alert");
  if (run.data.synthetic) warn("The data are synthetic: these figures say nothing about a real market.");
  if (run.remaining > 0) warn(`Partial results: ${counted(run.remaining, "day")} to go, counted once per policy.`);
  if (run.failed.length > 0) warn(`${counted(run.failed.length, "day")} failed, so the totals cover different days.`);
  run.warnings.forEach(warn);
}

/** @param {Element} parent @param {string} title @param {DayNote[]} days */
function addDayNotes(parent, title, days) {
  if (days.length === 0) return;
  const details = add(parent, "details");
  details.toggleAttribute("open", days.length <= 10);
  add(details, "summary", `${title} (${days.length})`);
  addProseTable(
    details,
    ["Day", "Policy", "Reason"],
    days.map((note) => [note.day, note.policy ?? "all", note.reason]),
  );
}

/** @param {Element} parent @param {Provenance["data"]} data */
function addDataUsed(parent, { files = [], warnings = [], filled_minutes: filled = {} }) {
  add(parent, "h3", "Data used");
  const rows = files.map(({ name, area, series }) => [
    area ? `${name} (${area})` : name,
    series.map((one) => one.name).join(", "),
    series.map((one) => one.from).sort()[0],
    series
      .map((one) => one.to)
      .sort()
      .reverse()[0],
  ]);
  if (rows.length > 0) addProseTable(parent, ["File", "Series", "From", "To"], rows);
  else add(parent, "p", "The settings below name the files.");
  const fills = Object.entries(filled).map(
    ([name, minutes]) => `${name}: ${grouped(minutes)} min of gaps were filled.`,
  );
  addList(parent, [...fills, ...warnings]);
}

/** @param {Settings} table @param {string} prefix @returns {string[][]} */
function settingRows(table, prefix = "") {
  return Object.entries(table).flatMap(([key, value]) =>
    value !== null && typeof value === "object" && !Array.isArray(value)
      ? settingRows(value, `${prefix}${key}.`)
      : [[prefix + key, JSON.stringify(value)]],
  );
}

/** @param {Provenance} run @param {(section: Element) => void} addGaps */
function showTrust(run, addGaps) {
  const section = byId("trust");
  add(section, "h3", "Assumptions that flatter the result");
  addList(section, run.assumptions.length > 0 ? run.assumptions : ["The scheme names none."]);
  add(section, "h3", "Proved gaps");
  addGaps(section);
  add(section, "h3", "Skipped and failed days");
  add(
    section,
    "p",
    `${counted(run.skipped.length, "day")} skipped for lack of data, ${run.failed.length} failed, ` +
      `${run.retried.length} solved only at the second try.`,
  );
  addDayNotes(section, "Skipped", run.skipped);
  addDayNotes(section, "Failed", run.failed);
  addDayNotes(section, "Solved at the second try", run.retried);
  addDataUsed(section, run.data);
  const settings = add(section, "details");
  add(settings, "summary", "All settings, with the defaults");
  addProseTable(settings, ["Key", "Value"], settingRows(run.settings));
}
