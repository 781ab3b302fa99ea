// What the program puts into a page, and the part of Chart.js that the scripts use. Debian ships no types for it.

type Figure = number | null;
type Settings = { [key: string]: any };
type Asset = "wind" | "solar" | "battery" | "electrolyzer";
/** A heading, and what a record shows under it. */
type TableColumn<T> = [string, (record: T) => string];

interface Lead { days: number; eur: Figure; low_eur: Figure; high_eur: Figure }
interface DayNote { day: string; policy?: string; reason: string }
interface DataFile { name: string; area: string; series: { name: string; from: string; to: string }[] }

/** What both kinds of page say about their runs. */
interface Provenance {
  version: string;
  from: string;
  to: string;
  remaining: number;
  skipped: DayNote[];
  failed: DayNote[];
  retried: DayNote[];
  warnings: string[];
  economics_warnings: string[];
  notes?: { hydrogen?: string; resampling?: string } | null;
  assumptions: string[];
  data: { synthetic?: boolean; warnings?: string[]; files?: DataFile[]; filled_minutes?: Record<string, number> };
  settings: Settings;
}

interface Appraisal {
  from_days: number;
  yearly_profit_eur: number;
  yearly_wear_eur: number;
  replacements: number;
  capital_eur: number;
  running_eur_per_year: number;
  npv_eur: number;
  irr: Figure;
  why_no_irr: string | null;
  payback_years: Figure;
  discounted_payback_years: Figure;
  worth_eur: number[];
  npv_p50_eur?: Figure;
  npv_p90_eur?: Figure;
  yearly_profit_p50_eur?: Figure;
  yearly_profit_p90_eur?: Figure;
  added?: Addition[] | null;
}

/** An appraisal less that of the policy `against`, which does without the `assets`. */
interface Addition extends Appraisal { assets: string[]; against: string }
interface Appraised extends Appraisal { policy: PolicyResults }

interface BatteryHealth {
  full_cycles: number;
  cycles_by_depth: number[];
  cycle_fade: number;
  calendar_fade: number;
  capacity_mwh: number;
  life_used: number;
  life_years: Figure;
  cycle_cost_eur: Figure;
}

interface PolicyResults {
  name: string;
  method: string;
  days: number;
  profit_eur: Figure;
  violations: Figure;
  volatility_eur: Figure;
  sharpe: Figure;
  information_ratio: Figure;
  worst_day_eur: Figure;
  profitable_share: Figure;
  mean_gap: Figure;
  worst_gap: Figure;
  wide_gap_days: Figure;
  lead: Lead;
  left_out: Asset[];
  share_of_perfect?: Figure;
  eur_per_mw_year?: Record<string, Figure | undefined> | null;
  hydrogen?: { electricity_mwh: Figure; hourly_share: Figure; monthly_share: Figure } | null;
  economics?: Appraisal;
  ageing?: BatteryHealth;
  /** The columns of days.csv, and the daily means of offers and their prices; one entry for each of `days`. */
  daily: Record<string, Figure[] | undefined>;
}

interface BacktestResults extends Provenance {
  benchmark: string;
  days: string[];
  day_columns: string[];
  step_columns: string[];
  labels: Record<string, string[] | undefined>;
  policies: PolicyResults[];
  /** Among the `most_paired` best policies, under their indices: "2-0" is the lead of the third over the first. */
  pair_leads: Record<string, Lead | undefined>;
  most_paired: number;
  perfect?: string | null;
  rated_mw?: Figure;
  rated_by?: string;
}

interface Standings {
  /** Those with a finished day, by their profit on the `shared` days. */
  ranked: PolicyResults[];
  /** Of those, the ones without hindsight; the ones too far ahead for a chart; and the ones on the charts. */
  playable: PolicyResults[];
  vast: PolicyResults[];
  drawn: PolicyResults[];
  shared: number[];
  /** All of `ranked` have the same days. */
  isEven: boolean;
}

interface IncomeSource { name: string; eur(policy: PolicyResults, period: Period): number }

