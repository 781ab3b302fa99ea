"""A whole day of the portfolio scheme against one plan of the reserve scheme."""

from datetime import date, timedelta
from pathlib import Path

from backtests import backtest
from inputs import Inputs
from program import hppsolve, measure
from results import Headline, Result, figure

SCENARIOS = 30
MOST_TIMES = 4
RESULT_FILES = ("steps.csv", "days.csv", "bids.csv")
DAYS = 3  # in each run


def result_bytes(folder: Path) -> list[bytes]:
    return [(folder / name).read_bytes() for name in RESULT_FILES]


def span(case: Path, first: date, days: int) -> list[object]:
    choice = ["--policy", "stochastic", "--set", f"policy.stochastic.scenarios={SCENARIOS}"]
    return [case, *choice, "--from", first, "--to", first + timedelta(days - 1)]


def repeats(inputs: Inputs, case: Path, first: date, alone: Path) -> bool:
    """Whether more ranks, and a run that carries on after its first day, write the same bytes as `alone`."""
    folders = [backtest(inputs, f"portfolio-on-{ranks}", *span(case, first, DAYS), ranks=ranks).folder
               for ranks in (2, 3)]
    resumed = inputs.work / "portfolio-resumed"
    measure(hppsolve("backtest", *span(case, first, 1), "--out", resumed, "--fresh"))
    measure(hppsolve("backtest", *span(case, first, DAYS), "--out", resumed), 2)
    return all(result_bytes(folder) == result_bytes(alone) for folder in [*folders, resumed])


def portfolio(inputs: Inputs) -> Result:
    case = inputs.case_file("portfolio", "de-2024.toml")
    real = [date(2024, 7, 10), date(2024, 8, 21), date(2024, 10, 2), date(2024, 12, 4)]
    starts = (real if inputs.shared else [date(2024, 3, 25)])[: 1 if inputs.quick else None]
    runs = [backtest(inputs, f"portfolio-{first}", *span(case, first, DAYS)) for first in starts]
    days_s = {task["day"]: float(task["seconds"]) for run in runs for task in run.tasks}
    plans_s = {day: inputs.meter.solve(inputs.stochastic_day(day, SCENARIOS, True)).cpu_s for day in inputs.days}

    note = f"Both have {SCENARIOS} scenarios and quarter-hours. A day includes its three gates and its replay."
    result = Result("The portfolio scheme's day", ["Work", "Day", "Seconds on one rank"], note)
    result.rows = [["Portfolio day", day, figure(seconds)] for day, seconds in days_s.items()]
    result.rows += [["Reserve plan", day, figure(seconds)] for day, seconds in plans_s.items()]
    ratio = (sum(days_s.values()) / len(days_s)) / (sum(plans_s.values()) / len(plans_s))
    same = repeats(inputs, case, starts[0], runs[0].folder)
    result.headlines = [
        Headline("A portfolio day against one reserve plan", f"{figure(ratio)} times", f"{MOST_TIMES} times",
                 ratio <= MOST_TIMES),
        Headline("Its results on 1, 2 and 3 ranks, and resumed", "the same" if same else "different", "the same", same),
    ]
    return result
