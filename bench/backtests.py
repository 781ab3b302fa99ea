"""Timed backtests: the year, and two ranks against one."""

import json
import shutil
from dataclasses import dataclass
from pathlib import Path

from inputs import Inputs, read_csv
from program import BenchError, Json, hppsolve, measure, save_json
from results import Headline, Result, figure

PARTS = ("master_s", "subproblems_s", "messages_s", "waiting_s")
RUN_COLUMNS = ["Days", "Step minutes", "Ranks", "CPU s", "Wall s", "MB of the largest rank"]
REAL_PLANT = (
    "plant.battery.charge_efficiency=0.92",
    "plant.battery.discharge_efficiency=0.92",
    "plant.electrolyzer.curve=[[1.5,27.9],[2.82,55.8],[6.4,119.6],[10,175.5]]",
)


@dataclass
class Backtest:
    folder: Path
    starts: list[Json]  # each has ranks, cpu_s, wall_s and peak_mb
    tasks: list[dict[str, str]]  # the rows of their task logs
    summary: Json

    @property
    def days(self) -> int:
        """Those that were timed: a start that is killed leaves no times."""
        return len(self.tasks) // len(self.summary["policies"])

    @property
    def peak_mb(self) -> float:
        return float(max(start["peak_mb"] for start in self.starts))

    def total(self, key: str) -> float:
        return float(sum(start[key] for start in self.starts))

    def row(self) -> list[str]:
        figures = self.total("cpu_s"), self.total("wall_s"), self.peak_mb
        settings = self.days, self.summary["settings"]["step_minutes"], self.starts[-1]["ranks"]
        return [*map(str, settings), *map(figure, figures)]


def recorded(inputs: Inputs, name: str) -> Backtest | None:
    folder = inputs.work / name
    records = sorted(folder.glob("start-*.json"))
    if not records:
        return None
    tasks = [task for record in records for task in read_csv(record.with_suffix(".csv"))]
    summary = json.loads((folder / "summary.json").read_text())
    return Backtest(folder, [json.loads(record.read_text()) for record in records], tasks, summary)


def the_year(inputs: Inputs) -> Backtest:
    year = recorded(inputs, "year")
    if not year or not year.summary["complete"]:
        raise BenchError("the section `year` must have finished first, with the same --out, --quick and --synthetic")
    return year


def backtest(inputs: Inputs, name: str, *arguments: object, ranks: int = 1) -> Backtest:
    """`arguments` begin with the case. With --resume, one that is finished is kept, and another carries on."""
    folder = inputs.work / name
    earlier = recorded(inputs, name) if inputs.resume else None
    if earlier and earlier.summary["complete"]:
        return earlier
    if not inputs.resume:
        shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True, exist_ok=True)
    log = folder / f"start-{len(earlier.starts) if earlier else 0:04}.csv"
    run = measure(hppsolve("backtest", *arguments, "--out", folder, "--task-log", log), ranks, may_stop=True)
    wall_s = json.loads((folder / "summary.json").read_text())["seconds"]
    save_json(log.with_suffix(".json"), {"ranks": ranks, "cpu_s": run.cpu_s, "wall_s": wall_s, "peak_mb": run.peak_mb})
    done = recorded(inputs, name)
    if not done or done.summary["failed"]:
        raise BenchError(f"days failed: see {folder / 'summary.json'}")
    return done


def long_backtest(inputs: Inputs, name: str, days: int, *options: object) -> Backtest:
    stop = ["--stop-after", inputs.stop_after] if inputs.stop_after else []
    return backtest(inputs, name, *inputs.span(days), *options, *stop, ranks=inputs.year_ranks)


def time_headline(run: Backtest, minutes: int, target_s: int) -> Headline:
    wall_s, ranks = run.total("wall_s"), run.starts[-1]["ranks"]
    value = f"{figure(run.total('cpu_s'))} CPU s; {figure(wall_s)} s on {ranks} rank{'s' * (ranks > 1)}"
    met = wall_s <= target_s if run.days == 365 and ranks == 2 else None
    return Headline(f"Four policies at {minutes} minutes, {run.days} days", value, f"365 in {target_s:,} s on 2", met)


def year(inputs: Inputs) -> Result:
    tenth = backtest(inputs, "tenth", *inputs.span(inputs.year_days // 10), ranks=inputs.year_ranks)
    whole = long_backtest(inputs, "year", inputs.year_days)
    result = Result("The year", RUN_COLUMNS, rows=[tenth.row(), whole.row()])
    memory = f"{figure(whole.peak_mb)} MB on {whole.days} days, {figure(tenth.peak_mb)} MB on {tenth.days}"
    result.headlines = [
        time_headline(whole, 60, 600),
        Headline("Peak memory of a rank", memory, "200 MB", whole.peak_mb <= 200),
    ]
    return result


def real_plant(inputs: Inputs) -> Result:
    base = the_year(inputs)
    real = long_backtest(inputs, "real-plant", inputs.year_days, *(word for key in REAL_PLANT for word in ("--set", key)))
    ratio = (real.total("cpu_s") / real.days) / (base.total("cpu_s") / base.days)
    headline = Headline("The year with losses and three segments", f"{ratio:.2f} times the CPU time", "3", ratio <= 3)
    return Result("The year with losses and three segments", RUN_COLUMNS, rows=[real.row()], headlines=[headline])


def quarter_hours(inputs: Inputs) -> Result:
    run = long_backtest(inputs, "quarter-hours", 1 if inputs.quick else inputs.year_days, "--set", "step_minutes=15")
    return Result("The year in quarter-hours", RUN_COLUMNS, rows=[run.row()], headlines=[time_headline(run, 15, 3600)])


def ranks(inputs: Inputs) -> Result:
    columns = ["Work", "Ranks", "Wall s", "Master", "Subproblems", "Messages", "Waiting"]
    result = Result("Two ranks against one", columns)
    result.note = "This needs two idle cores. The parts are seconds by the clocks of the teams' leaders, added up."

    def add(work: str, reports: list[Json], target: float) -> None:
        for count, report in enumerate(reports, 1):
            seconds = [report["seconds"], *(report["timing"][part] for part in PARTS)]
            result.rows.append([work, str(count), *map(figure, seconds)])
        gain = reports[0]["seconds"] / reports[1]["seconds"]
        result.headlines.append(Headline(f"Two ranks on {work}", f"{gain:.2f} times", str(target), gain >= target))

    span = inputs.span(4 if inputs.quick else 20)
    runs = [backtest(inputs, f"ranks-{count}", *span, ranks=count) for count in (1, 2)]
    add(f"a backtest of {runs[0].days} days", [run.summary for run in runs], 1.8)
    command = hppsolve("solve", inputs.stochastic_day(inputs.days[0], 600), "--json")
    add("a solve of 600 scenarios", [json.loads(inputs.meter.run(command, count).output) for count in (1, 2)], 1.5)
    return result