/** The first step, the end step and the points. A point is a price, its MW and, if it won capacity, the price paid. */
type BidBlock = [number, number, number[][]];

/** One figure stands for a day of equal ones. Only a day on which the clock changes has `clock`. */
interface DaySteps {
  count: number;
  clock?: string[];
  columns: Record<string, Figure | Figure[] | undefined>;
  bids?: ShownDay["bids"];
}

interface ShownDay {
  results: BacktestResults;
  policy: PolicyResults;
  count: number;
  /** At which each step starts, and the last one ends. */
  times: string[];
  /** By market. */
  bids: Record<string, BidBlock[] | undefined>;
  /** These two read steps.csv, and the third days.csv. */
  has(column: string): boolean;
  at(column: string, step: number): Figure;
  total(column: string): Figure;
}

interface DayChart {
  place: number;
  title: string;
  unit: string;
  takes?: RegExp;
  needs?: Asset | "generation";
  /** Lines that are no columns. */
  more?: (day: ShownDay) => Dataset[];
}

/** It has no unit if its size is not known. */
interface Cause { what: string; size: number; unit?: string }
interface Spell { first: number; end: number; causes: Cause[] }

/** A row of sweep.csv, with where it lies in the grid. */
interface SweepRow {
  policy: string;
  method: string;
  place: number[];
  /** The first row with the same runs. */
  twin: number;
  folder: string;
  seeds: number;
  days: number;
  chosen?: number;
  [column: string]: any;
}

/** `cells` are its policy and its value on each axis, in words. */
interface NamedRow extends SweepRow { cells: string[]; isBest: boolean }

/** A figure that is drawn along a sweep's axes. */
interface Effect { title: string; y: Axis; mean(row: SweepRow): Figure; spread?(row: SweepRow): Figure }

interface SweepResults extends Provenance {
  benchmark: string;
  days: number;
  choose_until: string | null;
  axes: { keys: string[]; values: unknown[][] }[];
  rows: SweepRow[];
  verdict?: string | null;
  best_row?: number | null;
}

/** A span of the calendar. Its functions take a column of a policy's `daily`. */
interface Period {
  days: string[];
  /** The first day of each of the `means`. */
  labels: string[];
  isWeekly: boolean;
  pick(daily: Figure[] | undefined): Figure[];
  sum(daily: Figure[] | undefined): Figure;
  means(daily: Figure[] | undefined): { mean: Figure; isWhole: boolean }[];
}

interface Look { colour: string; dash: number[]; shape: string }
interface Point { x: Figure; y: Figure }
interface Dataset { label: string; data: (Figure | Point)[]; yAxisID?: string; [option: string]: unknown }
/** `words` says a value in a tooltip, in place of its number and unit. */
interface Axis { title: { display: boolean; text: string }; words?(value: number): string; [option: string]: unknown }

interface TooltipItem {
  dataset: Dataset;
  dataIndex: number;
  datasetIndex: number;
  label: string;
  parsed: { x: number; y: number };
}

interface ChartPlan {
  /** Names a chart whose title changes, so that its hidden series stay hidden. */
  id?: string;
  type: "line" | "bar" | "scatter";
  horizontal?: boolean;
  labels?: (number | string | string[])[];
  datasets: Dataset[];
  scales: Record<string, Axis>;
  plugins?: object[];
  legend?: boolean;
  /** A tooltip's first line, by the index of the label; and its line for one series. */
  heading?: (index: number) => string;
  tooltip?: (item: TooltipItem) => string;
  height?: number;
}

interface TitledPlan extends ChartPlan { title: string }

declare class Chart {
  static defaults: Settings;
  static getChart(canvas: HTMLCanvasElement): Chart | undefined;
  constructor(canvas: HTMLCanvasElement, configuration: object);
  ctx: CanvasRenderingContext2D;
  chartArea: { top: number; height: number };
  scales: Record<string, { getPixelForValue(value: number): number }>;
  isDatasetVisible(index: number): boolean;
  setDatasetVisibility(index: number, visible: boolean): void;
  update(): void;
  destroy(): void;
}
