// What the program puts into a page, and the part of Chart.js that the scripts use. Debian ships no types for it.

type Figure = number | null;
type Settings = { [key: string]: any };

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
}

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
  generated_mwh: Figure;
  curtailed_mwh: Figure;
  imbalance_mwh: Figure;
  battery_cycles: Figure;
  lead: Lead;
  economics?: Appraisal;
  ageing?: BatteryHealth;
  /** The columns of days.csv, and the daily means of offers and their prices; one entry for each of `days`. */
  daily: Record<string, Figure[] | undefined>;
}

interface BacktestResults extends Provenance {
  benchmark: string;
  days: string[];
  day_columns: string[];
  labels: Record<string, string[] | undefined>;
  policies: PolicyResults[];
}

/** One figure stands for a day of equal ones. Only a day on which the clock changes has `clock`. */
interface DaySteps { count: number; clock?: string[]; columns: Record<string, Figure | Figure[]> }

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

interface SweepResults extends Provenance {
  benchmark: string;
  days: number;
  choose_until: string | null;
  axes: { keys: string[]; values: unknown[][] }[];
  rows: SweepRow[];
}

/** Some of a backtest's days, as the points of a chart over time. */
interface Period {
  days: string[];
  /** Of the points. */
  labels: string[];
  /** "day" or "week". */
  unit: string;
  pick(daily: Figure[] | undefined): Figure[];
  means(daily: Figure[] | undefined): Figure[];
}

interface Look { colour: string; dash: number[]; shape: string }
interface Point { x: Figure; y: Figure }
interface Dataset { label: string; data: (Figure | Point | Figure[])[]; [option: string]: unknown }
interface Axis { title: { display: boolean; text: string }; [option: string]: unknown }
interface TooltipItem { dataset: Dataset; dataIndex: number; datasetIndex: number; formattedValue: string }

interface ChartPlan {
  type: "line" | "bar" | "scatter";
  labels?: (string | string[])[];
  datasets: Dataset[];
  scales: Record<string, Axis>;
  options?: object;
  plugins?: object[];
  legend?: boolean;
  tooltip?: (item: TooltipItem) => string;
  height?: number;
}

declare class Chart {
  static defaults: Settings;
  static getChart(canvas: HTMLCanvasElement): Chart | undefined;
  constructor(canvas: HTMLCanvasElement, configuration: object);
  ctx: CanvasRenderingContext2D;
  chartArea: { top: number; height: number };
  scales: Record<string, { getPixelForValue(value: number): number }>;
  isDatasetVisible(index: number): boolean;
  destroy(): void;
}
