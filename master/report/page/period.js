// A span of a backtest's calendar, as the points of charts over time. Skipped and failed days are gaps in it.
"use strict";

const MOST_DAILY_POINTS = 92;
const DAY_MS = 86400000;

/** @param {string} from @param {string} to @returns {string[]} */
function calendarDays(from, to) {
  const start = Date.parse(from);
  return Array.from({ length: 1 + (Date.parse(to) - start) / DAY_MS }, (_, day) =>
    new Date(start + day * DAY_MS).toISOString().slice(0, 10),
  );
}

/**
 * A long span is drawn by the week, or its lines would merge.
 * @param {{from: string, to: string, days: string[]}} results @param {string} month as 2021-03, or empty for all
 * @returns {Period}
 */
function periodOf(results, month = "") {
  const days = calendarDays(results.from, results.to).filter((day) => day.startsWith(month));
  const indexOf = new Map(results.days.map((day, index) => [day, index]));
  const length = days.length > MOST_DAILY_POINTS ? 7 : 1;
  const starts = [...days.keys()].filter((day) => day % length === 0);
  /** @type {Period["pick"]} */
  const pick = (daily) => days.map((day) => daily?.[indexOf.get(day) ?? -1] ?? null);
  return {
    days,
    labels: starts.map((start) => days[start]),
    isWeekly: length > 1,
    pick,
    sum: (daily) => (pick(daily).some((figure) => figure !== null) ? total(pick(daily)) : null),
    means: (daily) => {
      const figures = pick(daily);
      return starts.map((start) => {
        const all = figures.slice(start, start + length);
        const known = all.filter((figure) => figure !== null);
        return { mean: known.length > 0 ? total(known) / known.length : null, isWhole: known.length === all.length };
      });
    },
  };
}

/**
 * A week that lacks a day has its mean as a point apart, so the line breaks there as it does at a single day.
 * @param {string} label @param {Period} period @param {Figure[] | undefined} daily @param {Look} style
 * @returns {Dataset}
 */
function meanLine(label, period, daily, style) {
  const means = period.means(daily);
  const joined = line(
    label,
    means.map(({ mean, isWhole }) => (isWhole ? mean : null)),
    style,
  );
  if (means.every(({ mean, isWhole }) => isWhole || mean === null)) return joined;
  /** @param {{p0DataIndex: number, p1DataIndex: number}} piece @returns {string | undefined} */
  const borderColor = (piece) =>
    means[piece.p0DataIndex].isWhole && means[piece.p1DataIndex].isWhole ? undefined : "transparent";
  const radii = /** @type {number[]} */ (joined.pointRadius);
  return {
    ...joined,
    data: means.map(({ mean }) => mean),
    segment: { borderColor },
    pointRadius: means.map(({ isWhole }, i) => (isWhole ? radii[i] : 2.5)),
  };
}

/**
 * A chart of daily figures, or of their weekly means. Its title, its axis and its tooltips say which.
 * @param {Element} parent @param {string} subject @param {Period} period @param {Dataset[]} datasets
 * @param {Record<string, Axis>} scales
 */
function addPeriodChart(parent, subject, period, datasets, scales) {
  const { labels, isWeekly } = period;
  addChart(parent, `${subject} by day${isWeekly ? ", as weekly means" : ""}`, {
    id: subject,
    type: "line",
    labels,
    datasets,
    scales: { x: dayAxis(labels, isWeekly ? "First day of the week" : "Day"), ...scales },
    heading: (index) => (isWeekly ? `Mean day of the week from ${labels[index]}` : labels[index]),
  });
}
