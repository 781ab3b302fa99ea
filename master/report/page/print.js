// Readies the page for paper, where nothing scrolls, opens or is drawn again. page.css shows what this adds.
"use strict";

// In pixels, within the margins of A4 and of US Letter.
const PAPER_WIDTHS = { portrait: 690, landscape: 950 };
const PRINTED_CHART_WIDTH = 460;

/**
 * The least width of each column on paper.
 * @param {HTMLTableElement} table @returns {number[]}
 */
function columnWidths(table) {
  table.classList.add("measured");
  const widths = [...table.rows[0].cells].map((cell) => cell.getBoundingClientRect().width);
  table.classList.remove("measured");
  return widths;
}

/**
 * Deals the columns into parts that fit the paper. Every part begins with the columns that name the rows.
 * @param {number[]} widths @param {number} nameColumns @param {number} paper @returns {number[][]}
 */
function columnParts(widths, nameColumns, paper) {
  const columns = [...widths.keys()];
  /** @type {number[][]} */
  const parts = [];
  for (const column of columns.slice(nameColumns)) {
    const last = parts[parts.length - 1];
    if (last && total([...last, column].map((one) => widths[one])) <= paper) last.push(column);
    else parts.push([...columns.slice(0, nameColumns), column]);
  }
  return parts;
}

/**
 * A script cannot know which way up the paper is, so a table that is too wide gets parts for either way.
 * @param {HTMLTableElement} table
 */
function addTableParts(table) {
  const widths = columnWidths(table);
  const nameColumns = table.rows[0].querySelectorAll(".text").length;
  for (const [way, paper] of Object.entries(PAPER_WIDTHS)) {
    const parts = columnParts(widths, nameColumns, paper);
    table.classList.toggle(`split-${way}`, parts.length > 1);
    if (parts.length <= 1) continue;
    const holder = add(/** @type {Element} */ (table.parentElement), "div", "", `printed ${way}`);
    for (const part of parts) {
      const copy = /** @type {HTMLTableElement} */ (holder.appendChild(table.cloneNode(true)));
      copy.classList.remove("wide", "split-portrait", "split-landscape");
      for (const row of copy.rows) row.replaceChildren(...part.map((column) => row.cells[column]));
    }
  }
}

function leavePaper() {
  for (const added of document.querySelectorAll(".printed")) added.remove();
  for (const details of document.querySelectorAll("details.opened")) {
    details.removeAttribute("open");
    details.classList.remove("opened");
  }
}

function enterPaper() {
  leavePaper();
  for (const details of document.querySelectorAll("details:not([open])")) {
    details.setAttribute("open", "");
    details.classList.add("opened");
  }
  for (const table of document.querySelectorAll("table")) addTableParts(table);
  for (const figure of document.querySelectorAll("figure")) {
    const plan = planOfFigure.get(figure);
    if (plan) figure.appendChild(pictureOf(plan, PRINTED_CHART_WIDTH)).className = "printed";
  }
}

addEventListener("beforeprint", enterPaper);
addEventListener("afterprint", leavePaper);
