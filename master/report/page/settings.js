// The rows of a sweep: their names, their order, and the columns that its tables share.
"use strict";

const MOST_SWEEP_ROWS = 2000;

/** @param {unknown[]} values @returns {string} */
function valuesText(values) {
  return values
    .map((value) => (typeof value === "string" ? value : JSON.stringify(value).replace(/"/g, "")))
    .join(", ");
}

/**
 * Keys that move together name their table once: "plant.battery.energy_mwh, charge_mw".
 * @param {string[]} keys @returns {string}
 */
function keysText(keys) {
  /** @param {string} key @returns {string} */
  const table = (key) => key.slice(0, key.lastIndexOf(".") + 1);
  return keys
    .map((key, i) => (i > 0 && table(key) === table(keys[i - 1]) ? key.slice(table(key).length) : key))
    .join(", ");
}

/**
 * The rows that repeat no other. An axis along which a row only repeats itself shows as "any" in its `cells`.
 * @param {SweepResults} results @returns {NamedRow[]}
 */
function namedRows(results) {
  const twins = results.rows.map(() => /** @type {SweepRow[]} */ ([]));
  for (const row of results.rows) twins[row.twin].push(row);
  const best = results.rows[results.best_row ?? -1];
  return results.rows
    .filter((row, index) => row.twin === index)
    .map((row) => ({
      ...row,
      isBest: row.twin === best?.twin,
      cells: [
        markedName({ name: row.policy, method: row.method }),
        ...results.axes.map(({ values }, i) => {
          const places = new Set(twins[row.twin].map(({ place }) => place[i])).size;
          return places > 1 && places === values.length ? "any" : valuesText(values[row.place[i]]);
        }),
      ],
    }));
}

/** @param {NamedRow} row @returns {string} */
function rowName({ cells: [policy, ...setting] }) {
  return setting.length > 0 ? `${policy} at ${setting.join(" · ")}` : policy;
}

/** @param {SweepResults} results @returns {boolean} */
function isAppraised(results) {
  return results.rows.some((row) => row.npv_eur != null);
}

/**
 * Hindsight is only a yardstick, so its rows follow the others. Profits over different days do not compare, so the rows
 * that lack a day come last, in the grid's order.
 * @param {SweepResults} results @param {NamedRow[]} rows @returns {NamedRow[]}
 */
function rankedRows(results, rows) {
  const column = isAppraised(results) ? "npv_eur" : "profit_eur";
  /** @param {NamedRow} row @returns {boolean} */
  const compares = (row) => row[column] != null && (column === "npv_eur" || row.days === results.days);
  /** @param {NamedRow} row @returns {number} */
  const hindsight = (row) => Number(hasHindsight(row));
  const ranked = rows.filter(compares).sort((a, b) => hindsight(a) - hindsight(b) || b[column] - a[column]);
  return [...ranked, ...rows.filter((row) => !compares(row))];
}

/**
 * Each row begins with its policy and its setting.
 * @param {Element} parent @param {SweepResults} results @param {NamedRow[]} rows
 * @param {TableColumn<NamedRow>[]} columns @returns {HTMLTableElement}
 */
function addSettingTable(parent, results, rows, columns) {
  const listed = rows.slice(0, MOST_SWEEP_ROWS);
  const names = ["Policy", ...results.axes.map(({ keys }) => keysText(keys).replace(/\./g, ".\u200b"))];
  const table = addRecords(
    parent,
    listed,
    [...names.map((name, i) => /** @type {TableColumn<NamedRow>} */ ([name, (row) => row.cells[i]])), ...columns],
    names.length,
  );
  [names, ...listed.map(({ cells }) => cells)].forEach((cells, row) => {
    table.rows[row].cells[0].dataset.setting = cells.slice(1).join(" · ");
  });
  table.classList.toggle("many-keys", results.axes.length > 2);
  if (listed.length < rows.length)
    addNote(parent, `These are the first ${grouped(listed.length)} rows; sweep.csv holds them all.`);
  return table;
}

/** @param {HTMLTableElement} table @param {NamedRow[]} rows @param {(row: NamedRow) => boolean} isMarked */
function markRows(table, rows, isMarked) {
  [...table.tBodies[0].rows].forEach((line, i) => line.classList.toggle("marked", isMarked(rows[i])));
}

/**
 * @param {SweepResults} results @param {"" | "after_"} prefix of all days, or of those after the choice
 * @returns {TableColumn<NamedRow>[]}
 */
function outcomeColumns(results, prefix) {
  const when = prefix ? " after" : "";
  /** @param {string} mean @param {string} spread @param {number} decimals @returns {(row: NamedRow) => string} */
  const withSpread = (mean, spread, decimals) => (row) => {
    if (row[`${prefix}days`] === 0) return NO_FIGURE;
    const [own, deviation] = [row[prefix + mean], row[prefix + spread]];
    return deviation === null ? grouped(own) : `${grouped(own, decimals)} ± ${grouped(deviation, decimals)}`;
  };
  /** @param {NamedRow} row @returns {Lead | null} */
  const leadOf = (row) => {
    const [eur, low_eur, high_eur] = ["eur", "low_eur", "high_eur"].map((name) => row[`${prefix}lead_${name}`]);
    return row.policy === results.benchmark ? null : { days: row[`${prefix}days`], eur, low_eur, high_eur };
  };
  return [
    [`Days${when}`, (row) => grouped(row[`${prefix}days`])],
    [`Profit${when} (EUR)`, withSpread("profit_eur", "profit_sd_eur", 0)],
    [`Violations${when} (steps)`, withSpread("violations", "violations_sd", 1)],
    ...leadColumns(`Lead${when} (EUR)`, leadOf),
  ];
}
