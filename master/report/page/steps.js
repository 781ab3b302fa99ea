// One day of one policy, as the page stores it, and the clock that its charts share.
"use strict";

const DAY_CHART_HEIGHT = 240;

/**
 * Null if the page holds no steps of that day.
 * @param {BacktestResults} results @param {PolicyResults} policy @param {number} index @returns {ShownDay | null}
 */
function dayOf(results, policy, index) {
  /** @type {DaySteps | null} */
  const steps = stored(`steps-${results.policies.indexOf(policy)}-${index}`);
  if (!steps) return null;
  const starts =
    steps.clock ??
    Array.from({ length: steps.count }, (_, step) =>
      new Date(step * results.settings.step_minutes * 60000).toISOString().slice(11, 16),
    );
  return {
    results,
    policy,
    count: steps.count,
    times: [...starts, "24:00"],
    bids: steps.bids ?? {},
    has: (name) => steps.columns[name] != null,
    at: (name, step) => {
      const column = steps.columns[name] ?? null;
      return Array.isArray(column) ? column[step] : column;
    },
    total: (name) => policy.daily[name]?.[index] ?? null,
  };
}

/** @template T @param {ShownDay} day @param {(step: number) => T} figure @returns {T[]} */
function eachStep(day, figure) {
  return Array.from({ length: day.count }, (_, step) => figure(step));
}

/** @param {ShownDay} day @param {string} name @returns {Figure[]} */
function stepFigures(day, name) {
  return eachStep(day, (step) => day.at(name, step));
}

/** @param {ShownDay} day @param {number} first @param {number} end @returns {string} */
function spanText(day, first, end) {
  return `${day.times[first]} to ${day.times[end]}`;
}

/**
 * It counts steps, since the clock can skip an hour or repeat one. Step n lies from n to n + 1.
 * @param {ShownDay} day @returns {Axis}
 */
function clockAxis({ count, times }) {
  /** @param {{ticks: {value: number}[]}} scale */
  const afterBuildTicks = (scale) => {
    scale.ticks = times.flatMap((time, value) =>
      time.endsWith(":00") && parseInt(time, 10) % 3 === 0 ? [{ value }] : [],
    );
  };
  /** @param {number} step @returns {string} */
  const callback = (step) => times[step];
  return axis("Time (local)", {
    type: "linear",
    min: 0,
    max: count,
    afterBuildTicks,
    ticks: { callback },
    grid: { drawOnChartArea: false },
  });
}

/** @param {string} label @param {Figure[]} figures @param {Look} style @param {object} options @returns {Dataset} */
function stepLine(label, figures, style, options = {}) {
  return line(label, figures, style, { stepped: "middle", ...options });
}

/**
 * A chart of lines with a value for each step.
 * @param {ShownDay} day @param {Dataset[]} datasets @param {Record<string, Axis>} scales @returns {ChartPlan}
 */
function stepPlan(day, datasets, scales) {
  return {
    type: "line",
    height: DAY_CHART_HEIGHT,
    labels: eachStep(day, (step) => step + 0.5),
    datasets,
    scales: { x: clockAxis(day), ...scales },
    heading: (step) => spanText(day, step, step + 1),
  };
}
