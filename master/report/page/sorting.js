// Lets the reader sort a table by any column. Headings become buttons, which the keyboard reaches too.
"use strict";

const WORD_ORDER = new Intl.Collator("en", { numeric: true });

/**
 * A figure sorts by its first number, as in "−1,200 ± 30". A name does so only if it begins with one.
 * @param {HTMLTableCellElement} cell
 * @returns {{text: string, number: number, kind: number}} the kinds are numbers, words and blanks, in that order
 */
function sortKey(cell) {
  const text = cell.textContent ?? "";
  const pattern = cell.classList.contains("text") ? /^-?\d+(\.\d+)?(e[-+]?\d+)?/ : /−?\d[\d,]*(\.\d+)?/;
  const number = Number(pattern.exec(text)?.[0].replace("−", "-").replace(/,/g, ""));
  return { text, number, kind: !Number.isNaN(number) ? 0 : text === "" || text === NO_FIGURE ? 2 : 1 };
}

/** @param {HTMLTableElement} table */
function makeSortable(table) {
  const rows = [...table.tBodies[0].rows]; // equals keep this order
  const headings = [...table.rows[0].cells];
  headings.forEach((heading, column) => {
    const text = heading.textContent ?? "";
    heading.replaceChildren();
    add(heading, "button", text).onclick = () => {
      const before = heading.getAttribute("aria-sort");
      const rises = before ? before === "descending" : heading.classList.contains("text");
      for (const other of headings) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", rises ? "ascending" : "descending");
      const keyed = rows.map((row) => ({ row, ...sortKey(row.cells[column]) }));
      keyed.sort(
        (a, b) => a.kind - b.kind || (rises ? 1 : -1) * (a.number - b.number || WORD_ORDER.compare(a.text, b.text)),
      );
      table.tBodies[0].append(...keyed.map(({ row }) => row));
    };
  });
}
