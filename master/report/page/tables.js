// Tables. The first column names the rows, and stays in view when a table scrolls sideways.
"use strict";

/**
 * The first `textColumns` are flush left.
 * @param {Element} parent @param {string[]} headings @param {string[][]} rows @returns {HTMLTableElement}
 */
function addTable(parent, headings, rows, textColumns = 1) {
  const frame = add(parent, "div", "", "scroll");
  frame.tabIndex = 0;
  const table = /** @type {HTMLTableElement} */ (add(frame, "table", "", headings.length > 6 ? "wide" : ""));
  /** @param {Element} part @param {string} tag @param {string[]} cells */
  const addRow = (part, tag, cells) => {
    const row = add(part, "tr");
    cells.forEach((cell, column) => add(row, tag, cell, column < textColumns ? "text" : ""));
  };
  addRow(table.createTHead(), "th", headings);
  const body = table.createTBody();
  for (const cells of rows) addRow(body, "td", cells);
  return table;
}

/**
 * A table of words. On paper it breaks its lines anywhere, and so needs no splitting.
 * @param {Element} parent @param {string[]} headings @param {string[][]} rows @returns {HTMLTableElement}
 */
function addProseTable(parent, headings, rows) {
  const table = addTable(parent, headings, rows, headings.length);
  table.classList.add("prose");
  return table;
}

/**
 * A row for each record. A column without a single figure is left out, since cases differ in which figures they have.
 * @template T
 * @param {Element} parent @param {T[]} records @param {TableColumn<T>[]} columns @returns {HTMLTableElement}
 */
function addRecords(parent, records, columns, textColumns = 1) {
  const shown = columns
    .map(([heading, cell]) => ({ heading, cells: records.map(cell) }))
    .filter(({ cells }, column) => column < textColumns || cells.some((cell) => cell !== "" && cell !== NO_FIGURE));
  const rows = records.map((_, row) => shown.map(({ cells }) => cells[row]));
  return addTable(
    parent,
    shown.map(({ heading }) => heading),
    rows,
    textColumns,
  );
}

/**
 * What a table says of a lead over the benchmark.
 * @template T
 * @param {string} heading @param {(record: T) => Lead | null} leadOf gives null for the benchmark itself
 * @returns {TableColumn<T>[]}
 */
function leadColumns(heading, leadOf) {
  /** @param {(lead: Lead) => string} text @returns {(record: T) => string} */
  const cell =
    (text, ofBenchmark = "") =>
    (record) => {
      const lead = leadOf(record);
      return lead ? text(lead) : ofBenchmark;
    };
  return [
    [heading, cell((lead) => signed(lead.eur))],
    ["95 % interval (EUR)", cell(intervalText)],
    ["Reading", cell(leadReading, "benchmark")],
  ];
}
